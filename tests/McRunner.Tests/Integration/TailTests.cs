using McRunner.Numerics.Random;
using McRunner.Numerics.Statistics;

namespace McRunner.Tests.Integration;

public class TailTests
{
    private const int Count = 128_000;

    [Theory]
    [InlineData(-0.5, false)]
    [InlineData(0.1, false)]
    [InlineData(0.45, false)]
    [InlineData(0.8, true)]
    [InlineData(1.5, true)]
    public void The_shape_of_a_pareto_tail_is_found_at_either_end(double k, bool heavy)
    {
        double[] values = Draw(u => (Math.Pow(u, -k) - 1) / k);
        ParetoFit fit = Sample(values).FitUpper(Count);
        Assert.Equal(k, fit.K, 4 * (1 + Math.Abs(k)) / Math.Sqrt(fit.Size));
        Assert.Equal(heavy, fit.IsHeavy);
        Assert.Equal(fit, Sample([.. values.Select(value => -value)]).Fit(Count));
    }

    [Fact]
    public void Parts_that_keep_only_their_share_merge_into_the_same_tail()
    {
        double[] values = Draw(u => 1 / u);
        var merged = new TailSample();
        foreach (double[] chunk in values.Chunk(Count / 64))
        {
            var part = new TailSample(parts: 64);
            part.Add(chunk);
            merged.Add(part);
        }

        Assert.Equal(Sample(values).Fit(Count), merged.Fit(Count));
    }

    [Fact]
    public void A_bounded_peak_and_a_few_values_are_not_heavy()
    {
        ParetoFit peak = Sample(Draw(u => Math.Exp(-Math.Pow(600 * u, 2)))).Fit(Count);
        Assert.True(peak is { K: > 1, IsHeavy: false });
        Assert.Equal(double.NaN, Sample(Draw(u => u < 1e-4 ? 1000 : u < 5e-3 ? 1 : 0)).Fit(Count).K);
    }

    private static double[] Draw(Func<double, double> transform)
    {
        var random = new RandomSource(new(1, 0, 0));
        return [.. Enumerable.Range(0, Count).Select(_ => transform(random.Uniform()))];
    }

    private static TailSample Sample(double[] values)
    {
        var sample = new TailSample();
        sample.Add(values);
        return sample;
    }
}
