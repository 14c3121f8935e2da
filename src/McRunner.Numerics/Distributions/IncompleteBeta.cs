using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.GammaFunctions;
using static McRunner.Numerics.Functions.Real;

namespace McRunner.Numerics.Distributions;

/// <summary>The beta distribution as a function of logit x, which resolves both ends of the interval alike.</summary>
internal static class IncompleteBeta
{
    public static LogTails Tails(double logit, double a, double b)
    {
        if (double.IsNaN(logit) || !(a >= 0 && b >= 0 && a + b > 0) || double.IsInfinity(a + b))
        {
            return LogTails.Undefined;
        }

        if (double.IsInfinity(logit) || a == 0 || b == 0)
        {
            return a == 0 || double.IsPositiveInfinity(logit) ? LogTails.Above : LogTails.Below;
        }

        return At(logit, a, b, LogBeta(a, b)).Tails;
    }

    /// <summary>The logit of the quantile with the given normal score.</summary>
    public static double LogitQuantile(double score, double a, double b)
    {
        if (double.IsNaN(score) || !(a >= 0 && b >= 0 && a + b > 0) || double.IsInfinity(a + b))
        {
            return double.NaN;
        }

        if (a == 0 || b == 0 || double.IsInfinity(score))
        {
            return a == 0 ? double.NegativeInfinity : b == 0 ? double.PositiveInfinity : score;
        }

        double start = Log(a / b) + (score * Math.Sqrt((1 / a) + (1 / b))), logBeta = LogBeta(a, b);
        return LogTails.Invert(score, start, logit => At(logit, a, b, logBeta));
    }

    /// <summary>The quantile of Student's t with the given normal score: df/(df + t²) is beta(df/2, ½).</summary>
    public static double StudentQuantile(double score, double df)
    {
        double inside = Gaussian<Lanes128>.Erf(Math.Abs(score) * Math.Sqrt(0.5)).First;
        double outside = inside < 0.5 ? -NormalQuantile(inside) : NormalQuantileOfLog(NormalLogCdf(-Math.Abs(score)) + Ln2);
        return Math.CopySign(Math.Sqrt(df) * Exp(-0.5 * LogitQuantile(outside, df / 2, 0.5)), score);
    }

    private static (LogTails Tails, double LogDensity, double Slope) At(double logit, double a, double b, double logBeta)
    {
        double odds = Exp(-Math.Abs(logit)), larger = 1 / (1 + odds), n = a + b;
        (double x, double y) = logit < 0 ? (odds * larger, larger) : (larger, odds * larger);
        double logDensity = Math.Abs(logit) > 600 || n < 100
            ? ((logit < 0 ? a : -b) * logit) - (n * Log1p(odds)) - logBeta
            : FactorialExcess(n) - FactorialExcess(a) - FactorialExcess(b)
                - Deviance(a, n * x) - Deviance(b, n * y) + Log(a / n * b);
        return (x * (b + 1) < y * (a + 1)
            ? LogTails.FromLower(logDensity - Log(Fraction(x, y, a, b)))
            : LogTails.FromLower(logDensity - Log(Fraction(y, x, b, a))).Mirrored, logDensity, (a * y) - (b * x));
    }

    /// <summary>The continued fraction of DiDonato and Morris (1992, equation 40), by Lentz's (1976) method.</summary>
    private static double Fraction(double x, double y, double a, double b)
    {
        double lambda = (a * y) - (b * x) + 1;
        double value = a * lambda / (a + 1), forward = value, backward = 0, change = 0;
        for (double m = 1; m < 1e6 && Math.Abs(change - 1) > Epsilon; m++)
        {
            double width = a + ((2 * m) - 1), shared = m * (b - m) * x / width;
            double top = (a + (m - 1)) / width * (a + b + (m - 1)) * x * shared;
            double bottom = m + shared + ((a + m) * (lambda + (m * (1 + y))) / (width + 2));
            backward = 1 / (bottom + (top * backward));
            forward = bottom + (top / forward);
            value *= change = forward * backward;
        }

        return value;
    }
}
