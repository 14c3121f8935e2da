using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>
/// Sobol's (1967) sequence with Joe and Kuo's (2008) direction numbers and Owen's (1995) nested scrambling. A coordinate is
/// held with its first binary digit in the lowest bit. Sums and products carry only upwards, so in a hash made of them each
/// digit's flip depends on all the digits before it and on no other (Laine and Karras 2011; Burley 2020).
/// </summary>
internal sealed unsafe class SobolSequence
{
    public const int MostDimensions = 4096;
    public const int Digits = 32;
    private const int Step = 16;
    private const int Row = Digits + Step;
    private const int Keys = 10;

    /// <summary>For each dimension its direction numbers, then its first sixteen points in the order of the lanes.</summary>
    private readonly uint[] table;
    private readonly uint[] keys;
    private ulong? scrambling;

    public SobolSequence(int dimensions)
    {
        (table, keys) = (new uint[dimensions * Row], new uint[dimensions * Keys]);
        using var reader = new StreamReader(typeof(SobolSequence).Assembly.GetManifestResourceStream("SobolDirections.txt")!);
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            Span<uint> row = table.AsSpan(dimension * Row, Row);
            FillDirections(row[..Digits], dimension == 0 ? null : reader.ReadLine());
            for (int point = 0; point < Step; point++)
            {
                row[Digits + (point % 8 * 2) + (point / 8)] = Combine(row, (uint)point);
            }
        }
    }

    public int Dimensions => keys.Length / Keys;

    /// <summary>Picks the scrambling of the points that follow.</summary>
    public void Scramble(ulong seed)
    {
        for (int i = 0; seed != scrambling && i < keys.Length; i++)
        {
            keys[i] = (uint)Mixing.Mix(seed + ((ulong)i * Mixing.Golden));
        }

        scrambling = seed;
    }

    /// <summary>A coordinate before scrambling, in natural order.</summary>
    public double Plain(int dimension, uint index) =>
        Reverse(Vector512.Create(Combine(table.AsSpan(dimension * Row), index)))[0] / 4294967296.0;

    /// <summary>
    /// One coordinate of the points from <paramref name="first"/>, a multiple of sixteen, on; the count is rounded up to
    /// sixteen. The first 2ᵐ points are those of the natural order, shuffled.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public void Fill(int dimension, long first, double* destination, int count)
    {
        ReadOnlySpan<uint> row = table.AsSpan(dimension * Row, Row);
        Vector512<uint> Key(int index) => Vector512.Create(keys[(dimension * Keys) + index]);
        Vector512<uint> one = Vector512<uint>.One;
        Vector512<uint> add1 = Key(0), add2 = Key(1), add3 = Key(2), add4 = Key(3), add5 = Key(4);
        Vector512<uint> even1 = Key(5) << 1, even2 = Key(6) << 1, even3 = Key(7) << 1, odd1 = Key(8) | one, odd2 = Key(9) | one;
        uint step = (uint)(first / Step);
        Vector512<uint> points = Vector512.Create(row[Digits..]) ^ Vector512.Create(Combine(row, (step ^ (step >> 1)) * Step));
        for (int i = 0; i < count; i += Step)
        {
            Vector512<uint> x = points + add1;
            x = (x ^ (x * even1)) + add2;
            x = (x ^ (x * even2)) + add3;
            x ^= x * even3;

            // This step alone makes any two points independent after the digit where they part, as Owen's variance needs.
            x = (x * odd1) + add4;
            Store(Reverse(x).AsUInt64(), ((x * odd2) + add5).AsUInt64(), destination + i);
            points ^= Vector512.Create(row[4 + BitOperations.TrailingZeroCount(++step)]);
        }
    }

    /// <summary>Joins 32 scrambled digits and 20 further random ones into uniforms that touch neither 0 nor 1.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Store(Vector512<ulong> leading, Vector512<ulong> trailing, double* destination)
    {
        Vector512<ulong> high = Vector512.Create(0xFFFFFFFF00000000);
        Vector512<double> even = Vector512.ConditionalSelect(high, leading << 32, trailing).AsDouble();
        Vector512<double> odd = Vector512.ConditionalSelect(high, leading, trailing >>> 32).AsDouble();
        Uniform(even).Store(destination);
        Uniform(odd).Store(destination + 8);
    }

    [MethodImpl(Compile.Inline)]
    private static Vector512<double> Uniform(Vector512<double> bits) =>
        ((bits.AsUInt64() >>> 12).AsDouble() | Vector512<double>.One) - Vector512.Create(Mixing.AlmostOne);

    [MethodImpl(Compile.Inline)]
    private static Vector512<uint> Reverse(Vector512<uint> x) => Avx2.IsSupported && !Vector512.IsHardwareAccelerated
        ? Vector512.Create(Reverse(x.GetLower()), Reverse(x.GetUpper()))
        : Swap(Swap(Swap(Swap((x << 16) | (x >>> 16), 8, 0x00FF00FF), 4, 0x0F0F0F0F), 2, 0x33333333), 1, 0x55555555);

    /// <summary>AVX2 has no bitwise select, so it reverses the bytes, and then looks up each half of a byte.</summary>
    [MethodImpl(Compile.Inline)]
    private static Vector256<uint> Reverse(Vector256<uint> x)
    {
        static Vector256<byte> Twice(ulong low, ulong high) => Vector256.Create(low, high, low, high).AsByte();
        Vector256<byte> bytes = Avx2.Shuffle(x.AsByte(), Twice(0x0405060700010203, 0x0C0D0E0F08090A0B));
        Vector256<byte> half = Vector256.Create((byte)0x0F), upper = (bytes.AsUInt32() >>> 4).AsByte();
        return (Avx2.Shuffle(Twice(0xE060A020C0408000, 0xF070B030D0509010), bytes & half)
            | Avx2.Shuffle(Twice(0x0E060A020C040800, 0x0F070B030D050901), upper & half)).AsUInt32();
    }

    [MethodImpl(Compile.Inline)]
    private static Vector512<uint> Swap(Vector512<uint> x, int bits, uint mask) =>
        Vector512.ConditionalSelect(Vector512.Create(mask), x >>> bits, x << bits);

    private static uint Combine(ReadOnlySpan<uint> directions, uint index)
    {
        uint point = 0;
        for (; index != 0; index &= index - 1)
        {
            point ^= directions[BitOperations.TrailingZeroCount(index)];
        }

        return point;
    }

    /// <summary>Bratley and Fox's (1988) recurrence. The first dimension, which has no line, is van der Corput's.</summary>
    private static void FillDirections(Span<uint> directions, string? line)
    {
        uint[] numbers = line is null ? [1] : [.. line.Split(' ').Select(text => uint.Parse(text, CultureInfo.InvariantCulture))];
        int degree = numbers.Length - 1;
        for (int j = 0; j < Digits; j++)
        {
            if (degree == 0 || j < degree)
            {
                directions[j] = degree == 0 ? 1u << j : Reverse(Vector512.Create(numbers[j + 1] << (Digits - 1 - j)))[0];
                continue;
            }

            directions[j] = directions[j - degree] << degree;
            for (int k = 1; k <= degree; k++)
            {
                directions[j] ^= ((numbers[0] >> (degree - k)) & 1) * directions[j - k];
            }
        }
    }
}
