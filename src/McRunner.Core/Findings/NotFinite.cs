using McRunner.Core.Results;

namespace McRunner.Core.Findings;

/// <summary>A quantity has no finite value at the pooled estimates, as with a ratio whose divisor came out as zero.</summary>
internal static class NotFinite
{
    private static readonly Phrase Message = new(
        "This is infinite or undefined at the estimated values. Check its formula, or raise n if an input came out as zero.",
        "Es infinito o indefinido en los valores estimados. Revise su fórmula, o aumente n si alguna entrada resultó cero.");

    public static Finding? Check(Estimate estimate) =>
        double.IsFinite(estimate.Value) ? null : new("not_finite", double.NaN, double.NaN, Message);
}
