using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>
/// One coordinate of a Latin hypercube, without storing its permutation: a keyed bijection of the next power of two is
/// applied until it lands in range (Kensler 2013). A random rotation then makes each point exactly uniform.
/// </summary>
internal static unsafe class LatinColumn
{
    public const long MostPoints = 1L << 31;
    private const int Step = 16;

    /// <summary>Moves uniforms, those of the points from <paramref name="first"/> on, each into its own of the slices.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Spread(ulong seed, long slices, long first, double* uniforms, int count)
    {
        // With fewer bits than this, the rounds reach too few permutations.
        int bits = Math.Max(4, BitOperations.Log2(BitOperations.RoundUpToPowerOf2((ulong)slices))), shift = (bits + 1) / 2;
        Vector512<uint> Key(ulong index) => Vector512.Create((uint)Mixing.Mix(seed + (index * Mixing.Golden)));
        Vector512<uint> one = Vector512<uint>.One, size = Vector512.Create((uint)slices), mask = (one << bits) - one;
        Vector512<uint> odd1 = Key(1) | one, odd2 = Key(2) | one, odd3 = Key(3) | one, odd4 = Key(4) | one;
        Vector512<uint> add1 = Key(5), add2 = Key(6), add3 = Key(7), add4 = Key(8);
        Vector512<uint> rotation = Vector512.Create((uint)Math.BigMul(Mixing.Mix(seed), (ulong)slices, out _));
        for (int i = 0; i < count; i += Step)
        {
            Vector512<uint> x = Vector512.Min(Vector512<uint>.Indices + Vector512.Create((uint)(first + i)), size - one);
            for (Vector512<uint> walking = Vector512<uint>.AllBitsSet; walking != Vector512<uint>.Zero;)
            {
                Vector512<uint> next = Round(Round(x, odd1, add1, mask, shift), odd2, add2, mask, shift);
                next = Round(Round(next, odd3, add3, mask, shift), odd4, add4, mask, shift);
                x = Vector512.ConditionalSelect(walking, next, x);
                walking = Vector512.GreaterThanOrEqual(x, size);
            }

            x = Vector512.Min(x + rotation, x + rotation - size);
            Place(Vector512.WidenLower(x), 1.0 / slices, uniforms + i);
            Place(Vector512.WidenUpper(x), 1.0 / slices, uniforms + i + 8);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Vector512<uint> Round(Vector512<uint> x, Vector512<uint> odd, Vector512<uint> add, Vector512<uint> mask, int shift)
    {
        x = ((x * odd) + add) & mask;
        return x ^ (x >>> shift);
    }

    [MethodImpl(Compile.Inline)]
    private static void Place(Vector512<ulong> slice, double width, double* uniforms)
    {
        Vector512<double> twoTo52 = Vector512.Create(4503599627370496.0), start = (slice.AsDouble() | twoTo52) - twoTo52;
        Vector512.MinNative((start + Vector512.Load(uniforms)) * width, Vector512.Create(Mixing.AlmostOne)).Store(uniforms);
    }
}
