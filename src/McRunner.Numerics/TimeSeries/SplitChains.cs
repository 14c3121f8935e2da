using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.TimeSeries;

/// <summary>The halves of chains, compared as in Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).</summary>
internal sealed class SplitChains
{
    // Beyond this many lags, the sum is taken over bins, so that a stuck chain does not cost the square of its length.
    private const int MostLags = 512, BinSize = 16;
    private readonly ChainSet centred;
    private readonly Autocovariance within;
    private readonly double between;

    /// <param name="halves">Values of moderate size, which are centred in place.</param>
    public SplitChains(ChainSet halves)
    {
        double mean = halves.Mean;
        for (int chain = 0; chain < halves.Chains; chain++)
        {
            Span<double> half = halves[chain];
            double own = half[0] == half[^1] && !half.ContainsAnyExcept(half[0]) ? half[0] : Reductions.Sum(half) / half.Length;
            between += Real.Square(own - mean) / (halves.Chains - 1);
            for (int i = 0; i < half.Length; i++)
            {
                half[i] -= own;
            }
        }

        (centred, within) = (halves, new(halves));
    }

    /// <summary>
    /// R̂² = (n − 1)/n + B/W, with B the variance of the halves' means and W the mean variance within them.
    /// The noise is what B/W would be if the halves agreed, judged by the correlations within them alone.
    /// </summary>
    public Disagreement Disagreement()
    {
        if (!(within[0] > 0))
        {
            return between > 0 ? new(1, double.PositiveInfinity, 0, 0, centred.Chains - 1, centred.Count) : default;
        }

        int length = centred.Length;
        (double time, int lags) = Time(0, within[0]);
        double window = Math.Clamp((2.0 * lags) - 1, 1, length / 2.0), ratio = between * (length - 1) / (within[0] * length);
        return new(1, ratio, time / (length - window), 1.0 / length, centred.Chains - 1, centred.Count / window);
    }

    /// <summary>The draws to an effective one, from ρ(k) = 1 − (W − γ(k))/(γ(0) + B); NaN for a constant.</summary>
    public double Time() =>
        within[0] + between > 0 ? Time(between - (within[0] / (centred.Length - 1)), within[0] + between).Time : double.NaN;

    private (double Time, int Lags) Time(double offset, double variance)
    {
        (double time, int lags) = within.InitialSequence(Math.Min(centred.Length - 4, MostLags), offset, variance);
        if (lags < MostLags)
        {
            return (Math.Max(time, Real.Log(10) / Real.Log(centred.Count)), lags);
        }

        ChainSet bins = centred.Binned(BinSize);
        var coarse = new Autocovariance(bins);
        (time, lags) = coarse.InitialSequence(bins.Length, offset, coarse[0] + offset);
        return (time * BinSize * (coarse[0] + offset) / variance, lags * BinSize);
    }
}
