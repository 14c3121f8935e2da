using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>The finaliser of SplitMix64 (Steele, Lea and Flood 2014; Stafford's variant 13), and uniforms from bits.</summary>
internal static class Mixing
{
    public const ulong Golden = 0x9E3779B97F4A7C15;
    private const ulong First = 0xBF58476D1CE4E5B9;
    private const ulong Second = 0x94D049BB133111EB;

    /// <summary>1 − 2⁻⁵³: taking it from a number in [1, 2) is exact and leaves (k + ½)·2⁻⁵², never 0 or 1.</summary>
    public const double AlmostOne = 0.99999999999999989;

    [MethodImpl(Compile.Inline)]
    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * First;
        x = (x ^ (x >> 27)) * Second;
        return x ^ (x >> 31);
    }

    [MethodImpl(Compile.Inline)]
    public static T Mix<T>(T x) where T : struct, ILanes<T>
    {
        x = T.MultiplyBits(x ^ (x >>> 30), T.FromBits(First));
        x = T.MultiplyBits(x ^ (x >>> 27), T.FromBits(Second));
        return x ^ (x >>> 31);
    }

    [MethodImpl(Compile.Inline)]
    public static double Uniform(ulong bits) => BitConverter.UInt64BitsToDouble((bits >> 12) | 0x3FF0000000000000) - AlmostOne;

    [MethodImpl(Compile.Inline)]
    public static T Uniform<T>(T bits) where T : struct, ILanes<T> => ((bits >>> 12) | 1) - AlmostOne;

    /// <summary>A further uniform made from the bits of one; each salt gives another.</summary>
    [MethodImpl(Compile.Inline)]
    public static double Another(double u, ulong salt) => Uniform(Mix(Mix(BitConverter.DoubleToUInt64Bits(u)) + (salt * Golden)));

    [MethodImpl(Compile.Inline)]
    public static T Another<T>(T u, T salt) where T : struct, ILanes<T> =>
        Uniform(Mix(T.AddBits(Mix(u), T.MultiplyBits(salt, T.FromBits(Golden)))));
}
