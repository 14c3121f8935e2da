using McRunner.Tests.Support;
using static McRunner.Tests.Integration.Rows;

namespace McRunner.Tests.Integration;

public class MethodTests
{
    private const string Control = "{type: control_variates, controls: [{formula: x, mean: 0.5}]";

    private static readonly string[] Samplers =
    [
        "random", "antithetic", "stratified", "{type: stratified, allocation: optimal}", "latin_hypercube", "sobol", "vegas",
        "{type: importance, proposal: {x: \"triangular(-1, 1, 1)\"}}",
    ];

    private static readonly string[] Estimators =
    [
        "mean", "{type: hit_or_miss, height: 7.4}", Control + "}", Control + ", pilot: 256}",
            "{type: conditioning, expectation: (e - 1) * exp(x)}",
    ];

    public static TheoryData<string> EverySampler => [.. Samplers];

    /// <summary>
    /// Training finds the large tail of a t test and starves the small one on all three axes. The power is the noncentral t's.
    /// </summary>
    [Fact]
    public void Vegas_does_not_lose_a_region_that_its_axes_cannot_describe() => Assert.All(
        Lab.Run(Expectation(
            "x[3]: normal(0.5, 1)",
            "abs(mean(x) / sd(x) * sqrt(3)) > t\n  exact: 1 - t / sqrt(t^2 + 2) * exp(-0.75 / (t^2 + 2))",
            "parameters: {t: 'quantile(student_t(2), 0.975)'}\nsampler: vegas\n"
                + "sweep: {n: [2e3, 2e4]}\nreplications: 400")).Results,
        row => Assert.InRange(row.Diagnostics["coverage"].Value, 0.95 - (4 * 0.011), 0.95 + (4 * 0.011)));

    /// <summary>
    /// Five estimators on 400 replicates each: a coverage has a standard error of 1.1%, and a ratio of errors of 3.5%.
    /// </summary>
    [Theory]
    [MemberData(nameof(EverySampler))]
    public void Every_pairing_covers_and_states_its_true_error(string sampler) => Assert.All(
        Lab.Run(Pairings(sampler, "n: 2048\nreplications: 400")).Results, row =>
        {
            row.AssertSound(row.Exact.Value);
            Assert.Equal(0.95, row.Diagnostics["coverage"].Value, 0.044);
            Assert.Equal(1, row.StdError.Value * 20 / row.Diagnostics["empirical_se"].Value, 0.15);
        });

    [Theory]
    [MemberData(nameof(EverySampler))]
    public void Threads_and_checkpoints_change_no_bit(string sampler)
    {
        using var lab = new Lab();
        foreach (string size in new[] { "n: 2e4\nreplications: 2\ncommon_random_numbers: true", "stop: {std_error: 0.008}" })
        {
            string yaml = Pairings(sampler, size);
            Assert.Equal(Lab.Bits(Lab.Finish(lab.Plan(yaml), threads: 3)),
                Lab.Bits(Lab.FinishThroughCheckpoints(() => lab.Plan(yaml))));
        }
    }

    /// <summary>The exact standard deviations for ∫exp(x) on [0, 1], for each evaluation.</summary>
    [Theory]
    [InlineData("sampler: random", 0.491971)]
    [InlineData("sampler: antithetic", 0.088459)]
    [InlineData("sampler: {type: stratified, strata: 16}", 0.032237)]
    [InlineData("estimator: " + Control + "}", 0.062771)]
    [InlineData("estimator: {type: hit_or_miss, height: e}", 1.310832)]
    public void Errors_are_the_theoretical_ones(string method, double sd)
    {
        ResultRow row = Lab.Row(Integral("x: [0, 1]", "exp(x)", $"n: 1e5\n{method}"));
        Assert.Equal(1, row.StdError.Value * Math.Sqrt(1e5) / sd, 0.02);
        Assert.Equal(0.491971, row.Diagnostics["sd"].Value, 0.005);
    }

