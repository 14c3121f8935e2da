using McRunner.Core.Results;
using McRunner.Plugins;
using McRunner.Tests.Support;
using static McRunner.Tests.Chains.AutoregressionTarget;

namespace McRunner.Tests.Chains;

public class ChainEstimateTests
{
    private const string Exact = "exact: {mean_y: 0, variance: 1, upper: 1.2815515655446004}";

    [Theory]
    [InlineData("autocorrelation")]
    [InlineData("batch_means")]
    public void A_long_chain_has_the_known_errors(string estimator)
    {
        IReadOnlyList<ResultRow> rows = Rows($"phi: 0.8, {Exact}, derived: {{s: sqrt(variance)}}",
            $"n: 2.5e5\nestimator: {estimator}");
        double ofVariance = Math.Sqrt(2 * Autoregression.Time(0.64) / 1e6);
        Assert.Equal(1, rows[0].StdError.Value / 0.003, 0.1);
        Assert.Equal(1, rows[1].StdError.Value / ofVariance, 0.1);
        Assert.Equal(1, rows[3].StdError.Value / (ofVariance / 2), 0.1);
        Assert.Equal(9, rows[0].Diagnostics["tau"].Value, 1.5);
        Assert.Equal(1e6, rows[0].Diagnostics["ess"].Value * rows[0].Diagnostics["tau"].Value, 1e-3);
        Assert.Equal(1, rows[0].Diagnostics["sd"].Value, 0.01);
        Assert.All(rows, AssertSound);
    }

    [Theory]
    [InlineData("autocorrelation", 4, 500)]
    [InlineData("batch_means", 1, 2000)]
    public void The_intervals_of_means_variances_and_quantiles_cover(string estimator, int chains, int n)
    {
        IReadOnlyList<ResultRow> rows = Rows($"phi: 0.6, {Exact}, derived: {{z: upper - mean_y}}",
            $"n: {n}\nreplications: 1000\nestimator: {estimator}\nsampler: {{type: exact, chains: {chains}}}");
        Assert.All(rows, AssertSound);
        Assert.All(rows, row => Assert.Equal(0.95, row.Diagnostics["coverage"].Value, 4 * Math.Sqrt(0.95 * 0.05 / 1000)));
        Assert.All(rows,
            row => Assert.Equal(1, row.StdError.Value * Math.Sqrt(1000) / row.Diagnostics["empirical_se"].Value, 0.1));
    }

    [Fact]
    public void Short_replicates_pool_before_nonlinear_functions_and_are_linearised_at_the_pool()
    {
        // A replicate's own mean is often near 0, where the reciprocal and its slope blow up.
        IReadOnlyList<ResultRow> rows = Rows("phi: 0, output: x + 0.2, derived: {r: 1 / mean_y}, "
            + "exact: {mean_y: 0.2, variance: 1, upper: 1.4815515655446004}",
            "n: 50\nreplications: 2000\nsampler: {type: exact, chains: 1}");
        Assert.All(rows, row => Assert.InRange((row.Estimate.Value - row.Exact.Value) / row.StdError.Value, -4, 4));
        Assert.Equal(1, rows[3].StdError.Value / (25 / Math.Sqrt(1e5)), 0.2);
    }

    [Theory]
    [InlineData("1e-200 * x", 0, 1e-200)]
    [InlineData("1e150 * x", 0, 1e150)]
    [InlineData("1e9 + x", 1e9, 1)]
    public void Errors_follow_an_offset_or_a_scale(string output, double offset, double scale)
    {
        ResultRow plain = Rows("output: x", "n: 3000\nreplications: 2")[0],
            moved = Rows($"output: {output}", "n: 3000\nreplications: 2")[0];
        Assert.Equal(plain.Estimate.Value, (moved.Estimate.Value - offset) / scale, 1e-6);
        Assert.Equal(plain.StdError.Value, moved.StdError.Value / scale, 1e-6);
    }

    [Fact]
    public void A_rule_stops_the_chains_soon_after_it_is_met()
    {
        IReadOnlyList<ResultRow> rows = Rows("phi: 0.8, output: x / 2", "stop: {std_error: 0.01}");
        Assert.All(rows, row => Assert.True(row.StdError <= 0.01 && row.Findings.Count == 0));
        Assert.InRange(rows.Max(row => row.StdError.Value), 0.008, 0.01);
    }

