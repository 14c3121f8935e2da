using McRunner.Numerics.Functions;

namespace McRunner.Numerics.TimeSeries;

/// <summary>The standard error of the mean of correlated series, and its degrees of freedom.</summary>
internal readonly record struct MeanError(double StdError, double Degrees)
{
    private const int LeastValues = 4, Coarsening = 4, LeastBins = 32;
    private const double Deviates = 3.2, LeastExcess = 1.2;

    public static MeanError Unknown => new(double.NaN, double.NaN);

    /// <summary>
    /// The error from the autocorrelations, checked on ever longer bins. The initial sequence ends where the correlations sink
    /// into their noise, so it misses a faint, slow one, and it stops short on a cycle. Both show in longer bins, whose error is
    /// taken instead where it differs by more than chance.
    /// </summary>
    public static MeanError FromAutocorrelation(ChainSet series)
    {
        if (series.Count < LeastValues || series.Length < 2)
        {
            return Unknown;
        }

        ChainSet bins = series.Standardised(out double unit);
        MeanError best = FromInitialSequence(bins);
        double size = 1;
        while (bins.Count >= Coarsening * LeastBins && bins.Length >= Coarsening * LeastValues)
        {
            (bins, size) = (bins.Binned(Coarsening), size * Coarsening);
            ChainSet centred = bins.Standardised(out double factor);
            factor *= Math.Sqrt(size * bins.Count / series.Count);

            // The bins' plain variance over what the error so far predicts is χ²/ν, whose cube root is normal (Wilson and
            // Hilferty).
            double degrees = bins.Count - 1,
                ratio = Real.Square(factor / best.StdError) * Autocovariance.At(centred, 0) / degrees;
            double chance = 1 + (Deviates * Math.Sqrt(2 / (9 * degrees))), limit = chance * chance * chance;

            // Bins shorter than the window are bound to vary less, so only longer ones can show that the error is too large.
            bool overstated = ratio > 0 && ratio * limit < 0.25 && best.Degrees > bins.Count;
            if (overstated || ratio > Math.Max(limit, LeastExcess))
            {
                best = FromInitialSequence(centred).Times(factor);
            }
        }

        return best.Times(unit);
    }

    /// <summary>
    /// √(Σ nᵦ (x̄ᵦ − x̄)² / (N (B − 1))) over B batches, with B − 1 degrees of freedom (Schmeiser 1982). Their sizes may differ
    /// by one.
    /// </summary>
    public static MeanError FromBatches(ChainSet series, int batches)
    {
        if (series.Count < LeastValues)
        {
            return Unknown;
        }

        double[] parts = series.Standardised(out double unit).Contributions(batches);
        double sum = 0;
        for (int batch = 0; batch < batches; batch++)
        {
            sum += Real.Square(parts[batch]) / (series.BatchStart(batch + 1, batches) - series.BatchStart(batch, batches));
        }

        return new(unit * Math.Sqrt(sum * series.Count / (batches - 1)), batches - 1);
    }

    public MeanError OrLarger(MeanError other) => other.StdError > StdError ? other : this;

    public MeanError Times(double factor) => new(StdError * Math.Abs(factor), Degrees);

    /// <summary>The error of a weighted mean of two independent means, of which the later has this share.</summary>
    public MeanError Pool(MeanError later, double share) =>
        new(Real.Hypot((1 - share) * StdError, share * later.StdError), Degrees + later.Degrees);

    /// <summary>
    /// √(γ(0) τ / (N − W)), from autocovariances about the mean of all chains (Agarwal and Vats 2022), so that chains which
    /// disagree raise it. W = Σ (1 − |k|/n) over the lags used makes up for the estimated mean (Wolff 2004), and leaves N/W − 1
    /// degrees of freedom. Where correlations never die out, this is the plain error of the chains' means.
    /// </summary>
    private static MeanError FromInitialSequence(ChainSet centred)
    {
        var covariance = new Autocovariance(centred);
        if (!(covariance[0] > 0))
        {
            return new(covariance[0], centred.Count - 1);
        }

        // The sum has a noise of about 1/√N, so a value below a few times that is not to be believed.
        (double time, int lags) = covariance.InitialSequence(centred.Length, 0, covariance[0]);
        time = Math.Max(time, Math.Min(1, 3 / Math.Sqrt(centred.Count)));
        double window = Math.Clamp((2.0 * lags) - 1 - (lags * (lags - 1.0) / centred.Length), 1, centred.Count / 2.0);
        return new(Math.Sqrt(covariance[0] * time / (centred.Count - window)), (centred.Count / window) - 1);
    }
}
