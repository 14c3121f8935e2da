using McRunner.Numerics.Distributions;

namespace McRunner.Numerics.TimeSeries;

/// <summary>The makings of split R̂, each summed over replicates. The default is no evidence.</summary>
/// <param name="Replicates">How many were summed.</param>
/// <param name="Ratio">The variance of the halves' means over the variance within them.</param>
/// <param name="Noise">What that would be on average if the halves agreed.</param>
/// <param name="Shortfall">One over the length of a half.</param>
/// <param name="Degrees">The degrees of freedom of the ratio.</param>
/// <param name="NoiseDegrees">Those of the noise.</param>
internal readonly record struct Disagreement(
    double Replicates, double Ratio, double Noise, double Shortfall, double Degrees, double NoiseDegrees)
{
    public double Rhat => RhatOf(Ratio);

    public static Disagreement operator +(Disagreement a, Disagreement b) => new(
        a.Replicates + b.Replicates, a.Ratio + b.Ratio, a.Noise + b.Noise, a.Shortfall + b.Shortfall,
        a.Degrees + b.Degrees, a.NoiseDegrees + b.NoiseDegrees);

    /// <summary>
    /// The R̂ that agreeing halves pass with this probability, were the noise underestimated by the given factor.
    /// </summary>
    public double Limit(double tail, double slack) => RhatOf(slack * Noise * CriticalValues.Fisher(tail, Degrees, NoiseDegrees));

    private double RhatOf(double ratio) => Math.Sqrt(1 + ((ratio - Shortfall) / Replicates));
}
