using McRunner.Core.Running;
using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Storage;
using McRunner.Tests.Support;

namespace McRunner.Tests.Densities;

public class WalkTests
{
    /// <summary>
    /// With flat priors, the coefficients' means are the least-squares fit, which the residuals below leave exact.
    /// </summary>
    private const string RawRegression = """
        parameters:
          year: seq(1991, 2030)
          size: 1e5 * (3 + mod(year, 2))
          noise: if(mod(year - 1991, 4) == 0 or mod(year - 1991, 4) == 3, 1, -1) * if(abs(year - 2010.5) < 8, 1, 2)
          y: -4e4 + 25 * year + 0.002 * size + 30 * noise
        target:
          type: density
          over: {"b[3]": [-inf, inf], sigma: [0, inf]}
          log_density: sum(logpdf(normal(b[1] + b[2] * year + b[3] * size, sigma), y))
        n: 4000
        """;

    private const string Funnel = """
        target:
          type: density
          over: {v: [-inf, inf], "x[9]": [-inf, inf]}
          log_density: logpdf(normal(0, 3), v) + sum(logpdf(normal(0, exp(v / 2)), x))
          outputs: v
        n: 5000
        """;

    [Theory]
    [InlineData("discrete([k - 1, k + 1], [1, 2])")]
    [InlineData("discrete([k - 1, k + 0.5, k + 1])")]
    public void AProposalMayListTheNeighboursOfAnInteger(string proposal) => Lab.Row($$$"""
        target: {type: density, over: {k: {integers: [-inf, inf]}}, log_density: -abs(k - 3), outputs: k == 3}
        sampler: {type: metropolis_hastings, proposal: {k: "{{{proposal}}}"}}
        n: 2e4
        """).Is(Math.Tanh(0.5), 0.01);

    [Theory]
    [InlineData("nuts", 0.02)]
    [InlineData("{type: nuts, metric: dense, start: {b: 1e4, sigma: 1e-3}}", 0.02)]
    [InlineData("metropolis", 0.05)]
    public void CopesWithARawRegression(string sampler, double share)
    {
        ExperimentResults results = Lab.Run($"{RawRegression}\nsampler: {sampler}");
        foreach ((string name, double exact) in new[] { ("b[1]", -4e4), ("b[2]", 25), ("b[3]", 0.002) })
        {
            results.Of(name).Is(exact, share * results.Of(name).Diagnostics["sd"].Value);
        }
    }

    /// <summary>A von Mises density, for which the mean cosine is cos 3 · I₁(8)/I₀(8).</summary>
    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    public void AnAngleWhosePeakStraddlesTheEndsIsCovered(string sampler)
    {
        ResultRow row = Lab.Row($$"""
            target:
              type: density
              over: {t: [-pi, pi]}
              log_density: 8 * cos(t - 3)
              outputs: cos(t)
              exact: cos(3) * 0.9352354935294387
            sampler: {{sampler}}
            n: 2000
            replications: 200
            """);
        row.Is(row.Exact.Value, 3e-4);
        row.Covers();
    }

    [Fact]
    public void AQuantileBeyondTheRecordIsToldToAddChains() => Assert.Contains("raise chains to about", Lab.Run("""
        target: {type: density, over: {x: [-inf, inf]}, log_density: -x^2 / 2, quantiles: [0.975]}
        stop: {half_width: 0.001, max_n: 1e4}
        """).Of("x@0.975").Findings.Single().Message);

    [Fact]
    public void TheAutomaticMetricShortensTrajectoriesAlongARidge()
    {
        const string Ridge = """
            target:
              type: density
              over: {"z[30]": [-inf, inf]}
              log_density: -sum(z^2) / 2 - 1000 * (z[1] - z[2])^2
              outputs: z[1]^2
            n: 2000
            """;
        ResultRow automatic = Lab.Row(Ridge), diagonal = Lab.Row(Ridge + "\nsampler: {type: nuts, metric: diagonal}");
        automatic.Is(0.5 + (0.5 / 4001), 0.02);
        Assert.InRange(automatic.Diagnostics["leapfrog_steps"].Value, 3, diagonal.Diagnostics["leapfrog_steps"].Value / 4);
    }

    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    [InlineData("gibbs")]
    public void ReachesANarrowModeFarAway(string sampler) => Lab.Row(
        $"target: {{type: density, over: {{x: [-inf, inf]}}, density: exp(-5e5 * (x - 1e9)^2), outputs: (x - 1e9)^2}}\n"
        + $"sampler: {sampler}\nn: 5000").Is(1e-6, 4e-8);

