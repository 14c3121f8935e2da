using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Core.Storage;
using McRunner.Numerics.Storage;
using McRunner.Tests.Support;

namespace McRunner.Tests.Running;

public class RunnerTests
{
    private const string Study = """
        target:
          type: integral
          over: {x: [0, 1]}
          integrand: exp(a * x)
          exact: expm1(a) / a
        sweep: {a: [1, 2]}
        methods:
          large: {n: 300001}
          small: {n: 50}
          classic: {n: 100, generator: r}
          stopped: {stop: {std_error: 0.02}}
        seeds: [5, 6]
        replications: 3
        """;

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(1000)]
    public void Shards_merged_in_any_order_give_the_bits_of_a_plain_run(int count)
    {
        using var lab = new Lab();
        Plan plan = lab.Plan(Study);
        var all = new Ledger(plan);
        foreach (int index in Enumerable.Range(1, count).OrderBy(index => index * 7919 % 31))
        {
            var own = new Ledger(plan);
            new Supervisor(new(plan, own, new Shard(index, count).Stretches(plan), 1), null, null).Run(default);
            all.Add(Archive.Copy(own, new Ledger(plan)));
        }

        Assert.Equal(Lab.Bits(Lab.Finish(lab.Plan(Study), threads: 3)), Lab.Bits(new(plan, all)));
    }

    [Fact]
    public void Shards_split_one_large_replicate_evenly()
    {
        using var lab = new Lab();
        Plan plan = lab.Plan("target: {type: integral, over: {x: [0, 1]}, integrand: x}\nn: 1e12");
        long[] leaves =
            [.. Enumerable.Range(1, 10).Select(index => new Shard(index, 10).Stretches(plan).Sum(one => one.End - one.Start))];
        Assert.Equal(plan.Simulations[0].Pieces, leaves.Sum());
        Assert.InRange(leaves.Max() - leaves.Min(), 0, 1);
    }

    [Fact]
    public void More_methods_points_and_replications_leave_the_existing_replicates_as_they_were()
    {
        using var lab = new Lab();
        HashSet<string> Rows(params string[] settings) =>
            [.. CsvFiles.ReplicateRecords(Lab.Finish(lab.Plan(Study, settings))).Select(record => string.Join(',', record))];
        Assert.ProperSubset(Rows("sweep.a=[3, 2, 1]", "replications=4", "seeds=[4, 6, 5]", "methods.more.n=10"), Rows());
    }

    [Fact]
    public void A_failure_names_its_cell_seed_and_replicate() => Assert.Matches(
        @"test.yaml:4:\d+: .*x = .*\(a = -1, seed 9, replicate 1\)",
        Lab.Failure("target:\n  type: integral\n  over: {x: [0, 1]}\n  integrand: sqrt(a + x)\nsweep: {a: "
            + "[1, -1]}\nseed: 9\nn: 100"));

    [Fact]
    public void Statistics_over_replicates_follow_their_formulas()
    {
        Estimate[] replicates = [.. new[] { 1.0, 2, 3, 6 }.Select(value => new Estimate(value, 1, value - 1.5, value + 1.5, 9))];
        Dictionary<string, double> measures = new ReplicateStatistics(replicates, exact: 2).Diagnostics();
        double spread = Math.Sqrt(14.0 / 3), mse = 4.5, mseError = Math.Sqrt((12.25 + 20.25 + 12.25 + 132.25) / 12);
        double[] expected = [spread, spread / Math.Sqrt(6), 1, spread / 2, Math.Sqrt(mse), mseError / (2 * Math.Sqrt(mse)), 0.75,
            Math.Sqrt(3) / 8];
        Assert.Equal(
            ["empirical_se", "empirical_se_se", "bias", "bias_se", "rmse", "rmse_se", "coverage", "coverage_se"], measures.Keys);
        Assert.Equal(expected, measures.Values, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Theory]
    [InlineData(1.0, 0, 3)]
    [InlineData(2.5, 380, 400)]
    public void Replicates_disagree_only_when_they_scatter_beyond_their_errors(double trueError, int fewest, int most)
    {
        var source = new McRunner.Numerics.Random.RandomSource(new(1, 0, 0));
        int alarms = Enumerable.Range(0, 400).Count(_ => Core.Findings.ReplicatesDisagree.Check(new(
            [.. Enumerable.Range(0, 30).Select(_ => Estimate.Of(trueError * source.Normal(), 1, 1000, 0.95))],
                double.NaN)) is not null);
        Assert.InRange(alarms, fewest, most);
    }

    [Theory]
    [InlineData("1/2", null)]
    [InlineData("0.51", "exact_missed")]
    public void A_wrong_exact_value_is_a_finding(string exact, string finding) => Assert.Equal(
        finding, Lab.Row($"target: {{type: integral, over: {{x: [0, 1]}}, integrand: "
            + $"x, exact: {exact}}}\nn: 1e5").Findings.SingleOrDefault()?.Id);

    [Fact]
    public void An_exact_value_needs_only_one_method_that_estimates_it()
    {
        const string Yaml = """
            target: {type: density, over: {x: [0, 1]}, density: x, exact: {log_normalizer: log(1 / 2)}}
            methods: {chain: {sampler: nuts}, draws: {sampler: rejection}}
            n: 500
            """;
        Assert.Equal("draws", Lab.Run(Yaml).Results.Single(row => row.Exact is not null).Method);
        Assert.Contains("Did you mean 'log_normalizer'?", Lab.Refusal(Yaml.Replace("normalizer", "normaliser")));
    }

    [Fact]
    public void A_paired_difference_has_the_error_of_the_differences()
    {
        const int N = 100_000;
        Comparison difference = Assert.Single(Lab.Run(
            $"target: {{type: integral, over: {{x: [0, 1]}}, integrand: x^a}}\nsweep: {{a: [1, 2]}}\ncommon_random_numbers: "
                + $"true\nn: {N}").Comparisons);
        double error = Math.Sqrt(1.0 / 180 / N);
        Assert.InRange(difference.StdError.Value / error, 0.85, 1.15);
        Assert.InRange((difference.Estimate.Value + (1.0 / 6)) / error, -4, 4);
    }

    [Fact]
    public void The_library_runs_a_file_or_says_what_is_wrong_with_it()
    {
        string pi = Path.Combine(Lab.Root, "experiments", "pi.yaml");
        ResultRow row = MonteCarlo.Run(pi, new() { Overrides = ["n=1e4"], Threads = 1 }).Results.Single();
        Assert.InRange((row.Estimate.Value - Math.PI) / row.StdError.Value, -4, 4);
        Assert.Contains("at least 1",
            Assert.Throws<ExperimentException>(() => MonteCarlo.Run(pi, new() { Overrides = ["n=0"] })).Message);
        Assert.ThrowsAny<OperationCanceledException>(
            () => MonteCarlo.Run(pi, new() { Overrides = ["n=1e15"] }, new(canceled: true)));
    }
}
