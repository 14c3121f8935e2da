using McRunner.Methods.Chains;
using McRunner.Numerics.Random;

namespace McRunner.Tests.Chains;

public class LadderTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void When_every_swap_is_accepted_a_round_trip_ends_every_other_round(int rungs)
    {
        Ladder ladder = Run(rungs, 2000, (_, _) => 0);
        Assert.InRange(ladder.Tally.RoundTrips, 1000 - (2 * rungs), 1000);
        Assert.Empty(Review(ladder, [.. Enumerable.Range(1, rungs).Select(k => (double)k)]).Findings);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(2)]
    [InlineData(12)]
    public void The_gap_is_measured_even_where_no_swap_is_accepted(double gap) =>
        Assert.Equal(gap, Run(2, 40000, (_, random) => LogRatio(gap, random)).Tally.Gap(0), 0.05);

    [Fact]
    public void A_broken_ladder_gets_more_rungs_where_it_is_broken()
    {
        Ladder ladder = Run(3, 4000, (lower, random) => LogRatio(lower == 0 ? 0.5 : 9, random));
        Finding finding = Assert.Single(Review(ladder, [1, 2, 4]).Findings);
        Assert.Equal("few_round_trips", finding.Id);
        Assert.Matches(@"T: \[1, (2\.\d+, )+(3\.\d+, )+4\]", finding.Message);
    }

    // Under normal energies the log ratio is normal, with a variance of twice minus its mean.
    private static double LogRatio(double gap, RandomSource random) => (Math.Sqrt(2) * gap * random.Normal()) - (gap * gap);

    private static Remarks Review(Ladder ladder, double[] values)
    {
        var remarks = new Remarks();
        ladder.Tally.Review(remarks, null, "T", values, 1);
        return remarks;
    }

    private static Ladder Run(int rungs, int rounds, Func<int, RandomSource, double> logRatio)
    {
        (Ladder ladder, RandomSource random) = (new(rungs), new(new(1, 0, 0)));
        for (int round = 0; round < rounds; round++)
        {
            for (int lower = ladder.First; lower + 1 < rungs; lower += 2)
            {
                ladder.Accepts(lower, logRatio(lower, random), random);
            }

            ladder.EndRound();
        }

        return ladder;
    }
}
