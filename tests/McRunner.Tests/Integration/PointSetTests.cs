using McRunner.Numerics.Random;
using McRunner.Numerics.Statistics;

namespace McRunner.Tests.Integration;

public unsafe class PointSetTests
{
    /// <summary>From scipy.stats.qmc.Sobol(scramble=False), whose order is the Gray code of this one.</summary>
    [Theory]
    [InlineData(0, 540, 0.2197265625)]
    [InlineData(2, 540, 0.5185546875)]
    [InlineData(1023, 540, 0.7138671875)]
    [InlineData(4095, 540, 0.3759765625)]
    [InlineData(1, 1818052, 0.6500735282897949)]
    [InlineData(4, 1818052, 0.05215024948120117)]
    [InlineData(29, 1818052, 0.36332273483276367)]
    public void Sobol_points_are_the_published_ones(int dimension, uint index, double expected) =>
        Assert.Equal(expected, new SobolSequence(dimension + 1).Plain(dimension, index));

    [Fact]
    public void Scrambling_keeps_one_point_in_every_elementary_box()
    {
        var sequence = new SobolSequence(2);
        sequence.Scramble(5);
        (double[] x, double[] y) = (Sobol(sequence, 0, 1024, 1024), Sobol(sequence, 1, 1024, 1024));
        Assert.All(Enumerable.Range(0, 11), bits =>
            Assert.Equal(1024, x.Zip(y, (a, b) => ((int)(a * (1 << bits)), (int)(b * (1024 >> bits)))).Distinct().Count()));
    }

    /// <summary>
    /// Under Owen's scrambling the mean of n points on a line is that of n independent jitters. A linear scrambling's is far
    /// from normal.
    /// </summary>
    [Theory]
    [InlineData(16)]
    [InlineData(256)]
    public void Scrambled_errors_have_the_variance_and_shape_of_nested_ones(int count)
    {
        const int Scramblings = 20_000;
        var sequence = new SobolSequence(3);
        Moments errors = default;
        for (ulong seed = 0; seed < Scramblings; seed++)
        {
            sequence.Scramble(Mixing.Mix(seed));
            errors.Add((Sobol(sequence, 2, 0, count).Average() - 0.5) * Math.Sqrt(12.0 * count * count * count));
        }

        Assert.Equal(0, errors.Mean, 4 / Math.Sqrt(Scramblings));
        Assert.Equal(1, errors.Sd, 4 / Math.Sqrt(2 * Scramblings));
        Assert.Equal(3 - (1.2 / count), Scramblings / errors.Carriers, 4 * Math.Sqrt(24.0 / Scramblings));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1025)]
    public void A_latin_column_has_one_point_in_every_slice(int count) =>
        Assert.Equal(Enumerable.Range(0, count), Latin(9, count).Select(u => (int)(u * count)).Order());

    /// <summary>Between independent uniform permutations, the correlation has variance 1/(n − 1).</summary>
    [Theory]
    [InlineData(5)]
    [InlineData(64)]
    [InlineData(300)]
    public void Latin_columns_are_as_unrelated_as_random_permutations(int count)
    {
        const int Pairs = 5000;
        Moments correlations = default;
        for (ulong seed = 0; seed < Pairs; seed++)
        {
            double products = Latin(Mixing.Mix(2 * seed), count)
                .Zip(Latin(Mixing.Mix((2 * seed) + 1), count), (a, b) => (a - 0.5) * (b - 0.5)).Sum();
            correlations.Add(products * 12 * count / ((count * count) - 1) * Math.Sqrt(count - 1));
        }

        Assert.Equal(0, correlations.Mean, 4 / Math.Sqrt(Pairs));
        Assert.Equal(1, correlations.Sd, 4 / Math.Sqrt(2 * Pairs));
    }

    private static double[] Sobol(SobolSequence sequence, int dimension, long first, int count)
    {
        double[] values = new double[count];
        fixed (double* start = values)
        {
            sequence.Fill(dimension, first, start, count);
        }

        return values;
    }

    private static double[] Latin(ulong seed, int count)
    {
        double[] values = [.. Enumerable.Repeat(0.5, count + 16)];
        fixed (double* start = values)
        {
            LatinColumn.Spread(seed, count, 0, start, count);
        }

        return values[..count];
    }
}
