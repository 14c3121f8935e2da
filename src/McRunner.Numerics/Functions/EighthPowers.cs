using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>
/// The table of 2^(j/8) for j from 0 to 7, correctly rounded. It is small enough to be looked up within a register.
/// </summary>
internal static class EighthPowers
{
    private static ReadOnlySpan<double> Entries =>
    [
        1.0, 1.0905077326652577, 1.189207115002721, 1.2968395546510096,
        1.4142135623730951, 1.5422108254079407, 1.681792830507429, 1.8340080864093424,
    ];

    /// <summary>The entry for the three lowest bits of each lane.</summary>
    [MethodImpl(Compile.Inline)]
    public static T At<T>(T index) where T : struct, ILanes<T>
    {
        if (typeof(T) == typeof(Lanes512))
        {
            Vector512<long> bits = Unsafe.BitCast<T, Vector512<long>>(index);
            return Unsafe.BitCast<Vector512<double>, T>(
                Avx512F.IsSupported ? Avx512F.PermuteVar8x64(Vector512.Create(Entries),
                    bits) : Vector512.Create(At(bits.GetLower()), At(bits.GetUpper())));
        }

        return typeof(T) == typeof(Lanes256)
            ? Unsafe.BitCast<Vector256<double>, T>(At(Unsafe.BitCast<T, Vector256<long>>(index)))
            : Unsafe.BitCast<Vector128<double>, T>(At(Unsafe.BitCast<T, Vector128<long>>(index)));
    }

    /// <summary>AVX2 permutes only eight words of 32 bits, so the entries' low and high halves are looked up apart.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector256<double> At(Vector256<long> index)
    {
        if (!Avx2.IsSupported)
        {
            return Vector256.Create(At(index.GetLower()), At(index.GetUpper()));
        }

        Vector256<uint> twice = Avx2.Shuffle(index.AsUInt32(), 0b10_10_00_00);
        var low = Vector256.Create(0x00000000, 0x3C7D517B, 0x0A31B715, 0xD5362A27, 0x667F3BCD, 0x422AA0DB,
            0x995AD3AD, 0xDCFBA487);
        var high = Vector256.Create(0x3FF00000, 0x3FF172B8, 0x3FF306FE, 0x3FF4BFDA, 0x3FF6A09E, 0x3FF8ACE5,
            0x3FFAE89F, 0x3FFD5818u);
        return Avx2.Blend(Avx2.PermuteVar8x32(low, twice), Avx2.PermuteVar8x32(high, twice), 0b10101010).AsDouble();
    }

    [MethodImpl(Compile.Inline)]
    private static Vector128<double> At(Vector128<long> index) =>
        Vector128.Create(Entries[(int)index[0] & 7], Entries[(int)index[1] & 7]);
}
