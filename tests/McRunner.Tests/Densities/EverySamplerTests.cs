using McRunner.Tests.Support;

namespace McRunner.Tests.Densities;

/// <summary>What every sampler must do, on skewed targets with exact answers.</summary>
public class EverySamplerTests
{
    private const string Gamma = """
        target:
          type: density
          over: {x: [0, inf]}
          density: x^2 * exp(-x)
          quantiles: [0.9]
          exact: {x: 3, x@0.9: "quantile(gamma(3, 1), 0.9)"}
        n: 20000
        sampler:
        """;

    public static TheoryData<string> OnGamma =>
    [
        "nuts", "metropolis", "{type: metropolis, step: 4}", "gibbs", "{type: gibbs, conditionals: {x: 'gamma(3, 1)'}}",
        "{type: metropolis_hastings, proposal: {x: 'lognormal(log(x), 1)'}}",
        "{type: metropolis_hastings, proposal: {x: exponential(1/3)}}",
        "{type: parallel_tempering, rungs: 4}", "{type: parallel_tempering, temperatures: [1, 4]}",
        "{type: rejection, proposal: {x: exponential(1/3)}}", "{type: importance, proposal: {x: exponential(1/4)}}",
        "{type: sir, proposal: {x: exponential(1/4)}}",
    ];

    [Theory]
    [MemberData(nameof(OnGamma))]
    public void FindsAMeanAndAQuantile(string sampler)
    {
        ExperimentResults results = Lab.Run($"{Gamma} {sampler}");
        results.Of("x").Is(3, 0.025);
        results.Of("x@0.9").Is(5.322320337834211, 0.06);
    }

    [Theory]
    [MemberData(nameof(OnGamma))]
    public void GivesTheSameBitsThroughCheckpointsAndOnAnyThreads(string sampler)
    {
        using var lab = new Lab();
        string yaml = $"{Gamma} {sampler}\nreplications: 2\nsave: {{draws: 20}}";
        Assert.Equal(Lab.Bits(Lab.Finish(lab.Plan(yaml, "n=3000"), 3)),
            Lab.Bits(Lab.FinishThroughCheckpoints(() => lab.Plan(yaml, "n=3000"))));
    }

    [Theory]
    [MemberData(nameof(OnGamma))]
    public void DrawsItsHistogramAgainstTheNormalisedCurve(string sampler)
    {
        var curve = Lab.Stored($"{Gamma} {sampler}", "n=2000")
            .Plots.Cells[0].Charts.First(chart => chart.Kind == "histogram").Series[1];
        Assert.All(curve.X.Zip(curve.Y), point =>
            Assert.Equal(point.First * point.First * Math.Exp(-point.First) / 2, point.Second, 1e-5));
    }

    [Theory]
    [MemberData(nameof(OnGamma))]
    public void StopsAtThePrecisionAskedFor(string sampler)
    {
        ResultRow row = Lab.Run($"{Gamma.Replace("n: 20000", "stop: {std_error: 0.04}")} {sampler}").Of("x@0.9");
        row.Is(5.322320337834211, 0.04);
        Assert.InRange(row.StdError.Value, 0.03, 0.04);
    }

    /// <summary>Dirichlet(2, 3, 4), whose second bound uses the first variable.</summary>
    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    [InlineData("gibbs")]
    [InlineData("{type: parallel_tempering, rungs: 3}")]
    [InlineData("rejection")]
    [InlineData("importance")]
    [InlineData("sir")]
    public void FollowsBoundsThatUseEarlierVariables(string sampler)
    {
        ExperimentResults results = Lab.Run($$"""
            target:
              type: density
              over: {x: [0, 1], y: [0, 1 - x]}
              density: x * y^2 * (1 - x - y)^3
              derived: {rest: 1 - x - y}
            sampler: {{sampler}}
            n: 10000
            """);
        results.Of("x").Is(2.0 / 9, 0.003);
        results.Of("y").Is(3.0 / 9, 0.003);
        results.Of("rest").Is(4.0 / 9, 0.003);
    }

    /// <summary>A Poisson count whose mean has a gamma prior.</summary>
    [Theory]
    [InlineData("metropolis")]
    [InlineData("gibbs")]
    [InlineData("{type: gibbs, scan: random, conditionals: {k: poisson(m), m: 'gamma(3 + k, 2)'}}")]
    [InlineData("{type: parallel_tempering, rungs: 3}")]
    [InlineData("{type: importance, proposal: {m: exponential(1/4), k: poisson(m)}}")]
    public void MovesIntegersAndRealsTogether(string sampler)
    {
        ExperimentResults results = Lab.Run($$"""
            target:
              type: density
              over: {m: [0, inf], k: {integers: [0, inf]} }
              log_density: logpdf(gamma(3, 1), m) + logpdf(poisson(m), k)
              outputs: {k: k, none: k == 0}
            sampler: {{sampler}}
            n: 20000
            """);
        results.Of("k").Is(3, 0.05);
        results.Of("none").Is(0.125, 0.005);
    }

    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    [InlineData("gibbs")]
    [InlineData("parallel_tempering")]
    [InlineData("rejection")]
    [InlineData("importance")]
    public void StopsAtTheLineOfAnUndefinedDensityOrOutput(string sampler)
    {
        string yaml = $"sampler: {sampler}\nn: 1000\ntarget:\n  type: density\n  over: {{x: [-3, 1]}}\n";
        Assert.Matches(@"^test.yaml:6:.*x = -[^:]*: [^.]*log", Lab.Failure(yaml + "  log_density: log(x)"));
        Assert.Matches(@"^test.yaml:7:.*'root'.*x = -", Lab.Failure(yaml + "  log_density: x\n  outputs: {x: x, root: sqrt(x)}"));
    }

    /// <summary>Over 1% of beta(0.1, 0.1) lies between 1 and the double before it.</summary>
    [Theory]
    [InlineData("gibbs")]
    [InlineData("{type: gibbs, conditionals: {x: 'beta(0.1, 0.1)'}}")]
    [InlineData("{type: importance, proposal: {x: 'beta(0.1, 0.1)'}}")]
    public void ReportsMassThatNoDoubleCanHold(string sampler) => Lab.Run(
        $"target: {{type: density, over: {{x: [0, 1]}}, density: (x * (1 - x))^-0.9}}\nsampler: {sampler}\nn: 1e4")
        .Of("x").Has("mass_at_bound");
}
