using McRunner.Numerics.Storage;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Tests.Chains;

public class RunningSeriesTests
{
    [Fact]
    public void Bins_and_record_follow_the_draws_however_they_are_split_or_saved()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            double[] draws = Autoregression.Draw(0.5, 1, random.Next(2, 3000), trial).Values;
            RunningSeries whole = new(draws.Length, 16, 64), grown = new(1, 16, 64);
            whole.Add(draws);
            for (int start = 0, count; start < draws.Length; start += count)
            {
                count = Math.Min(random.Next(200), draws.Length - start);
                grown.Add(draws.AsSpan(start, count));
                grown = Archive.Copy(grown, new(1, 16, 64));
            }

            AssertHolds(draws, whole);
            AssertHolds(draws, grown);
            var unbroken = new RunningSeries(1, 16, 64);
            unbroken.Add(draws);
            Assert.Equal((unbroken.Mean, unbroken.Sd), (grown.Mean, grown.Sd));
        }
    }

    [Theory]
    [InlineData(0, 1e-300)]
    [InlineData(0, 1e300)]
    [InlineData(1e9, 1)]
    public void An_offset_or_an_extreme_scale_loses_nothing(double offset, double scale)
    {
        double[] draws = Autoregression.Draw(0, 1, 1000, 2).Values;
        RunningSeries plain = new(1000, 64, 0), moved = new(1000, 64, 0);
        plain.Add(draws);
        moved.Add([.. draws.Select(x => offset + (scale * x))]);
        Assert.Equal(plain.Mean, (moved.Mean - offset) / scale, 1e-6);
        Assert.Equal(plain.Sd, moved.Sd / scale, 1e-6);
    }

    [Fact]
    public void A_huge_draw_after_tiny_ones_does_not_overflow()
    {
        var series = new RunningSeries(4, 64, 0);
        series.Add([0, 1e-250, 0, 4e200]);
        Assert.Equal(1, series.Mean / 1e200, 1e-14);
        Assert.Equal(Math.Sqrt(3), series.Sd / 1e200, 1e-14);
    }

    private static void AssertHolds(double[] draws, RunningSeries series)
    {
        double mean = draws.Average();
        Assert.Equal(mean, series.Mean, 1e-12);
        Assert.Equal(Math.Sqrt(draws.Average(x => (x - mean) * (x - mean))), series.Sd, 1e-12);
        Assert.Equal(draws.Length / series.BinSize, series.Bins);
        Assert.InRange(series.Bins, Math.Min(8, draws.Length), 16);
        Assert.InRange(series.Record.Length, Math.Min(32, draws.Length), 64);
        Assert.Equal(draws.Where((_, i) => (i + 1) % series.Stride == 0), series.Record.ToArray());
        double[] bins = new double[series.Bins], squares = new double[series.Bins];
        series.Deviations(0.25, bins);
        series.SquaredDeviations(0.25, squares);
        foreach ((int bin, double[] part) in draws.Chunk((int)series.BinSize).Take(series.Bins).Index())
        {
            Assert.Equal(part.Average() - 0.25, bins[bin], 1e-12);
            Assert.Equal(part.Average(x => (x - 0.25) * (x - 0.25)), squares[bin], 1e-12);
        }
    }
}
