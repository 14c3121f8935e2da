using McRunner.Tests.Support;

namespace McRunner.Tests.Densities;

/// <summary>Rejection, importance and resampling.</summary>
public class DrawTests
{
    private const string Normal =
        "target: {type: density, over: {x: [-inf, inf]}, log_density: -x^2 / 2 - 1000, outputs: x^2}\nn: 1e5\n";

    [Theory]
    [InlineData("{type: rejection, proposal: {x: exponential(0.5)}}", 1.05)]
    [InlineData("{type: importance, proposal: {x: exponential(0.5)}}", 1.5)]
    [InlineData("nuts", 1.2)]
    public void ADerivedQuantityMayUseQuantiles(string sampler, double mostExcess)
    {
        ExperimentResults results = Lab.Run($$$"""
            target:
              type: density
              over: {"x[1]": [0, inf]}
              density: exp(-x)
              quantiles: [0.25, 0.75]
              derived:
                range: x[1]@0.75 - x[1]@0.25
                gap: x[1] - x[1]@0.25
              exact: {range: log(3), gap: 1 + log(0.75)}
            sampler: {{{sampler}}}
            common_random_numbers: true
            n: 500
            replications: 500
            """);
        ResultRow range = results.Of("range"), gap = results.Of("gap");
        Assert.InRange(range.StdError.Value * Math.Sqrt(500) / range.Diagnostics["empirical_se"].Value, 0.88, mostExcess + 0.1);
        Assert.Equal(Math.Log(3), range.Estimate.Value, 4.5 * range.StdError.Value);
        Assert.InRange(gap.Diagnostics["coverage"].Value, 0.92, 1);
    }

    [Theory]
    [InlineData("rejection")]
    [InlineData("importance")]
    public void AnOutputMayOverflowWhereThereIsNoWeight(string sampler) => Lab.Run($$$"""
        target: {type: density, over: {x: [-inf, inf]}, log_density: -x^2 / 2, outputs: exp(x)}
        sampler: {type: {{{sampler}}}, proposal: {x: "cauchy(0, 5)"}}
        n: 1e5
        """).Of("value").Is(Math.Exp(0.5), 0.02);

    [Theory]
    [InlineData("rejection")]
    [InlineData("importance")]
    public void ARuleIsNotMetByAHandfulOfHits(string sampler) => Lab.Run(
        $"target: {{type: density, over: {{x: [0, 1]}}, density: 1, outputs: x < 0.001}}\nsampler: {sampler}\n"
        + "stop: {std_error: 0.01}").Of("value").Is(0.001, 0.001);

    [Fact]
    public void ADerivedQuantityNearItsPoleIsDoubted()
    {
        ExperimentResults results = Lab.Run(
            "target: {type: density, over: {x: [-1, 1]}, density: 1, derived: {near: 1 / x, far: 1 / (x + 1)}}\n"
            + "sampler: rejection\nn: 1e4");
        results.Of("near").Has("small_sample");
        results.Of("far").Is(1, 0.01);
    }

    [Theory]
    [InlineData("rejection")]
    [InlineData("importance")]
    [InlineData("sir")]
    [InlineData("{type: sir, resample: 200}")]
    public void EveryKindOfRowHasAnHonestInterval(string sampler)
    {
        ExperimentResults results = Lab.Run($$"""
            target:
              type: density
              over: {x: [0, 1]}
              density: x * (1 - x)^3
              outputs: {x: x, square: x^2}
              quantiles: [0.2]
              derived: {variance: square - x^2, moment: x * exp(log_normalizer)}
              exact: {x: 1/3, x@0.2: "quantile(beta(2, 4), 0.2)", log_normalizer: -log(20), variance: 2/63, moment: 1/60}
            sampler: {{sampler}}
            n: 1500
            replications: 1500
            """);
        foreach (ResultRow row in results.Results.Where(row => row.Exact is not null))
        {
            row.Covers();
            row.Is(row.Exact.Value, 0.002);
        }
    }

    [Theory]
    [InlineData("{x: [0, 1]}", "20 * x * (1 - x)^3", "", 135.0 / 64)]
    [InlineData("{x: [0, 3]}", "exp(-x^2 / 2)", "", 3)]
    [InlineData("{x: [0, 1]}", "1 + 4 * exp(-(3e3 * (x - 0.7))^2)", "", 5)]
    [InlineData("{k: {integers: [1, 10]}}", "k", "", 100)]
    [InlineData("{x: [0, inf]}", "exp(-x) * x / (1 + x)", ", proposal: {x: exponential(1/2)}", 0.6065306597126334)]
    [InlineData("{'x[4]': [0, 1]}", "exp(-sum((x - 0.3)^2) - 500 * (x[1] - x[2])^2)", "", 1)]
    public void TheBoundIsFoundWithAMarginOfOnePerCent(string over, string density, string options, double supremum)
    {
        ResultRow row = Lab.Run($"target: {{type: density, over: {over}, density: '{density}'}}\nsampler: {{type: "
            + $"rejection{options}}}\nn: 1000").Results[0];
        Assert.Equal(1.01, row.Diagnostics["bound"].Value / supremum, 1e-3);
    }

