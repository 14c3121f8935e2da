using static McRunner.Numerics.Functions.GammaFunctions;
using static McRunner.Numerics.Functions.Real;

namespace McRunner.Numerics.Distributions;

/// <summary>The gamma distribution with rate 1. Written here because MathNet's loses the tails.</summary>
internal static class IncompleteGamma
{
    public static LogTails Tails(double x, double shape)
    {
        if (double.IsNaN(x) || !(shape >= 0) || double.IsInfinity(shape))
        {
            return LogTails.Undefined;
        }

        if (x <= 0 || shape == 0 || double.IsInfinity(x))
        {
            return x < 0 || (x == 0 && shape > 0) ? LogTails.Below : LogTails.Above;
        }

        double logX = Log(x);
        return Tails(x, logX, shape, LogTerm(x, logX, shape, FactorialExcess(shape)));
    }

    /// <summary>The logarithm of the quantile with the given normal score.</summary>
    public static double LogQuantile(double score, double shape)
    {
        if (!double.IsFinite(score) || !(shape > 0) || double.IsInfinity(shape))
        {
            return shape == 0 ? double.NegativeInfinity : shape > 0 ? score * shape : double.NaN;
        }

        // Wilson and Hilferty's (1931) cube root, or the leading term at zero, which never overshoots.
        double root = 1 - (1 / (9 * shape)) + (score / (3 * Math.Sqrt(shape)));
        double nearZero = (NormalLogCdf(score) + LogGamma1p(shape)) / shape;
        double logShape = Log(shape), excess = FactorialExcess(shape);
        double start = root > 0 ? Math.Max(nearZero, logShape + (3 * Log(root))) : nearZero;
        return LogTails.Invert(score, start, t =>
        {
            double x = Exp(t), term = LogTerm(x, t, shape, excess);
            return (Tails(x, t, shape, term), term + logShape, shape - x);
        });
    }

    private static LogTails Tails(double x, double logX, double a, double logTerm)
    {
        if (a > 1e5 && Math.Abs(x - a) < 0.1 * a)
        {
            return Uniform(x, a);
        }

        if (x >= a + 1)
        {
            return LogTails.FromLower(logTerm + Log(a / Fraction(x, a))).Mirrored;
        }

        return LogTails.FromLower(a < 1 ? LowerForSmallShape(x, logX, a) : logTerm + Log(LowerSeries(x, a)));
    }

    /// <summary>log(xᵃe⁻ˣ/a!).</summary>
    private static double LogTerm(double x, double logX, double a, double factorialExcess) =>
        x < 1e-300 ? (a * logX) - LogGamma1p(a) : -Deviance(a, x) - factorialExcess;

    /// <summary>DLMF 8.7.1, second form.</summary>
    private static double LowerSeries(double x, double a)
    {
        double term = 1, sum = 1;
        for (int k = 1; term > 1e-17 * sum; k++)
        {
            sum += term *= x / (a + k);
        }

        return sum;
    }

    /// <summary>DLMF 8.7.1, first form: every part is of the order of a, so the upper tail survives too.</summary>
    private static double LowerForSmallShape(double x, double logX, double a)
    {
        double term = 1, sum = 0;
        for (int k = 1; Math.Abs(term) > 1e-18; k++)
        {
            sum += (term *= -x / k) / (a + k);
        }

        return (a * logX) - LogGamma1p(a) + Log1p(a * sum);
    }

    /// <summary>Legendre's continued fraction (DLMF 8.9.2, even part), by Lentz's (1976) method.</summary>
    private static double Fraction(double x, double a)
    {
        double value = x - a + 1, forward = value, backward = 0, change = 0;
        for (int k = 1; k < 100_000 && Math.Abs(change - 1) > Epsilon && double.IsFinite(x); k++)
        {
            double top = k * (a - k), bottom = x - a + 1 + (2 * k);
            backward = 1 / (bottom + (top * backward));
            forward = bottom + (top / forward);
            value *= change = forward * backward;
        }

        return value;
    }

    /// <summary>Temme's uniform expansion for a large shape (DLMF 8.12.3–8.12.12).</summary>
    private static LogTails Uniform(double x, double a)
    {
        double z = Math.CopySign(Math.Sqrt(2 * Deviance(a, x)), x - a), eta = z / Math.Sqrt(a);
        ReadOnlySpan<double> first = [-1.0 / 3, 1.0 / 12, -2.0 / 135, 1.0 / 864, 1.0 / 2835, -139.0 / 777600, 1.0 / 25515];
        ReadOnlySpan<double> second = [-1.0 / 540, -1.0 / 288, 1.0 / 378];
        double correction = (Series(first, eta) + (Series(second, eta) / a)) / Math.Sqrt(a);
        double normal = NormalLogCdf(-Math.Abs(z));
        double hazard = Math.Abs(z) > 1e3 ? Math.Abs(z + (1 / z)) : Exp((-z * z / 2) - LogRootTwoPi - normal);
        return z < 0
            ? LogTails.FromLower(normal + Log1p(-hazard * correction))
            : LogTails.FromLower(normal + Log1p(hazard * correction)).Mirrored;
    }
}
