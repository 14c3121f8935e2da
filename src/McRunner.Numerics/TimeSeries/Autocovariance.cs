using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.TimeSeries;

/// <summary>
/// γ(k) = Σ xₜ xₜ₊ₖ / N over all the chains of a centred set. Each lag is one dot product, taken when first asked for: a chain
/// that mixes needs so few that this is faster than a Fourier transform.
/// </summary>
internal sealed class Autocovariance(ChainSet centred)
{
    private readonly List<double> known = [];

    public double this[int lag]
    {
        get
        {
            while (known.Count <= lag)
            {
                known.Add(At(centred, known.Count));
            }

            return known[lag];
        }
    }

    public static double At(ChainSet centred, int lag)
    {
        double sum = 0;
        for (int chain = 0; chain < centred.Chains; chain++)
        {
            sum += Reductions.Dot(centred[chain][lag..], centred[chain]);
        }

        return sum / centred.Count;
    }

    /// <summary>
    /// τ = 1 + 2 Σ ρ(k) by the initial monotone sequence (Geyer 1992): the sums ρ(2j) + ρ(2j + 1) are added while they are
    /// positive, each cut down to the one before. As in Vehtari and others (2021), a last positive even lag counts once, which
    /// steadies it on antithetic chains. There it may still come out below 0, so callers set a floor.
    /// </summary>
    /// <param name="mostLags">No lag from this one on is used.</param>
    /// <param name="offset">Added to γ(k) for k ≥ 1.</param>
    /// <param name="variance">What the autocovariances are divided by.</param>
    /// <returns>τ, and the first lag that was left out.</returns>
    public (double Time, int Lags) InitialSequence(int mostLags, double offset, double variance)
    {
        double Correlation(int lag) => lag == 0 ? 1 : (this[lag] + offset) / variance;
        double time = -1, previous = double.PositiveInfinity;
        int lag = 0;
        for (; lag + 1 < mostLags; lag += 2)
        {
            double pair = Correlation(lag) + Correlation(lag + 1);
            if (!(pair > 0))
            {
                time += Math.Max(0, Correlation(lag));
                break;
            }

            previous = Math.Min(previous, pair);
            time += 2 * previous;
        }

        return (time, lag);
    }
}
