using McRunner.Numerics.Functions;

namespace McRunner.Numerics.Distributions;

/// <summary>The Poisson and binomial distributions.</summary>
internal static class Counts
{
    /// <summary>A score this close to a step of the distribution function counts as on it, as rounding put it there.</summary>
    public const double ScoreFuzz = 1e-13;

    public static LogTails PoissonTails(double k, double mean) =>
        k < 0 ? LogTails.Below : double.IsInfinity(k) ? LogTails.Above : IncompleteGamma.Tails(mean, Math.Floor(k) + 1).Mirrored;

    public static LogTails BinomialTails(double k, double size, double p) =>
        k < 0 ? LogTails.Below
        : k >= size ? LogTails.Above
        : IncompleteBeta.Tails(Real.Log1p(-p) - Real.Log(p), size - Math.Floor(k), Math.Floor(k) + 1);

    public static double PoissonQuantile(double score, double mean) =>
        !(mean >= 0 && mean < 1e15) ? double.NaN
        : mean == 0 ? 0
        : Search(score, Guess(score, mean, 0), double.PositiveInfinity, k => PoissonTails(k, mean));

    public static double BinomialQuantile(double score, double size, double p) =>
        !IsBinomial(size, p) ? double.NaN
        : p is 0 or 1 ? size * p
        : Search(score, Guess(score, size * p, p), size, k => BinomialTails(k, size, p));

    private static bool IsBinomial(double size, double p) =>
        size is >= 0 and < 1e15 && size == Math.Floor(size) && p is >= 0 and <= 1;

    private static double Guess(double score, double mean, double p) =>
        mean + (Math.Sqrt(mean * (1 - p)) * score) + ((1 - (2 * p)) * ((score * score) - 1) / 6);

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