    [Fact]
    public void Constant_and_collinear_controls_change_nothing()
    {
        ResultRow With(string more) => Lab.Row(Integral(
            "x: [0, 2]", "exp(x)", $"n: 5000\nestimator: {{type: control_variates, controls: [{{formula: x, mean: 1}}{more}]}}"));
        ResultRow one = With(""), three = With(", {formula: 5, mean: 5}, {formula: 3 * x - 1, mean: 2}");
        one.AssertSound(Math.Exp(2) - 1);
        Assert.Equal(one.Estimate.Value, three.Estimate.Value, 1e-12);
        Assert.Equal(one.StdError.Value, three.StdError.Value, 1e-12);
    }

    [Theory]
    [InlineData("midpoint", "x * y", 9, 9)]
    [InlineData("trapezoid", "x * y", 10, 9)]
    [InlineData("simpson", "4 * x^3 * y^3", 30, 25)]
    [InlineData("gauss_legendre", "25 * x^9 * y^9", 25, 25)]
    [InlineData("gauss_legendre", "x * y", 90_000, 90_000)]
    public void A_quadrature_rule_is_exact_for_its_degree(string rule, string integrand, int n, int nodes)
    {
        ResultRow row = Lab.Row(
            Integral("x: [0, 1], y: [0, 1]", integrand, $"n: {n}\nsampler: {{type: quadrature, rule: {rule}}}"));
        Assert.Equal(0.25, row.Estimate.Value, 1e-14);
        Assert.Equal((nodes, null), (row.N, row.StdError));
    }

    [Theory]
    [InlineData("random", "{std_error: 0.002}", 60_509)]
    [InlineData("antithetic", "{half_width: 0.001}", 30_059)]
    [InlineData("{type: stratified, strata: 16}", "{relative_error: 1e-4}", 135_210)]
    public void A_rule_stops_soon_after_it_is_met(string sampler, string rule, double needed) =>
        Assert.InRange(Lab.Row(Integral("x: [0, 1]", "exp(x)", $"sampler: {sampler}\nstop: {rule}")).N,
            0.97 * needed, 1.09 * needed);

    [Fact]
    public void A_doubled_sobol_run_is_the_run_of_that_size()
    {
        ResultRow stopped = Lab.Row(Integral("x: [0, 1]", "exp(x)", "sampler: sobol\nstop: {std_error: 1e-5, min_n: 2}"));
        Assert.Equal(Lab.Row(Integral("x: [0, 1]", "exp(x)", $"sampler: sobol\nn: {stopped.N}")).Estimate.Value,
            stopped.Estimate.Value, 1e-15);
    }

    [Fact]
    public void A_run_of_zeros_never_stops()
    {
        ResultRow row = Lab.Row(Expectation("z: normal(0, 1)", "z > 8", "stop: {half_width: 0.1, max_n: 5e4}"));
        Assert.Equal(5e4, row.N);
        Assert.Equal(["few_hits", "tolerance_not_met"], row.Ids());
    }

    [Theory]
    [InlineData("z > 4.5", "truncated(exponential(1), 4.501, inf)")]
    [InlineData("abs(z) > 5", "truncated(normal(0, 1), 0, inf)")]
    [InlineData("z^2", "mixture([1, 1], truncated(normal(0, 1), -inf, 0), truncated(normal(0, 1), 1, inf))")]
    public void A_proposal_that_leaves_out_a_part_that_matters_is_caught(string output, string proposal) => Assert.Contains(
        "never reaches z = ", Lab.Failure(
            Expectation("z: normal(0, 1)", output, $"n: 100\nsampler: {{type: importance, proposal: {{z: \"{proposal}\"}}}}")));

