using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;

namespace McRunner.Core.Findings;

/// <summary>
/// The replicates scatter more than their own errors allow: an F test of the variance between them against the mean one
/// within. The first degrees of freedom allow for kurtosis (Box 1953); the second are Satterthwaite's (1946).
/// </summary>
internal static class ReplicatesDisagree
{
    private const double FalseAlarmRate = 5e-4;

    /// <summary>Thousands of replicates can prove an excess that matters to no one.</summary>
    private const double LeastRatio = 1.15;

    public static Finding? Check(ReplicateStatistics replicates)
    {
        Estimate[] own = replicates.Defined;
        if (own.Length < 2 || !Array.TrueForAll(own, one => one.StdError >= 0)
            || replicates.EmpiricalError <= 1e-14 * Math.Abs(replicates.Mean))
        {
            return null;
        }

        double within = ReplicateStatistics.Spread(own, one => one.StdError).RootMeanSquare;
        double ratio = replicates.EmpiricalError / within;
        if (!(ratio > LeastRatio))
        {
            return null;
        }

        double top = (own.Length - 1) * Math.Min(1, 2 / (replicates.Kurtosis - 1));
        double bottom =
            Real.Square(own.Length) / own.Sum(one => Real.Square(Real.Square(one.StdError / within)) / Math.Max(1, one.Degrees));
        double threshold =
            Math.Max(LeastRatio, Math.Sqrt(CriticalValues.Fisher(FalseAlarmRate, top, bottom >= 1 ? bottom : 1e12)));
        (string times, string veces) = within > 0
            ? ($"{Phrase.Number(ratio)} times as much as", $"{Phrase.Number(ratio)} veces lo")
            : ("more than", "más de lo");
        return ratio <= threshold ? null : new("replicates_disagree", ratio, threshold, new(
            $"The replicates scatter {times} their own errors allow, so those errors are too small. "
                + "Raise n, or choose another sampler.",
            $"Las réplicas se dispersan {veces} que admiten sus errores, que están subestimados. "
                + "Aumente n o elija otro muestreador."));
    }
}