    [Fact]
    public void AFunnelIsNotTrusted() => Assert.NotEmpty(Lab.Row(Funnel).Findings);

    [Fact]
    public void AnUndeclaredEdgeDivergesButOneInWhereDoesNot()
    {
        const string Target = "n: 5000\nsampler: nuts\ntarget:\n  type: density\n  over: {x: [-inf, inf]}\n";
        Lab.Row(Target + "  density: exp(-x^2 / 2) * (x > 0)").Has("divergences");
        Lab.Row(Target + "  density: exp(-x^2 / 2)\n  where: x > 0").Is(Math.Sqrt(2 / Math.PI), 0.02);
    }

    [Theory]
    [InlineData(-10, 10)]
    [InlineData(0, 60)]
    public void TemperingWeighsModesThatOtherChainsReport(double first, double second)
    {
        string yaml = $$"""
            target:
              type: density
              over: {x: [-inf, inf]}
              density: 0.3 * pdf(normal({{first}}, 1), x) + 0.7 * pdf(normal({{second}}, 0.5), x)
            n: 10000
            """;
        Lab.Row(yaml + "\nsampler: parallel_tempering").Is((0.3 * first) + (0.7 * second), 0.015 * (second - first));
        Lab.Row(yaml + "\nsampler: {type: nuts, chains: 32}", "n=300").Has("not_mixed");
    }

    [Theory]
    [InlineData("{x: [-inf, inf]}", "5000 < x < 5000.001", "x", 5000.0005, 2e-5)]
    [InlineData("{'x[12]': [0, 1]}", "sum(x) < 0.1", "sum(x)", 0.1 * 12 / 13, 1e-3)]
    [InlineData("{'x[8]': [0, 1]}", "x[1:7] < x[2:8]", "x[2]", 2.0 / 9, 0.01)]
    [InlineData("{'k[2]': {integers: [0, 50]}}", "sum(k) == 90", "k[1]", 45, 0.3)]
    public void FindsItsWayIntoASmallRegion(string over, string where, string output, double exact, double mostError) =>
        Lab.Row($"target: {{type: density, over: {over}, density: 1, where: '{where}', outputs: '{output}'}}\nn: 40000")
            .Is(exact, mostError);

    [Fact]
    public void GivesUpWhenTheRegionIsEmpty() => Assert.Matches(
        "^test.yaml:5:.*'where' was false",
            Lab.Failure("target:\n  type: density\n  over: {x: [0, 1]}\n  density: 1\n  where: x > 2\nn: 100"));

    [Fact]
    public void AProposalMatrixIsCorrectedForItsAsymmetry() => Lab.Row("""
        target: {type: density, over: {k: {integers: [0, 2]}}, density: 1 + 3 * k}
        sampler: {type: metropolis_hastings, proposal_matrix: [[0.1, 0.8, 0.1], [0.6, 0.1, 0.3], [0.2, 0.7, 0.1]]}
        n: 50000
        """).Is(1.5, 0.005);

    [Fact]
    public void GibbsDrawsDependentElementsInTurnAndKeepsToTheRegion() => Lab.Run("""
        target: {type: density, over: {"z[2]": [0, inf]}, log_density: "-(sum(z^2) - 1.6 * prod(z)) / 0.72"}
        sampler: {type: gibbs, conditionals: {z: "normal(0.8 * (sum(z) - z), 0.6)"}}
        n: 20000
        """).Of("z[1]").Is(0.903075570575885, 0.01);

    [Theory]
    [InlineData("x: [-inf, inf]", "-x^2 / 2", "truncated(normal(0, 1), -2, 2)")]
    [InlineData("'x[3]': [-inf, inf]", "-sum(x^2) / 2", "truncated(normal(0, 1), 0, inf)")]
    [InlineData("x: {integers: [1, 3]}", "log(x)", "discrete([1, 2], [1, 2])")]
    public void AConditionalThatIsCutShortStopsTheRun(string over, string logDensity, string conditional) =>
        Assert.Matches("^test.yaml:2:.*conditional of 'x'", Lab.Failure($$$"""
            target: {type: density, over: { {{{over}}} }, log_density: {{{logDensity}}}}
            sampler: {type: gibbs, conditionals: {x: "{{{conditional}}}"}}
            n: 100
            """));