    [Theory]
    [InlineData("z", "abs(z) > 3.5", "normal(3.5, 1)", true)]
    [InlineData("z", "abs(z) > 6", "normal(6, 1)", true)]
    [InlineData("z[10]", "abs(sum(z)) > 12", "normal(1.2, 1)", true)]
    [InlineData("z", "abs(z) > 3.5", "mixture([1, 1], normal(-3.5, 1), normal(3.5, 1))", false)]
    [InlineData("z[10]", "sum(z) > 12", "normal(1.2, 1)", false)]
    public void A_part_that_the_proposal_hardly_reaches_is_reported(string name, string output, string proposal, bool missed) =>
        Assert.Equal(missed ? ["heavy_tail"] : [], Lab.Row(Expectation(
            $"{name}: normal(0, 1)", output, $"n: 1e4\nsampler: {{type: importance, proposal: {{z: \"{proposal}\"}}}}")).Ids());

    [Fact]
    public void A_route_through_a_variable_without_a_proposal_is_reported() => Assert.Equal(["heavy_tail"], Lab.Row(Expectation(
        "x: normal(0, 1); y: normal(0, 1)", "max(x, y) > 5",
        "n: 1e4\nsampler: {type: importance, proposal: {x: 'normal(5, 1)'}}")).Ids());

    /// <summary>Stopping as soon as Cochran's rule holds would leave these means 2% low.</summary>
    [Theory]
    [InlineData("{type: expectation, variables: {x: 'lognormal(0, 1.5)'}, outputs: x}")]
    [InlineData("{type: density, over: {x: [0, 1]}, density: 1, outputs: 'quantile(lognormal(0, 1.5), x)'}\nsampler: rejection")]
    public void A_loose_rule_does_not_stop_on_a_sample_that_lacks_its_large_terms(string target)
    {
        ResultRow[] rows = [.. Lab.Run($"target: {target}\nstop: {{std_error: 10}}\nsweep: {{run: 'seq(1, 300)'}}").Results
            .Where(row => row.Quantity == "value")];
        Assert.Equal(1, rows.Average(row => row.Estimate.Value) / Math.Exp(1.125), 0.012);
        Assert.InRange(rows.Count(row => row.Lower <= Math.Exp(1.125) && Math.Exp(1.125) <= row.Upper) / 300.0, 0.89, 0.99);
    }

    [Fact]
    public void An_integrand_above_the_height_stops_the_run() =>
        Assert.Contains(
            "Raise 'height'", Lab.Failure(Integral("x: [0, 1]", "x", "n: 1000\nestimator: {type: hit_or_miss, height: 0.9}")));

    [Theory]
    [InlineData("n: 150\nsampler: {type: stratified, strata: 100}", "at least 200")]
    [InlineData("n: 150\nsampler: {type: stratified, by: y}", "no variable 'y'")]
    [InlineData("n: 1e12\nsampler: sobol", "Raise 'randomizations'")]
    [InlineData("n: 9\nsampler: {type: quadrature, rule: simpson}", "is infinite")]
    [InlineData("stop: {std_error: 1}\nsampler: quadrature", "no standard error")]
    [InlineData("n: 9\nsampler: quadrature\nestimator: " + Control + "}", "'mean'")]
    [InlineData("n: 99\nsampler: {type: sobol, randomizations: 3}\nestimator: " + Control + "}", "Raise 'randomizations'")]
    [InlineData("n: 9\nsampler: {type: importance, proposal: {x: poisson(1)}}", "both be discrete")]
    [InlineData("n: 9\nestimator: {type: conditioning, expectation: {other: x}}", "no output 'other'")]
    public void What_cannot_give_a_valid_answer_is_refused(string method, string message) =>
        Assert.Contains(message, Lab.Refusal(Integral("x: [0, inf]", "exp(-x)", method)));

    private static string Pairings(string sampler, string size) => Integral(
        "x: [0, 1], y: [0, 1]", "exp(x + y)\n  exact: (e - 1)^2",
        $"sampler: {sampler}\n{size}\nmethods:\n" + string.Concat(
            Estimators.Select((estimator, i) => $"  m{i}: {{estimator: {estimator}}}\n")));
}