    [Theory]
    [InlineData("6 * x * (1 - x)", "1", "above the bound 1, .* at least 1.5")]
    [InlineData("6 * x * (1 - x)", "1e12", "gave up.*far too high")]
    [InlineData("x > 2", "1", "zero at all")]
    public void RejectionStopsWithTheCause(string density, string bound, string message) => Assert.Matches(message, Lab.Failure(
        $"target: {{type: density, over: {{x: [0, 1]}}, density: {density}}}\nsampler: {{type: rejection, bound: {bound}}}\nn: "
            + $"1000"));

    [Fact]
    public void TheEnvelopeLiesAboveTheDensity()
    {
        var chart = Lab.Stored(Normal + "sampler: {type: rejection, proposal: {x: 'cauchy(0, 1)'}}")
            .Plots.Cells[0].Charts.Single(c => c.Kind == "envelope");
        Assert.InRange(chart.Series[0].Y.Zip(chart.Series[1].Y, (target, envelope) => target / envelope).Max(), 0.98, 1);
        Assert.Equal(1 / Math.Sqrt(2 * Math.PI), chart.Series[0].Y.Max(), 0.005);
    }

    [Fact]
    public void WeightsFarBelowTheLeastDoubleStillCount()
    {
        ExperimentResults results = Lab.Run(Normal + "sampler: {type: importance, proposal: {x: 'normal(0, 2)'}}");
        results.Of("value").Is(1, 0.005);
        results.Of("log_normalizer").Is((0.5 * Math.Log(2 * Math.PI)) - 1000, 0.003);
        Assert.Equal(Math.Sqrt(7) / 4, results.Of("value").Diagnostics["ess"].Value / 1e5, 0.01);
    }

    [Theory]
    [InlineData("normal(0, 0.4)")]
    [InlineData("normal(30, 1)")]
    public void APoorProposalIsReported(string proposal) =>
        Lab.Run(Normal + $"sampler: {{type: importance, proposal: {{x: '{proposal}'}}}}").Of("value").Has("heavy_tail");

    [Fact]
    public void AModeThatTheProposalNeverReachesIsReported() => Lab.Run("""
        target: {type: density, over: {x: [-inf, inf]}, density: exp(-x^2 / 2) + exp(-(x - 40)^2 / 2)}
        sampler: {type: importance, proposal: {x: "normal(0, 2)"}}
        n: 10000
        """).Of("x").Has("heavy_tail");

    [Theory]
    [InlineData("rejection", "uniform(-3, 3)")]
    [InlineData("importance", "exponential(1)")]
    [InlineData("sir", "mixture([0.5, 0.5], uniform(-20, 0.1), uniform(0.2, 20))")]
    [InlineData("metropolis_hastings", "uniform(-3, 30)")]
    public void AProposalThatLeavesOutMassIsRefused(string sampler, string proposal) =>
        Assert.Matches("^test.yaml:3:.*never gives x = ",
            Lab.Refusal(Normal + $"sampler: {{type: {sampler}, proposal: {{x: '{proposal}'}}}}"));

    [Fact]
    public void AProposalMayLeaveOutWhatIsNegligible() =>
        Lab.Run(Normal + "sampler: {type: importance, proposal: {x: 'uniform(-10, 10)'}}").Of("value").Is(1, 0.01);

    [Theory]
    [InlineData("rejection")]
    [InlineData("importance")]
    public void AnEventNeverSeenIsNotZeroPlusOrMinusZero(string sampler)
    {
        ResultRow row = Lab.Run($"target: {{type: density, over: {{x: [0, 1]}}, density: x, outputs: x < 1e-9}}\nsampler: "
            + $"{sampler}\nn: 1000").Of("value");
        row.Has("few_hits");
        Assert.InRange(row.Upper.Value, 0.003, 0.006);
    }

    [Fact]
    public void TheQuantileOfACountIsACount() => Assert.Equal(7, Lab.Run(
        "target: {type: density, over: {k: {integers: [1, 10]}}, density: k, quantiles: [0.45]}\nsampler: importance\nn: 1e5")
            .Of("k@0.45").Estimate);

    [Fact]
    public void CommonRandomNumbersSharpenADifference()
    {
        ExperimentResults results = Lab.Run("""
            target: {type: density, over: {x: [0, 1]}, density: x^a}
            sampler: importance
            sweep: {a: [1, 1.1]}
            common_random_numbers: true
            n: 1e5
            """);
        Comparison difference = results.Comparisons.Single(comparison => comparison.Quantity == "x");
        Assert.InRange(difference.StdError.Value, 1e-6, results.Results[0].StdError.Value / 10);
        Assert.Equal((2.1 / 3.1) - (2.0 / 3), Math.Abs(difference.Estimate.Value), 4.5 * difference.StdError.Value);
    }
}
