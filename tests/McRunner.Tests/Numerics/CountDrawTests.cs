using McRunner.Numerics.Distributions;
using McRunner.Numerics.Lanes;

namespace McRunner.Tests.Numerics;

/// <summary>A fast quantile could only err beside a step of the distribution function, so both sides of each are tried.</summary>
public class CountDrawTests
{
    private static readonly double[] Variances = [0.01, 1, 7, 19.9, 20, 21.3, 25, 33.3, 50, 51.7, 100, 777, 1e4, 1e7];

    [Fact]
    public void A_Poisson_draw_steps_where_the_distribution_function_does() => Assert.All(Variances, mean =>
        AssertSteps(mean, mean, k => Counts.PoissonTails(k, mean), u => CountDraws.Poisson<Lanes128>(u, mean).First));

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.05)]
    [InlineData(0.2)]
    [InlineData(0.35)]
    [InlineData(0.5)]
    [InlineData(0.7)]
    [InlineData(0.9)]
    [InlineData(0.999)]
    public void A_binomial_draw_steps_where_the_distribution_function_does(double p) => Assert.All(Variances, variance =>
    {
        double size = Math.Ceiling(variance / (p * (1 - p)));
        AssertSteps(
            size * p, variance, k => Counts.BinomialTails(k, size, p), u => CountDraws.Binomial<Lanes128>(u, size, p).First);
    });

    private static void AssertSteps(double mean, double variance, Func<double, LogTails> tails, Func<double, double> draw)
    {
        double reach = (7 * Math.Sqrt(variance)) + 10;
        for (double k = Math.Max(0, Math.Floor(mean - reach)); k < mean + reach; k += Math.Ceiling(reach / 200))
        {
            double step = Math.Exp(tails(k).Lower), nudge = 1e-6 * Math.Min(step, 1 - step);
            if (nudge > 1e-15)
            {
                Assert.Equal((k, k + 1), (draw(step - nudge), draw(step + nudge)));
            }
        }
    }
}
