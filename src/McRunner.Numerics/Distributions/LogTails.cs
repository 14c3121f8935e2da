using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Distributions;

/// <summary>log P(X ≤ x) and log P(X &gt; x), each with full relative accuracy.</summary>
internal readonly record struct LogTails(double Lower, double Upper)
{
    /// <summary>The standard normal value with these tails. Quantiles take it, as it resolves both ends alike.</summary>
    public double Score => Lower < Upper ? Real.NormalQuantileOfLog(Lower) : -Real.NormalQuantileOfLog(Upper);

    public static LogTails Of(LogTails<Lanes128> tails) => new(tails.Lower.First, tails.Upper.First);
}

/// <summary>The <see cref="LogTails"/> of each lane.</summary>
internal readonly struct LogTails<T>(T lower, T upper) where T : struct, ILanes<T>
{
    public readonly T Lower = lower, Upper = upper;

    public LogTails<T> Mirrored => new(Upper, Lower);

    /// <summary>Both tails from one of them: the upper in the lanes of the mask, else the lower.</summary>
    [MethodImpl(Compile.Kernel)]
    public static LogTails<T> From(T tail, T isUpper)
    {
        T given = T.Min(tail, 0), other = Outlined.LogOneMinusExp(tail);
        return new(T.Select(isUpper, other, given), T.Select(isUpper, given, other));
    }

    /// <summary>These tails inside the support; elsewhere those of a point below it, or else above it.</summary>
    [MethodImpl(Compile.Kernel)]
    public LogTails<T> Within(T inside, T below) => new(
        T.Select(inside, Lower, below & double.NegativeInfinity), T.Select(inside, Upper, ~below & double.NegativeInfinity));

    [MethodImpl(Compile.Inline)]
    public LogTails<T> OrUndefined(T defined) => new(T.Select(defined, Lower, double.NaN), T.Select(defined, Upper, double.NaN));
}