    [Fact]
    public void Batches_that_agree_by_chance_do_not_stop_a_chain()
    {
        ResultRow row = Lab.Row("target: {type: markov_chain, transitions: [[0.9, 0.1], [0.2, 0.8]], outputs: state}\n"
            + "sampler: {type: simulate, chains: 1}\nestimator: batch_means\nstop: {half_width: 0.05}\nreplications: 1000");
        Assert.InRange(row.Diagnostics["coverage"].Value, 0.93, 0.98);
    }

    [Fact]
    public void A_skewed_estimate_has_a_longer_upper_side()
    {
        ResultRow row = Rows("output: exp(x)", "n: 500")[0];
        Assert.InRange((row.Upper.Value - row.Estimate.Value) / (row.Estimate.Value - row.Lower.Value), 1.03, 1.5);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.2815515655446004, 1)]
    public void A_discrete_quantile_is_exact_only_away_from_a_step(double shift, double width)
    {
        // The upper decile of x is 1.28, so with the second shift it lies right on a step of the floor.
        ResultRow row = Rows($"output: floor(x - {shift})", "n: 5000")[2];
        Assert.Equal(width, row.Upper - row.Lower);
    }

    [Fact]
    public void A_rule_that_is_not_met_says_so_on_the_rows_that_missed_it()
    {
        IReadOnlyList<ResultRow> rows = Rows("output: x / 100", "stop: {std_error: 1e-5, max_n: 5000}");
        Assert.Equal(5000, rows[0].N);
        Assert.Equal([["tolerance_not_met"], [], ["tolerance_not_met"]],
            rows.Select(row => row.Findings.Select(finding => finding.Id)));
    }

    [Fact]
    public void Common_random_numbers_narrow_a_difference()
    {
        // y(1.1) − y(1) = x/10, whose error is known.
        ResultAssembly run = Run("phi: 0.8, output: a * x", "n: 25000\nsweep: {a: [1, 1.1]}\ncommon_random_numbers: true");
        Assert.Equal(1, run.Results.Comparisons[0].StdError.Value / (0.1 * Math.Sqrt(9 / 1e5)), 0.15);
    }

    [Theory]
    [InlineData("n: 150001\nreplications: 2\nsampler: {type: exact, thin: 3, warmup: 777}\nsave: {draws: 100}")]
    [InlineData("stop: {std_error: 0.005}\nestimator: batch_means\ncommon_random_numbers: true")]
    public void Threads_and_checkpoints_change_no_bit(string rest)
    {
        using Lab lab = NewLab();
        string yaml = Yaml("derived: {z: upper / variance}", rest);
        Assert.Equal(Lab.Bits(Lab.Finish(lab.Plan(yaml), 3)), Lab.Bits(Lab.FinishThroughCheckpoints(() => lab.Plan(yaml))));
    }

    [Fact]
    public void Thinning_keeps_the_last_step_of_each_run()
    {
        double[] Draws(int thin) =>
            [.. Run("phi: 0.5", $"n: {6000 / thin}\nsampler: {{type: exact, chains: 1, thin: {thin}}}\nsave: {{draws: 6000}}")
            .Cells[0].Outcome.Draws.Values.Chunk(5).Select(row => row[3])];
        Assert.Equal(Draws(1).Where((_, step) => step % 3 == 2), Draws(3));
    }

    [Fact]
    public void A_third_party_can_supply_the_error()
    {
        using Lab lab = NewLab();
        lab.Registry.Add(new Independent());
        ResultRow row = Lab.Finish(lab.Plan(Yaml("output: 5 * x", "n: 1000\nestimator: independent"))).Results.Results[0];
        Assert.Equal(row.Diagnostics["sd"].Value / Math.Sqrt(4000), row.StdError.Value, 1e-12);
    }

    private static void AssertSound(ResultRow row)
    {
        Assert.InRange((row.Estimate.Value - row.Exact.Value) / row.StdError.Value, -4, 4);
        Assert.Empty(row.Findings.Select(finding => finding.Message));
    }

    private sealed class Independent : SeriesEstimator
    {
        public override string Name => "independent";

        public override string Summary => "Ignores the correlations.";

        public override Func<IReadOnlyList<double[]>, (double StdError, double Degrees)> Prepare(Settings settings) => chains =>
        {
            double[] values = [.. chains.SelectMany(chain => chain)];
            return (Math.Sqrt(values.Sum(value => value * value)) / values.Length, values.Length - 1);
        };
    }
}
