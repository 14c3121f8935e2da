using System.Diagnostics;
using System.Globalization;
using McRunner.Core.Results;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Tests.Support;

namespace McRunner.Tests.Integration;

public class ClassicGeneratorTests
{
    private const string Mixed = """
        target:
          type: expectation
          variables:
            a: exponential(2)
            b: normal(1, 3)
            u: uniform(-1, 1)
          outputs: a * b + u
        generator: r
        seed: 7
        n: 1500
        replications: 2
        """;

    /// <summary>The first and the 2000th draw of R 4.2 after set.seed(42).</summary>
    [Theory]
    [InlineData("Uniform", 0.91480604349635541, 0.95179900876246393)]
    [InlineData("Normal", 1.3709584471466685, 0.17348122912035346)]
    [InlineData("Exponential", 0.19833681178388843, 0.89327909162947461)]
    public void Draws_are_those_recorded_from_R(string variate, double first, double last)
    {
        double[] draws = Draws(42, Enum.Parse<Variate>(variate), 2000);
        Assert.Equal(first, draws[0], 1e-14);
        Assert.Equal(last, draws[^1], 1e-14);
    }

    [SkippableFact]
    public void Draws_are_those_of_the_installed_R()
    {
        string program = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "Rscript")).FirstOrDefault(File.Exists);
        Skip.If(program is null, "Rscript is not installed.");
        const string Script = "for (f in list(runif, rnorm, rexp)) { set.seed(2147483647); cat(sprintf('%.17g', f(20000)), '') }";
        using Process r = Process.Start(new ProcessStartInfo(program, ["-e", Script]) { RedirectStandardOutput = true });
        double[] theirs = [.. r.StandardOutput.ReadToEnd().Trim().Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        double[] ours = [.. Enum.GetValues<Variate>().SelectMany(variate => Draws(int.MaxValue, variate, 20_000))];
        Assert.Equal(theirs, ours, (a, b) => Math.Abs(a - b) < 1e-14);
    }

    /// <summary>set.seed(7); for (i in 1:2) print(mean(rexp(1500, 2) * rnorm(1500, 1, 3) + runif(1500, -1, 1)))</summary>
    [Fact]
    public void Variables_and_replicates_take_the_sequence_in_turn()
    {
        using var lab = new Lab();
        ResultAssembly run = Lab.FinishThroughCheckpoints(() => lab.Plan(Mixed));
        Assert.Equal([0.51670165475131069, 0.47598306361934761], run.Cells[0].Replicates(0).Select(each => each.Value),
            (a, b) => Math.Abs(a - b) < 1e-14);
    }

    /// <summary>Park and Miller's (1988) check of the minimal standard generator.</summary>
    [Fact]
    public void The_congruential_generator_reaches_its_published_value()
    {
        var sequence = new CongruentialSequence(16807, 0, int.MaxValue, 1);
        Assert.Equal(1043618065.0 / int.MaxValue, Enumerable.Range(0, 10_000).Select(_ => sequence.Next(Variate.Uniform))
            .ToArray()[^1]);
    }

    [Fact]
    public void A_full_period_includes_zero_and_is_plotted_in_pairs()
    {
        StoredRun run = Lab.Stored("""
            target: {type: integral, over: {x: [0, 1]}, integrand: x}
            generator: {type: lcg, multiplier: 5, increment: 3, modulus: 16}
            n: 16
            """);
        Assert.Equal(7.5 / 16, run.Results.Results[0].Estimate);
        Assert.Equal(0.5, run.Plots.Cells[0].Charts.Single(chart => chart.Kind == "pairs").Series[0].X[0]);
    }

    [Fact]
    public void What_R_cannot_do_is_refused()
    {
        Assert.Contains("'a' is 'gamma'", Lab.Refusal(Mixed.Replace("exponential(2)", "gamma(2, 1)")));
        Assert.Contains("no seed above", Lab.Refusal(Mixed, "seed=3e9"));
    }

    private static double[] Draws(uint seed, Variate variate, int count)
    {
        var sequence = new RSequence(seed);
        return [.. Enumerable.Range(0, count).Select(_ => sequence.Next(variate)).Select(
            x => variate == Variate.Normal ? Real.NormalQuantile(x) : x)];
    }
}
