using CsCheck;
using McRunner.Numerics.Statistics;

namespace McRunner.Tests.Integration;

public class MomentsTests
{
    /// <summary>NIST's NumAcc2 to NumAcc4: a centre, then 500 pairs 0.1 to either side. The certified sd is 0.1.</summary>
    [Theory]
    [InlineData(1.2, 1e-15)]
    [InlineData(1000000.2, 1e-10)]
    [InlineData(10000000.2, 1e-9)]
    public void An_offset_costs_only_the_rounding_of_the_data(double centre, double tolerance)
    {
        double[] values = [centre, .. Enumerable.Range(0, 1000).Select(i => i % 2 == 0 ? centre - 0.1 : centre + 0.1)];
        foreach (Moments moments in new[] { Moments.Of(values), OneByOne(values) })
        {
            Assert.Equal(centre, moments.Mean, centre * 3e-16);
            Assert.Equal(0.1, moments.Sd, tolerance);
        }
    }

    [Fact]
    public void Any_split_and_scale_give_the_two_pass_moments() =>
        Gen.Select(Gen.Double[-1, 4].Array[3, 2500], Gen.Double[0, 1], Gen.Int[-900, 900]).Sample((raw, cut, power) =>
        {
            double[] values = [.. raw.Select((value, i) => Math.Exp(value) + (i % 3))],
                scaled = [.. values.Select(x => Math.ScaleB(x, power))];
            double mean = values.Average();
            double Sum(int order) => values.Sum(value => Math.Pow(value - mean, order));
            int split = (int)(cut * values.Length);
            Moments moments = Moments.Of(scaled.AsSpan(0, split));
            moments.Add(Moments.Of(scaled.AsSpan(split)));
            Assert.Equal(mean, Math.ScaleB(moments.Mean, -power), 1e-12);
            Assert.Equal(1, Math.ScaleB(moments.Spread, -power) / Math.Sqrt(Sum(2)), 1e-11);
            Assert.Equal(Math.Sqrt(values.Length) * Sum(3) / Math.Pow(Sum(2), 1.5), moments.Skewness, 1e-9);
            Assert.Equal(1, moments.Carriers * Sum(4) / Sum(2) / Sum(2), 1e-9);
            Assert.Equal((scaled.Min(), scaled.Max()), (moments.Min, moments.Max));
        }, seed: "0000000000000001", iter: 200, threads: 1);

    [Fact]
    public void A_constant_is_exactly_itself()
    {
        Moments moments = Moments.Of(Enumerable.Repeat(0.1, 5001).ToArray());
        Assert.Equal((0.1, 0.0, true), (moments.Mean, moments.Sd, moments.IsConstant));
    }

    [Fact]
    public void Two_values_are_told_from_three()
    {
        double[] values = [.. Enumerable.Range(0, 100_000).Select(i => i % 20_000 == 0 ? 7.5 : -2)];
        Assert.Equal((true, 5), (Moments.Of(values).IsTwoPoint, Moments.Of(values).CountAtMax));
        values[1] = 7.4;
        Assert.False(Moments.Of(values).IsTwoPoint);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_value_that_is_not_finite_shows_in_the_mean(double value) => Assert.All([0, 9, 20], place =>
        Assert.Equal(double.NaN, Moments.Of(Enumerable.Range(0, 21).Select(i => i == place ? value : i).ToArray()).Mean));

    private static Moments OneByOne(double[] values)
    {
        Moments moments = default;
        foreach (double value in values)
        {
            moments.Add(value);
        }

        return moments;
    }
}
