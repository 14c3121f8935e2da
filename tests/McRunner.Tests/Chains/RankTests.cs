using McRunner.Numerics.TimeSeries;

namespace McRunner.Tests.Chains;

public class RankTests
{
    [Fact]
    public void Draws_are_sorted_and_folded_with_their_places()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100; trial++)
        {
            double[] draws = [.. Enumerable.Range(0, random.Next(1, 300))
                .Select(_ => random.Next(-20, 20) * Math.Pow(10, random.Next(-trial, trial)))];
            var sorted = new SortedDraws(draws);
            Assert.Equal(draws.Order(), sorted.Values);
            Assert.Equal(sorted.Values, sorted.Places.Select(place => draws[place]));
            double median = (sorted.Values[(draws.Length - 1) / 2] + sorted.Values[draws.Length / 2]) / 2;
            SortedDraws folded = sorted.Folded();
            Assert.Equal(draws.Select(x => Math.Abs(x - median)).Order(), folded.Values);
            Assert.Equal(folded.Values, folded.Places.Select(place => Math.Abs(draws[place] - median)));
        }
    }

    [Theory]
    [InlineData(-0.3, 4000)]
    [InlineData(0.8, 16000)]
    [InlineData(0.995, 200000)]
    public void The_bulk_time_is_that_of_an_autoregression(double phi, int length)
    {
        RankDiagnostics ranks = RankDiagnostics.Of(Autoregression.Draw(phi, 4, length, 5));
        Assert.InRange(ranks.BulkTime / Autoregression.Time(phi), 0.8, 1.2);
        Assert.InRange(ranks.Rhat, 0.999, 1.01);
    }

    [Fact]
    public void Folding_shows_a_chain_of_another_scale()
    {
        ChainSet draws = Autoregression.Draw(0, 4, 1000, 6);
        foreach (ref double value in draws[0])
        {
            value /= 3;
        }

        RankDiagnostics ranks = RankDiagnostics.Of(draws);
        Assert.True(ranks.Bulk.Rhat < 1.01 && ranks.Rhat > 1.05);
    }

    [Fact]
    public void A_constant_has_no_diagnostics() => Assert.Equal(double.NaN, RankDiagnostics.Of(new(4, 100)).Rhat);

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(0.975)]
    public void Pooled_sketches_give_the_quantile_of_all_the_draws(double p)
    {
        const int Parts = 1024, Each = 50;
        double[] draws = [.. Autoregression.Draw(0, Parts, Each, 7).Values.Select(Math.Exp)];
        QuantileSketch[] sketches = [.. draws.Chunk(Each).Select(part => new QuantileSketch(p, new(part)))];
        for (int gap = 1; gap < Parts; gap *= 2)
        {
            for (int i = 0; i < Parts; i += 2 * gap)
            {
                sketches[i].Pool(sketches[i + gap], 0.5);
            }
        }

        double error = Math.Sqrt(p * (1 - p) / draws.Length);
        foreach (double level in new[] { p - (2 * error), p, p + (2 * error) })
        {
            double quantile = sketches[0].Quantile(level);
            Assert.Equal(level, (double)draws.Count(x => x <= quantile) / draws.Length, error / 2);
        }
    }
}
