using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using static McRunner.Numerics.Functions.GammaFunctions;

namespace McRunner.Numerics.Distributions;

/// <summary>The Poisson and binomial distributions. A draw is a function of one uniform.</summary>
internal static class Counts
{
    /// <summary>A score this close to a step of the distribution function counts as on it, as rounding put it there.</summary>
    public const double ScoreFuzz = 1e-13;

    private const double RejectionFrom = 10;

    public static LogTails PoissonTails(double k, double mean) =>
        k < 0 ? LogTails.Below : double.IsInfinity(k) ? LogTails.Above : IncompleteGamma.Tails(mean, Math.Floor(k) + 1).Mirrored;

    public static LogTails BinomialTails(double k, double size, double p) =>
        k < 0 ? LogTails.Below
        : k >= size ? LogTails.Above
        : IncompleteBeta.Tails(Real.Log1p(-p) - Real.Log(p), size - Math.Floor(k), Math.Floor(k) + 1);

    public static double PoissonQuantile(double score, double mean) =>
        !(mean >= 0 && mean < 1e15) ? double.NaN
        : mean == 0 ? 0
        : Search(score, mean + (Math.Sqrt(mean) * score), double.PositiveInfinity, k => PoissonTails(k, mean));

    public static double BinomialQuantile(double score, double size, double p) =>
        !IsBinomial(size, p) ? double.NaN
        : p is 0 or 1 ? size * p
        : Search(score, (size * p) + (Math.Sqrt(size * p * (1 - p)) * score), size, k => BinomialTails(k, size, p));

    /// <summary>Inversion for a small mean, else Hörmann's (1993) transformed rejection PTRS.</summary>
    public static double PoissonDraw(double u, double mean)
    {
        if (!(mean >= RejectionFrom && mean < 1e15))
        {
            return mean is >= 0 and < RejectionFrom ? Climb(u, Real.Exp(-mean), mean, 0) : double.NaN;
        }

        double b = 0.931 + (2.53 * Math.Sqrt(mean)), a = -0.059 + (0.02483 * b);
        for (ulong salt = 1; ; salt += 2)
        {
            double v = Mixing.Another(u, salt), centred = Mixing.Another(u, salt + 1) - 0.5, edge = 0.5 - Math.Abs(centred);
            double k = Math.Floor((((2 * a / edge) + b) * centred) + mean + 0.43);
            if ((edge >= 0.07 && v <= 0.9277 - (3.6224 / (b - 2))) || (k >= 0
                && Real.Log(v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b)) <= LogPoisson(k, mean)))
            {
                return k;
            }
        }
    }

    /// <summary>Inversion for a small mean, else Hörmann's (1993) transformed rejection BTRS.</summary>
    public static double BinomialDraw(double u, double size, double p)
    {
        if (!IsBinomial(size, p) || p > 0.5)
        {
            return IsBinomial(size, p) ? size - BinomialDraw(1 - u, size, 1 - p) : double.NaN;
        }

        double odds = p / (1 - p);
        if (size * p < RejectionFrom)
        {
            return Math.Min(size, Climb(u, Real.Exp(size * Real.Log1p(-p)), (size + 1) * odds, odds));
        }

        double sd = Math.Sqrt(size * p * (1 - p)), b = 1.15 + (2.53 * sd), a = -0.0873 + (0.0248 * b) + (0.01 * p);
        for (ulong salt = 1; ; salt += 2)
        {
            double v = Mixing.Another(u, salt), centred = Mixing.Another(u, salt + 1) - 0.5, edge = 0.5 - Math.Abs(centred);
            double k = Math.Floor((((2 * a / edge) + b) * centred) + (size * p) + 0.5);
            if (k >= 0 && k <= size && ((edge >= 0.07 && v <= 0.92 - (4.2 / b))
                || Real.Log(v * (2.83 + (5.1 / b)) * sd / ((a / (edge * edge)) + b)) <= Weight(k) - Weight(Math.Floor((size + 1) * p))))
            {
                return k;
            }
        }

        double Weight(double k) => LogPoisson(k, size * p) + LogPoisson(size - k, size * (1 - p));
    }

    private static bool IsBinomial(double size, double p) => size is >= 0 and < 1e15 && size == Math.Floor(size) && p is >= 0 and <= 1;

    private static double LogPoisson(double k, double mean) => -Deviance(k, mean) - FactorialExcess(k);

    /// <summary>Inverts a distribution whose masses obey p(k)/p(k − 1) = rise/k − fall.</summary>
    private static double Climb(double u, double massAtZero, double rise, double fall)
    {
        double k = 0;
        for (double mass = massAtZero; u > mass && mass > 1e-18; mass *= (rise / ++k) - fall)
        {
            u -= mass;
        }

        return k;
    }

    /// <summary>The least k whose distribution function reaches the score: gallop from a guess, then bisect.</summary>
    private static double Search(double score, double guess, double last, Func<double, LogTails> tails)
    {
        if (!double.IsFinite(score))
        {
            return score < 0 ? 0 : score > 0 ? last : score;
        }

        double goal = Real.NormalLogCdf(score < 0 ? score - ScoreFuzz : ScoreFuzz - score);
        bool Reached(double k) => k >= 0 && (score < 0 ? tails(k).Lower >= goal : tails(k).Upper <= goal);
        double high = Math.Clamp(Math.Round(guess), 0, last), low = high - 1;
        for (double step = 1; !Reached(high) && high < 1e18; step *= 2)
        {
            (low, high) = (high, Math.Min(last, high + step));
        }

        for (double step = 1; Reached(low); step *= 2)
        {
            (low, high) = (Math.Max(-1, low - step), low);
        }

        for (double middle; (middle = Math.Floor((low + high) / 2)) > low && middle < high;)
        {
            (low, high) = Reached(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
