using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace McRunner.Numerics.Lanes;

/// <summary>Logic on three registers: one AVX-512 instruction, which the compiler does not find through the wrappers.</summary>
internal static class Ternary
{
    /// <summary>a ^ b ^ c.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Xor<T>(T a, T b, T c) where T : struct, ILanes<T> => typeof(T) == typeof(Lanes512) && Avx512F.IsSupported
        ? Unsafe.BitCast<Vector512<ulong>, T>(Avx512F.TernaryLogic(Bits(a), Bits(b), Bits(c), 0x96))
        : a ^ b ^ c;

    /// <summary>a ^ (b &amp; c).</summary>
    [MethodImpl(Compile.Inline)]
    public static T XorAnd<T>(T a, T b, T c) where T : struct, ILanes<T> => typeof(T) == typeof(Lanes512) && Avx512F.IsSupported
        ? Unsafe.BitCast<Vector512<ulong>, T>(Avx512F.TernaryLogic(Bits(a), Bits(b), Bits(c), 0x78))
        : a ^ (b & c);

    [MethodImpl(Compile.Inline)]
    private static Vector512<ulong> Bits<T>(T lanes) where T : struct => Unsafe.BitCast<T, Vector512<ulong>>(lanes);
}
