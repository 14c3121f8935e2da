using McRunner.Core.Findings;
using McRunner.Tests.Support;
using static McRunner.Tests.Integration.Rows;

namespace McRunner.Tests.Integration;

public class FindingTests
{
    [Theory]
    [InlineData("x: cauchy(0, 1)", "x", "n: 1e4", "heavy_tail")]
    [InlineData("x: cauchy(0, 1)", "x", "n: 1e5\nsampler: antithetic", "heavy_tail")]
    [InlineData("x: uniform(0, 1)", "-x^-0.8", "n: 1e5\nsampler: sobol", "heavy_tail")]
    [InlineData("x: uniform(0, 1)", "x^-0.8", "n: 1e5\nsampler: stratified", "heavy_tail")]
    [InlineData("x: uniform(0, 1)", "x^-0.8", "n: 100\nreplications: 1000", "heavy_tail")]
    [InlineData("x: exponential(1)", "x", "n: 1e5\nsampler: {type: importance, proposal: {x: exponential(4)}}", "heavy_tail")]
    [InlineData("x: lognormal(0, 2)", "x", "n: 200", "small_sample")]
    [InlineData("x: normal(0, 1)", "max(x - 3.7, 0)", "n: 2e4", "few_hits")]
    [InlineData("x: normal(0, 1)", "max(x - 9, 0)",
        "n: 2e4\nestimator: {type: control_variates, controls: [{formula: x, mean: 0}]}", "few_hits")]
    [InlineData("x: uniform(0, 1)", "floor(2 * x)", "n: 1024\nsampler: sobol", "few_hits")]
    [InlineData("x: uniform(0, 1)", "floor(2 * x)", "n: 1000\nsampler: stratified", "few_hits")]
    [InlineData("x: uniform(0, 1)", "floor(2 * x)", "n: 1000\nsampler: antithetic", "few_hits")]
    [InlineData("x: uniform(0, 1)", "x < 0.5", "n: 1e4\nsampler: {type: stratified, allocation: optimal}", "few_hits")]
    [InlineData("x: uniform(0, 2)", "exp(x)",
        "n: 1e4\nestimator: {type: control_variates, controls: [{formula: x, mean: 1.1}]}", "exact_missed")]
    [InlineData("x: uniform(0, 1)", "x", "n: 100\ngenerator: {type: lcg, multiplier: 5, increment: 1, modulus: 16}",
        "generator_repeats")]
    [InlineData("x: uniform(0, 1)", "x", "n: 1000\ngenerator: {type: lcg, multiplier: 2^22 + 1, modulus: 2^31}",
        "generator_repeats")]
    public void An_error_bar_that_cannot_hold_is_named(string variable, string output, string method, string id) =>
        Assert.Contains(id, Lab.Row(Expectation(variable, output, method)).Ids());

    [Theory]
    [InlineData("1 / a", true)]
    [InlineData("floor(a)", true)]
    [InlineData("1 / (a + 1)", false)]
    [InlineData("(a + 1) / (b + 1)", false)]
    [InlineData("3 * (a + 1e6) - 3 * a", false)]
    [InlineData("s - a^2", false)]
    public void A_derived_quantity_is_doubted_where_it_bends_within_its_errors(string formula, bool doubted)
    {
        string outputs = $"{{a: x, b: x + 1e-6 * y, s: x^2}}\n  derived: {{d: {formula}}}";
        ResultRow row = Lab.Run(Expectation("x: normal(0, 1); y: normal(0, 1)", outputs)).Results[3];
        Assert.Equal(doubted ? ["small_sample"] : [], row.Ids());
    }

    [Fact]
    public void A_pole_is_found_however_close_it_lies() => Assert.All([1, 0.3, 0.05], (double distance) =>
        Assert.NotNull(Curved.Check(Curved.Departure(x => (1 / (distance + x)) - (1 / distance)) * distance * distance)));

    [Fact]
    public void No_hits_give_the_exact_binomial_bound()
    {
        ResultRow row = Lab.Row(Integral("x: [0, 4]", "x < 1e-12", "n: 1000"));
        Assert.Equal((0, null, 0), (row.Estimate, row.StdError, row.Lower));
        Assert.Equal(4 * (1 - Math.Pow(0.025, 1e-3)), row.Upper.Value, 1e-12);
    }

    [Fact]
    public void Zeros_of_unknown_scale_give_no_interval()
    {
        ResultRow row = Lab.Row(Expectation("x: normal(0, 1)", "max(x - 9, 0)"));
        Assert.Equal((0, null, null), (row.Estimate, row.StdError, row.Upper));
    }

