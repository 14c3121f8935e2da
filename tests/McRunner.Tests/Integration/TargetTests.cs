using McRunner.Core.Results;
using McRunner.Tests.Support;
using static McRunner.Tests.Integration.Rows;

namespace McRunner.Tests.Integration;

public class TargetTests
{
    private static readonly string Folder = Path.Combine(Lab.Root, "tests", "McRunner.Tests", "Integration", "Cases");

    public static TheoryData<string> Cases => [.. Directory.GetFiles(Folder).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_row_of_a_case_holds_its_exact_value(string file) =>
        Assert.All(Lab.Run(File.ReadAllText(Path.Combine(Folder, file))).Results, row => row.AssertSound(row.Exact.Value));

    [Theory]
    [InlineData("-inf", "x^2 * exp(x) / (1 + exp(x))^2", Math.PI * Math.PI / 3)]
    [InlineData("0", "x^2 * exp(x) / (exp(x) - 1)^2", Math.PI * Math.PI / 3)]
    [InlineData("-inf", "exp(-x) * exp(-exp(-x))", 1)]
    [InlineData("0", "x^100 * exp(-x) / gamma(101)", 1)]
    [InlineData("-inf", "-x * sinh(x) * exp(-2 * abs(x))", -8.0 / 9)]
    [InlineData("1", "exp(x) / (exp(x) - 1) * (1 - exp(-x)) / x^1.9", 1 / 0.9)]
    [InlineData("1", "expm1(x) * exp(-x) / (1 - exp(-x)) / x^1.9", 1 / 0.9)]
    public void Factors_may_overflow_far_out_where_their_product_does_not(string lower, string integrand, double exact) =>
        Lab.Row(Integral($"x: [{lower}, inf]", integrand, "n: 1e5")).AssertSound(exact);

    [Fact]
    public void An_output_may_overflow_where_its_weight_underflows() =>
        Lab.Row(Expectation("x: normal(0, 1)", "exp(x)", "sampler: {type: importance, proposal: {x: \"cauchy(1, 1)\"}}\nn: 1e5"))
            .AssertSound(Math.Exp(0.5));

    [Fact]
    public void A_derived_error_carries_the_covariance()
    {
        IReadOnlyList<ResultRow> rows = Lab.Run(
            Expectation("x: normal(0, 1); y: normal(0, 1)", "{a: x + 0.001 * y, b: x}\n  derived: {gap: a - b}")).Results;
        Assert.Equal(1, rows[2].StdError.Value / (0.001 / Math.Sqrt(2e4)), 0.02);
    }

    [Fact]
    public void A_ratio_is_taken_after_pooling()
    {
        // The replicates' own rates average 1.5.
        string yaml = Expectation("x: exponential(1)", "{mean: x}\n  derived: {rate: 1 / mean}", "n: 3\nreplications: 5000");
        Assert.Equal(1, Lab.Run(yaml).Results[1].Estimate.Value, 4 / Math.Sqrt(15_000));
    }

    [Fact]
    public void An_empty_range_gives_exactly_zero() => Lab.Row(Integral("x: [2, 2], y: [0, 1]", "x / y")).AssertSound(0);

    [Fact]
    public void One_point_has_no_error_but_many_replicates_of_it_do()
    {
        Assert.Null(Lab.Row(Integral("x: [0, 1]", "x", "n: 1")).StdError);
        Assert.Equal(Math.Sqrt(1.0 / 12 / 1000), Lab.Row(Integral("x: [0, 1]", "x", "n: 1\nreplications: 1000"))
            .StdError.Value, 6e-4);
    }

    [Fact]
    public void Another_variable_leaves_the_draws_of_the_first_alone() => Assert.Equal(
        Lab.Row(Expectation("x: normal(0, 1)", "x")).Estimate,
            Lab.Row(Expectation("z[300]: uniform(0, 1); x: normal(0, 1)", "x + 0 * sum(z)")).Estimate);

    [Theory]
    [InlineData("sampler: random")]
    [InlineData("sampler: antithetic")]
    [InlineData("sampler: sobol")]
    [InlineData("generator: r")]
    public void An_undefined_value_stops_the_run_at_its_formula_and_point(string method) => Assert.Matches(
        @"test\.yaml:4:18: .*x = -0\.\d+.*sqrt\(-0\.\d+\) is not a number",
        Lab.Failure(Integral("x: [-0.01, 1], \"y[20]\": [0, 1]", "1 + sqrt(x) + sum(y)", $"n: 5000\n{method}")));

    [Theory]
    [InlineData("x: 1", "two bounds")]
    [InlineData("x: [0, y], y: [0, 1]", "only those written before")]
    [InlineData("x: [0, sqrt(-1)]", "not a number")]
    [InlineData("x: [0, 1], \"x[2]\": [0, 1]", "already a variable")]
    [InlineData("\"x[2]\": [0, \"seq(1, 3)\"]", "length 2")]
    public void Faulty_bounds_are_refused(string over, string message) =>
        Assert.Contains(message, Lab.Refusal(Integral(over, "sum(x)")));

    [Theory]
    [InlineData("n: 3000")]
    [InlineData("n: 3000\nsampler: antithetic")]
    [InlineData("n: 3000\ngenerator: r")]
    [InlineData("n: 3000\nsampler: vegas")]
    [InlineData("stop: {std_error: 0.01}")]
    public void Saved_draws_are_those_of_the_estimate(string method)
    {
        using var lab = new Lab();
        ResultAssembly run = Lab.Finish(
            lab.Plan(Integral("x: [0, 1], y: [0, 1]", "exp(x + y)", $"{method}\nsave: {{draws: 1e5}}")));
        DrawTable draws = run.Cells[0].Outcome.Draws;
        Assert.Equal(["x", "y", "integral"], draws.Columns.Take(3));
        double mean = draws.Values.Chunk(draws.Columns.Count).Average(
            row => Math.Exp(row[0] + row[1]) * (row.Length > 3 ? row[3] : 1));
        Assert.Equal(run.Results.Results[0].Estimate.Value, mean, 1e-12);
    }

    [Theory]
    [InlineData("random")]
    [InlineData("sobol")]
    [InlineData("stratified")]
    public void Charts_end_at_the_estimate_and_show_the_integrand(string sampler)
    {
        StoredRun run = Lab.Stored(Integral("x: [0, 2]", "x^2", $"n: 2^16\nsampler: {sampler}"));
        Series Of(string kind) => run.Plots.Cells[0].Charts.Single(chart => chart.Kind == kind).Series[0];
        Series running = Of("convergence"), curve = Of("integrand");
        Assert.Equal((65536.0, run.Results.Results[0].Estimate.Value), (running.X[^1], running.Y[^1]));
        Assert.Equal(running.X.Order().Distinct(), running.X);
        Assert.All(running.Y.Zip(running.Upper), step => Assert.Equal(8.0 / 3, step.First, 2.5 * (step.Second - step.First)));
        Assert.Equal(curve.X.Select(x => x * x), curve.Y);
        Assert.Equal(1, Of("histogram").Y.Sum(), 1e-9);
    }
}