    [Theory]
    [InlineData("[-inf, inf]", "pdf(student_t(3), x)", "normal(0, 1)", true)]
    [InlineData("[0, inf]", "exp(-x)", "exponential(3)", true)]
    [InlineData("[0, inf]", "exp(-x)", "exponential(1.2)", false)]
    [InlineData("[-inf, inf]", "exp(-x^2 / 2)", "normal(0, 30)", false)]
    public void AnIndependenceProposalWithTooLightATailIsReported(string range, string density, string proposal, bool heavy) =>
        Assert.Equal(heavy, Lab.Row($$$"""
            target: {type: density, over: {x: {{{range}}}}, density: "{{{density}}}"}
            sampler: {type: metropolis_hastings, proposal: {x: "{{{proposal}}}"}}
            n: 1e4
            """).Findings.Any(finding => finding.Id == "heavy_tail"));

    /// <summary>Capture and recapture. Near N = 10¹⁸ the formula's rounding stands higher than its mode.</summary>
    [Theory]
    [InlineData("metropolis", 100)]
    [InlineData("gibbs", 100)]
    [InlineData("parallel_tempering", 4)]
    public void RoundingFarOutTrapsNoChain(string sampler, int replications)
    {
        double[] sizes = [.. Enumerable.Range(150, 100_000).Select(size => (double)size)];
        double[] weights = [.. sizes.Select(size =>
            Enumerable.Range(100, 50).Aggregate(1.0, (product, k) => product * (size - k) / 500)
            / Enumerable.Range(0, 60).Aggregate(size, (product, k) => product * (size - k) / 500))];
        Lab.Row($$$"""
            target:
              type: density
              over: {N: {integers: [150, inf]}}
              log_density: lgamma(N - 99) - lgamma(N - 149) - lgamma(N + 1) + lgamma(N - 59) - log(N)
            sampler: {{{sampler}}}
            n: 4000
            replications: {{{replications}}}
            """).Is(sizes.Zip(weights, (size, weight) => size * weight).Sum() / weights.Sum(), 2);
    }

    [Fact]
    public void MassWhereTheDensityIsRoundingIsReported() => Lab.Row("""
        target: {type: density, over: {x: [1, inf]}, log_density: lgamma(x) - lgamma(x + 1), outputs: log(x)}
        sampler: gibbs
        n: 2000
        """).Has("imprecise_density");

    [Fact]
    public void AWrongConditionalStopsTheRun() => Assert.Matches("^test.yaml:2:.*not the conditional of 'x'", Lab.Failure("""
        target: {type: density, over: {x: [-inf, inf], y: [-inf, inf]}, log_density: -(x^2 - 1.6 * x * y + y^2) / 0.72}
        sampler: {type: gibbs, conditionals: {x: "normal(0.8 * y, 0.36)"}}
        n: 100
        """));

    /// <summary>
    /// A checkpoint can fall after any step, and the runner's own pauses follow the clock, so each is tried here.
    /// </summary>
    [Theory]
    [InlineData("nuts")]
    [InlineData("metropolis")]
    [InlineData("gibbs")]
    [InlineData("parallel_tempering")]
    public void AChainSavedAfterEveryStepGoesOnAsIfItWereNot(string sampler)
    {
        const int Steps = 120;
        using var lab = new Lab();
        var cell = lab.Plan($"{RawRegression}\nsampler: {{type: {sampler}, warmup: {Steps}}}").Simulations[0].Cells[0];
        var model = ((WalkSampler)cell.Sampler.Strategy).Model(Density.Read(cell));
        double[] Draws(Func<Chain, Chain> pause)
        {
            Chain chain = model.Start(new(1, 0, 0), 0);
            for (int step = 0; step < Steps; step++)
            {
                (chain = pause(chain)).Warm(1, Crew.Alone);
            }

            chain.EndWarmup();
            var block = new DrawBlock(new double[4 * 5], 5);
            pause(chain).Sample(block, Crew.Alone);
            return block.Values;
        }

        Assert.Equal(Draws(chain => chain), Draws(chain => Archive.Copy(chain, model.Start(new(1, 0, 0), 0))));
    }
}