    /// <summary>The jump lies on, or just beside, an edge between slices or the centre of the mirror.</summary>
    [Theory]
    [InlineData("antithetic")]
    [InlineData("stratified")]
    [InlineData("latin_hypercube")]
    [InlineData("sobol")]
    public void An_indicator_that_shows_no_scatter_has_a_bound_that_holds_and_stops(string sampler)
    {
        string Yaml(string rest) =>
            Expectation("x: uniform(0, 1)", "x < 0.5 + d\n  exact: 0.5 + d", $"sampler: {sampler}\n{rest}");
        Assert.All(
            Lab.Run(Yaml("n: 1024\nsweep: {d: [0, 5e-4, 1e-3, 2e-3, 3e-3]}\nreplications: 400")).Results,
            row => Assert.InRange(row.Diagnostics["coverage"].Value, 0.92, 1));
        ResultRow stopped = Lab.Row(Yaml("parameters: {d: 0}\nstop: {half_width: 0.01, min_n: 1024, max_n: 1e5}"));
        stopped.AssertSound(0.5);
        Assert.InRange(stopped.StdError.Value, 1e-3, 5e-3);
    }

    [Theory]
    [InlineData("x: normal(2, 1)", "x", "sampler: antithetic", 2)]
    [InlineData("x: binomial(4, 0.5)", "x > 2", "sampler: stratified", 5.0 / 16)]
    [InlineData("x: uniform(0, 1)", "3 * x + 1", "estimator: {type: control_variates, controls: [{formula: x, mean: 0.5}]}", 2.5)]
    [InlineData("x: exponential(1)", "exp(-x)", "sampler: {type: importance, proposal: {x: exponential(2)}}", 0.5)]
    [InlineData("r: gamma(3, 2 * a)", "-a^2 / 2 + (a - 1) / r", "parameters: {a: 1}", -0.5)]
    [InlineData("x: bernoulli(0); y: binomial(3, 1); z: normal(0, 1)", "x * z + y", "", 3)]
    public void A_method_that_leaves_no_variance_is_exact_and_stops_at_once(
        string variable, string output, string method, double exact)
    {
        ResultRow row = Lab.Row(Expectation(variable, output, $"{method}\nstop: {{std_error: 1e-12, max_n: 1e5}}"));
        row.AssertSound(exact);
        Assert.Equal(1000, row.N);
    }

    [Fact]
    public void The_lumped_tail_of_a_count_is_within_the_error() =>
        Lab.Row(Expectation("w: poisson(3)", "w^2", "n: 1000\nsampler: stratified")).AssertSound(12);

    /// <summary>Each has nearly all its variance in one slice, which most replicates barely sample.</summary>
    [Theory]
    [InlineData("x: uniform(0, 1)", "x + (x < 1 / pi)", "0.5 + 1 / pi", "sampler: sobol\nn: 8192")]
    [InlineData("x: uniform(0, 1)", "x + (x < 1 / pi)", "0.5 + 1 / pi", "sampler: latin_hypercube\nn: 300")]
    [InlineData("x: uniform(0, 1)", "x + (x < 0.30001)", "0.80001", "sampler: {type: stratified, strata: 2000}\nn: 4000")]
    [InlineData("y: uniform(0, 1); w: bernoulli(0.2501)", "y + w", "0.7501", "sampler: sobol\nn: 4096")]
    [InlineData("z: normal(0, 1)", "exp(z)", "exp(0.5)", "sampler: sobol\nn: 4096")]
    public void A_jump_or_an_unbounded_end_does_not_spoil_the_coverage(string variables, string output,
        string exact, string method) =>
        Assert.InRange(Lab.Row(Expectation(variables, $"{output}\n  exact: {exact}", $"{method}\nreplications: 400"))
            .Diagnostics["coverage"].Value, 0.92, 1);

    [Fact]
    public void Sound_rows_seldom_have_a_finding()
    {
        IReadOnlyList<ResultRow> rows = Lab.Run(Expectation(
            "z[100]: normal(0, 1); g[100]: exponential(1); p[100]: poisson(2); u[100]: uniform(0, 1)",
            "{z: z, g: g, p: p, hit: u < 0.1, bump: exp(-(10 * z)^2)}",
            "n: 3000\nmethods: {a: {sampler: random}, b: {sampler: antithetic}, c: {sampler: stratified}}")).Results;
        Assert.InRange(rows.Count(row => row.Findings.Count > 0), 0, rows.Count / 100);
    }
}
