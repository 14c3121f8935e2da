using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>
/// One coordinate of a Latin hypercube, without storing its permutation. A Feistel network shuffles a table of rows and
/// columns that is barely larger than the number of slices, and is applied until it lands in range (Black and Rogaway 2002).
/// A random rotation then makes each point exactly uniform.
/// </summary>
internal static unsafe class LatinColumn
{
    public const long MostPoints = 1L << 31;
    private const int Step = 16;
    private const int Rounds = 3;

    /// <summary>Moves uniforms, those of the points from <paramref name="first"/> on, each into its own of the slices.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Spread(ulong seed, long slices, long first, double* uniforms, int count)
    {
        // A table under four by four would need more rounds.
        int bits = Math.Max(2, (BitOperations.Log2((ulong)slices) + 1) / 2);
        Vector512<uint> rows = Vector512.Create((uint)Math.Max(4, ((slices - 1) >> bits) + 1)), one = Vector512<uint>.One;
        Vector512<uint> size = Vector512.Create((uint)slices), mask = (one << bits) - one;
        Vector512<uint> rotation = Vector512.Create((uint)Math.BigMul(Mixing.Mix(seed), (ulong)slices, out _));
        ulong* keys = stackalloc ulong[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            keys[round] = Mixing.Mix(seed + ((ulong)(round + 1) * Mixing.Golden));
        }

        for (int i = 0; i < count; i += Step)
        {
            Vector512<uint> x = Vector512.Min(Vector512<uint>.Indices + Vector512.Create((uint)(first + i)), size - one);
            for (Vector512<uint> walking = Vector512<uint>.AllBitsSet; walking != Vector512<uint>.Zero;)
            {
                Vector512<uint> row = x >>> bits, column = x & mask;
                for (int round = 0; round < Rounds; round++)
                {
                    column ^= Hash(row, (uint)keys[round]) & mask;
                    row += (Hash(column, (uint)(keys[round] >> 32)) * rows) >>> 16;
                    row = Vector512.Min(row, row - rows);
                }

                x = Vector512.ConditionalSelect(walking, (row << bits) | column, x);
                walking = Vector512.GreaterThanOrEqual(x, size);
            }

            x = Vector512.Min(x + rotation, x + rotation - size);
            Place(Vector512.WidenLower(x), 1.0 / slices, uniforms + i);
            Place(Vector512.WidenUpper(x), 1.0 / slices, uniforms + i + 8);
        }
    }

    /// <summary>Sixteen bits, with the multipliers of MurmurHash3's finaliser.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector512<uint> Hash(Vector512<uint> x, uint key)
    {
        x = (x ^ Vector512.Create(key)) * 0x85EBCA6B;
        return ((x ^ (x >>> 13)) * 0xC2B2AE35) >>> 16;
    }

    [MethodImpl(Compile.Inline)]
    private static void Place(Vector512<ulong> slice, double width, double* uniforms)
    {
        Vector512<double> twoTo52 = Vector512.Create(4503599627370496.0), start = (slice.AsDouble() | twoTo52) - twoTo52;
        Vector512.MinNative((start + Vector512.Load(uniforms)) * width, Vector512.Create(Mixing.AlmostOne)).Store(uniforms);
    }
}
