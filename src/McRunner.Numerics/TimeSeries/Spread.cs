using McRunner.Numerics.Functions;

namespace McRunner.Numerics.TimeSeries;

/// <summary>A mean and the root mean square about it, which pool without squaring anything that could overflow.</summary>
internal readonly record struct Spread(double Mean, double Sd)
{
    /// <summary>Joins later draws, which make up this share of the whole (Chan, Golub and LeVeque 1983).</summary>
    public Spread Pool(Spread later, double share)
    {
        double gap = later.Mean - Mean, within = Real.Hypot(Math.Sqrt(1 - share) * Sd, Math.Sqrt(share) * later.Sd);
        return new(Mean + (share * gap), Real.Hypot(within, Math.Sqrt(share * (1 - share)) * gap));
    }
}
