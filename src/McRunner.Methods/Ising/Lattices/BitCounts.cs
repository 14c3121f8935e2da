using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Ising.Lattices;

/// <summary>
/// Population counts over strings of spins. .NET has none for vectors, so long strings are added up within bytes.
/// </summary>
internal static unsafe class BitCounts
{
    /// <summary>The number of marked bits that are set.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Set(ulong* words, ReadOnlySpan<ulong> marked) => Count<Own>(words, 0, marked);

    /// <summary>The number of marked bits that differ from the bit a distance further on.</summary>
    [MethodImpl(Compile.Inline)]
    public static long Differing(ulong* words, long distance, ReadOnlySpan<ulong> marked) => Count<Pair>(words, distance, marked);

    /// <summary>The bits that lie a distance further on. The two loads overlap, and agree where they do.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Shifted<T>(double* words, long distance) where T : struct, ILanes<T>
    {
        byte* bytes = (byte*)words + (distance >> 3);
        int shift = (int)distance & 7;
        return (T.Load((double*)bytes) >>> shift) | (T.Load((double*)(bytes + 1)) << (8 - shift));
    }

    [MethodImpl(Compile.Inline)]
    private static long Count<TWhat>(ulong* words, long distance, ReadOnlySpan<ulong> marked) where TWhat : struct
    {
        int done = marked.Length < 32 || Compile.Width < 4 ? 0 : marked.Length & -8;
        long count = done == 0 ? 0
            : Compile.Width == 8 ? Count<Lanes512, TWhat>((double*)words, distance, marked[..done])
            : Count<Lanes256, TWhat>((double*)words, distance, marked[..done]);
        ulong* others = words + (distance >> 6);
        int shift = (int)distance & 63;
        for (int i = done; i < marked.Length; i++)
        {
            ulong other = typeof(TWhat) == typeof(Own) ? 0 : (others[i] >> shift) | (others[i + 1] << 1 << ~shift);
            count += (long)ulong.PopCount((words[i] ^ other) & marked[i]);
        }

        return count;
    }

    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    private static long Count<T, TWhat>(double* words, long distance, ReadOnlySpan<ulong> marked)
        where T : struct, ILanes<T> where TWhat : struct
    {
        T total = default, ones = T.FromBits(0x5555555555555555), twos = T.FromBits(0x3333333333333333);
        T fours = T.FromBits(0x0F0F0F0F0F0F0F0F);
        fixed (ulong* mask = marked)
        {
            for (nint i = 0; i < marked.Length;)
            {
                // A byte holds the counts of 31 bytes.
                T bytes = default;
                for (nint end = Math.Min(i + (31 * T.Count), marked.Length); i < end; i += T.Count)
                {
                    T x = typeof(TWhat) == typeof(Own) ? T.Load(words + i) : T.Load(words + i) ^ Shifted<T>(words + i, distance);
                    x &= T.Load((double*)mask + i);
                    x = T.AddBits(x & ones, (x >>> 1) & ones);
                    x = T.AddBits(x & twos, (x >>> 2) & twos);
                    bytes = T.AddBits(bytes, T.AddBits(x, x >>> 4) & fours);
                }

                T eights = T.FromBits(0x00FF00FF00FF00FF), shorts = T.AddBits(bytes & eights, (bytes >>> 8) & eights);
                total = T.AddBits(total, T.MultiplyBits(shorts, T.FromBits(0x0001000100010001)) >>> 48);
            }
        }

        long count = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            count += Unsafe.Add(ref Unsafe.As<T, long>(ref total), lane);
        }

        return count;
    }

    private struct Own;

    private struct Pair;
}
