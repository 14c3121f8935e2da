using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Tests.Numerics;

public unsafe class GeneratorTests
{
    private static readonly StreamKey Key = new(2023, 1, 7);

    [Fact]
    public void Philox_gives_the_known_answers_of_Random123()
    {
        const ulong Ones = ulong.MaxValue;
        Assert.Equal(
            (0x16554d9eca36314cUL, 0xdb20fe9d672d0fdcUL, 0xd7e772cee186176bUL, 0x7e68b68aec7ba23bUL),
            Philox.Encrypt((0, 0, 0, 0), 0, 0));
        Assert.Equal(
            (0x87b092c3013fe90bUL, 0x438c3c67be8d0224UL, 0x9cc7d7c69cd777b6UL, 0xa09caebf594f0ba0UL),
            Philox.Encrypt((Ones, Ones, Ones, Ones), Ones, Ones));
    }

    [Fact]
    public void Xoshiro_gives_the_reference_sequence()
    {
        Xoshiro generator = new((1, 2, 3, 4));
        ulong[] expected = [41943041, 58720359, 3588806011781223, 3591011842654386, 9228616714210784205, 9973669472204895162];
        Assert.Equal(expected, expected.Select(_ => generator.Next()).ToArray());
    }

    [Fact]
    public void SplitMix_gives_the_reference_sequence() => Assert.Equal(0xE220A8397B1DCDAF, Mixing.Mix(Mixing.Golden));

    [Fact]
    public void Each_lane_is_a_xoshiro_seeded_by_SplitMix()
    {
        LaneGenerator generator = default;
        generator.Seed(Key, 2, 3);
        ulong* words = stackalloc ulong[10 * LaneGenerator.Lanes];
        generator.Words(words, 10 * LaneGenerator.Lanes);
        (ulong a, ulong b, ulong c, ulong d) = Key.Bits(2, 3);
        for (int lane = 0; lane < LaneGenerator.Lanes; lane++)
        {
            ulong step = (ulong)(lane + 1) * Mixing.Golden;
            Xoshiro single = new((Mixing.Mix(a + step), Mixing.Mix(b + step), Mixing.Mix(c + step), Mixing.Mix(d + step)));
            for (int round = 0; round < 10; round++)
            {
                Assert.Equal(single.Next(), words[(round * LaneGenerator.Lanes) + lane]);
            }
        }
    }

    [Fact]
    public void Uniforms_do_not_depend_on_how_a_block_is_cut()
    {
        LaneGenerator whole = default, halves = default;
        whole.Seed(Key, 0, 0);
        halves.Seed(Key, 0, 0);
        double* first = stackalloc double[3 * 64], second = stackalloc double[3 * 64];
        whole.Uniforms(first, 64, 3, 64);
        halves.Uniforms(second, 32, 3, 64);
        halves.Uniforms(second + 32, 32, 3, 64);
        Assert.Equal(new Span<double>(first, 3 * 64).ToArray(), new Span<double>(second, 3 * 64).ToArray());
    }

    [Theory]
    [InlineData(0, 1.1102230246251565E-16)]
    [InlineData(ulong.MaxValue, 0.99999999999999989)]
    public void The_extreme_uniforms_are_inside_the_interval(ulong bits, double expected)
    {
        Assert.Equal(expected, Mixing.Uniform(bits));
        Assert.Equal(expected, Mixing.Uniform(Lanes128.FromBits(bits)).First);
    }

    [Fact]
    public void Further_uniforms_are_unrelated_even_on_a_grid()
    {
        const int Side = 16, Count = 1 << 16;
        int[] cells = new int[Side * Side];
        for (int i = 0; i < Count; i++)
        {
            double u = (i + 0.5) / Count;
            cells[((int)(Side * Mixing.Another(u, 1)) * Side) + (int)(Side * Mixing.Another(u, 2))]++;
        }

        double expected = (double)Count / cells.Length, degrees = cells.Length - 1;
        double chiSquared = cells.Sum(count => (count - expected) * (count - expected) / expected);
        Assert.InRange((chiSquared - degrees) / Math.Sqrt(2 * degrees), -4, 4);
    }
}
