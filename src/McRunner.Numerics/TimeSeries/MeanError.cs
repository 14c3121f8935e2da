using McRunner.Numerics.Functions;

namespace McRunner.Numerics.TimeSeries;

/// <summary>The standard error of the mean of correlated series, and its degrees of freedom.</summary>
internal readonly record struct MeanError(double StdError, double Degrees)
{
    private const int LeastValues = 4;

    public static MeanError Unknown => new(double.NaN, double.NaN);

    /// <summary>
    /// √(γ(0) τ / (N − W)), from autocovariances about the mean of all chains (Agarwal and Vats 2022), so that chains which disagree
    /// raise it. W = Σ (1 − |k|/n) over the lags used makes up for the estimated mean (Wolff 2004), and leaves N/W − 1 degrees of
    /// freedom. Where correlations never die out, this is the plain error of the chains' means.
    /// </summary>
    public static MeanError FromAutocorrelation(ChainSet series)
    {
        if (series.Count < LeastValues || series.Length < 2)
        {
            return Unknown;
        }

        var covariance = new Autocovariance(series.Standardised(out double unit));
        if (!(covariance[0] > 0))
        {
            return new(0 * unit, series.Count - 1);
        }

        (double time, int lags) = Sum(covariance, series);
        double window = Math.Clamp((2.0 * lags) - 1 - (lags * (lags - 1.0) / series.Length), 1, series.Count / 2.0);
        return new(unit * Math.Sqrt(covariance[0] * time / (series.Count - window)), (series.Count / window) - 1);
    }

    /// <summary>
    /// √(Σ nᵦ (x̄ᵦ − x̄)² / (N (B − 1))) over B batches, with B − 1 degrees of freedom (Schmeiser 1982). Their sizes may differ by one.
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

    /// <summary>The series' integrated autocorrelation time, in its own values; 1 for a constant.</summary>
    public static double Time(ChainSet series) =>
        new Autocovariance(series.Standardised(out _)) is var covariance && covariance[0] > 0 ? Sum(covariance, series).Time : 1;

    public MeanError Times(double factor) => new(StdError * Math.Abs(factor), Degrees);

    /// <summary>The error of a weighted mean of two independent means, of which the later has this share.</summary>
    public MeanError Pool(MeanError later, double share) =>
        new(Real.Hypot((1 - share) * StdError, share * later.StdError), Degrees + later.Degrees);

    /// <summary>The sum has a noise of about 1/√N, so a value below a few times that is not to be believed.</summary>
    private static (double Time, int Lags) Sum(Autocovariance covariance, ChainSet series)
    {
        (double time, int lags) = covariance.InitialSequence(series.Length, 0, covariance[0]);
        return (Math.Max(time, Math.Min(1, 3 / Math.Sqrt(series.Count))), lags);
    }
}
