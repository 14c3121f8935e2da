using McRunner.Methods.Chains.Markov;
using McRunner.Tests.Support;

namespace McRunner.Tests.Chains;

public class MarkovChainTests
{
    private const string Three = "[[0.5, 0.4, 0.1], [0.3, 0.4, 0.3], [0.2, 0.3, 0.5]]";

    [Fact]
    public void Shares_match_the_stationary_distribution_and_their_sum_is_exact()
    {
        IReadOnlyList<ResultRow> rows = Lab.Run(Yaml(Three, "derived: {all: sum(share)}", "n: 1e5")).Results;
        foreach ((ResultRow row, double exact) in rows.Zip([21.0 / 62, 23.0 / 62, 18.0 / 62]))
        {
            Assert.Equal(exact, row.Exact.Value, 1e-15);
            Assert.Equal(exact, row.Estimate.Value, 4 * row.StdError.Value);
        }

        Assert.Equal(0, rows[3].StdError);
        Assert.Empty(rows.SelectMany(row => row.Findings).Select(finding => finding.Message));
    }

    [Theory]
    [InlineData(0.01, "autocorrelation")]
    [InlineData(0.7, "autocorrelation")]
    [InlineData(0.01, "{type: batch_means, batches: 500}")]
    public void Two_states_have_the_known_error(double p, string estimator)
    {
        ResultRow row =
            Lab.Row(Yaml($"[[1 - {p}, {p}], [{p}, 1 - {p}]]", "outputs: state == 1", $"n: 5e5\nestimator: {estimator}"));
        Assert.Equal(1, row.StdError.Value / Math.Sqrt(0.25 * (1 - p) / p / 2e6), 0.12);
    }

    [Theory]
    [InlineData("[[1, 0, 0], [0.3, 0.2, 0.5], [0, 0, 1]]", 2, "reducible", null)]
    [InlineData("[[0.5, 0.5, 0], [0.5, 0.5, 0], [0, 0, 1]]", 1, "reducible", 0.5)]
    [InlineData("[[0, 1], [1, 0]]", 1, "periodic", 0.5)]
    [InlineData("[[0, 0.5, 0.5, 0], [0, 0, 0, 1], [0, 0, 0, 1], [1, 0, 0, 0]]", 1, "periodic", 1.0 / 3)]
    public void A_matrix_without_a_single_limit_is_named(string matrix, int start, string id, double? exact)
    {
        ResultRow row = Lab.Run(Yaml(matrix, $"start: {start}", "n: 10001")).Results[0];
        Assert.Contains(id, row.Findings.Select(finding => finding.Id));
        Assert.DoesNotContain("exact_missed", row.Findings.Select(finding => finding.Id));
        Assert.Equal(exact ?? double.NaN, row.Exact ?? double.NaN, 1e-15);
    }

    [Theory]
    [InlineData(Three, "outputs: 7", 7)]
    [InlineData("[[1, 0], [0.5, 0.5]]", "outputs: state", 1)]
    [InlineData("[[0.5, 0.5, 0], [0, 0.5, 0.5], [0, 0.5, 0.5]]", "outputs: state == 1", 0)]
    public void An_output_that_cannot_vary_is_exact_and_clean(string matrix, string outputs, double value)
    {
        ResultRow row = Lab.Row(Yaml(matrix, outputs, "stop: {relative_error: 0.01}"));
        Assert.Equal((value, 0, value, 1000, 0), (row.Estimate, row.StdError, row.Exact, row.N, row.Findings.Count));
    }

    [Theory]
    [InlineData("[[0.5, 0.5], [0.3, 0.6]]", "start: 1", "3:29: Row 2 of 'transitions' sums to 0.9")]
    [InlineData("[[0.5, 0.3], [0.5, 0.7]]", "start: 1", "transpose")]
    [InlineData("[[1.5, -0.5], [0.5, 0.5]]", "start: 1", "between 0 and 1")]
    [InlineData("[[0.5, 0.5]]", "start: 1", "square")]
    [InlineData("0.5", "start: 1", "list of")]
    [InlineData(Three, "start: 4", "at most 3")]
    [InlineData(Three, "outputs: stat", "state")]
    public void Bad_input_is_refused_with_its_cause(string matrix, string key, string says) =>
        Assert.Contains(says, Lab.Refusal(Yaml(matrix, key, "n: 100")));

    [Fact]
    public void An_undefined_output_stops_the_run() =>
        Assert.Contains("state = 1", Lab.Failure(Yaml(Three, "outputs: log(state - 1)", "n: 100")));

    [Fact]
    public void Tiny_stationary_probabilities_keep_their_digits()
    {
        const double Up = 1e-9;
        const int States = 20;
        double[][] matrix = [.. Enumerable.Range(0, States).Select(from => Enumerable.Range(0, States).Select(to =>
            (to == Math.Min(from + 1, States - 1) ? Up : 0) + (to == Math.Max(from - 1, 0) ? 1 - Up : 0)).ToArray())];
        var classes = new StateClasses(matrix);
        double[] shares = classes.Stationary(Assert.Single(classes.Closed));
        Assert.Equal(1, shares[^1] / shares[0] / Math.Pow(Up / (1 - Up), States - 1), 1e-13);
    }

    [Fact]
    public void The_charts_show_the_state_against_its_exact_distribution()
    {
        var charts = Lab.Stored(Yaml(Three, "start: 1", "n: 1e5")).Plots.Cells[0].Charts;
        Assert.Equal(["convergence", "trace", "histogram", "autocorrelation"], charts.Select(chart => chart.Kind));
        Assert.All(charts[2].Series[0].Y.Zip(charts[2].Series[1].Y), pair => Assert.Equal(pair.Second, pair.First, 0.01));
    }

    private static string Yaml(string matrix, string key, string rest) =>
        $"target:\n  type: markov_chain\n  transitions: {matrix}\n  {key}\n{rest}";
}
