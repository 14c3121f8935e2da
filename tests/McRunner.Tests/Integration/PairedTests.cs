using McRunner.Tests.Support;
using static McRunner.Tests.Integration.Rows;

namespace McRunner.Tests.Integration;

public class PairedTests
{
    [Theory]
    [InlineData("sampler: random")]
    [InlineData("sampler: stratified")]
    [InlineData("sampler: sobol")]
    [InlineData("estimator: {type: control_variates, controls: [{formula: x, mean: 2}]}")]
    public void A_paired_difference_has_the_error_of_the_difference_itself(string method)
    {
        string rest = $"{method}\nn: 4096\nreplications: 16\ncommon_random_numbers: true";
        Comparison paired = Lab.Run(Expectation("x: gamma(2, 1)", "sin(a * x)", rest + "\nsweep: {a: [1, 1.01]}"))
            .Comparisons.Single();
        ResultRow direct = Lab.Row(Expectation("x: gamma(2, 1)", "sin(1.01 * x) - sin(x)", rest));
        Assert.Equal(direct.Estimate.Value, paired.Estimate.Value, 1e-12);
        Assert.Equal(1, paired.StdError.Value / direct.StdError.Value, 0.2);
    }

    /// <summary>Neighbours differ in a Poisson number of the draws, whose mean is 10⁴ times the step.</summary>
    [Theory]
    [InlineData(5e-5)]
    [InlineData(3e-4)]
    [InlineData(6e-4)]
    public void A_paired_difference_that_few_draws_carry_is_covered(double step)
    {
        IReadOnlyList<Comparison> pairs = Lab.Run(Expectation("u: uniform(0, 1)", $"u < 0.3 + k * {step:R}",
            "n: 1e4\ncommon_random_numbers: true\nsweep: {k: 'seq(0, 400)'}")).Comparisons;
        Assert.All(pairs, pair => Assert.True(pair.Upper > pair.Lower));
        Assert.InRange(pairs.Count(pair => pair.Lower <= step && step <= pair.Upper) / 400.0, 0.95 - (3 * 0.011), 1);
    }

    [Theory]
    [InlineData("{type: markov_chain, transitions: [[1 - p, p], [0.5, 0.5]], outputs: state}")]
    [InlineData("{type: density, over: {x: [0, 1]}, density: x, outputs: x < p}\nsampler: rejection")]
    [InlineData("{type: expectation, variables: {k: poisson(p)}, outputs: k}")]
    public void Draws_that_all_agree_prove_no_difference_of_zero(string target)
    {
        Comparison pair = Lab.Run($"target: {target}\nn: 1000\ncommon_random_numbers: true\nsweep: {{p: [0.5, 0.50000001]}}")
            .Comparisons[0];
        Assert.Equal(0, pair.Estimate);
        Assert.InRange(pair.StdError.Value, 1e-4, 1e-2);
    }

    /// <summary>The derivative of E(u + a)·[u &lt; a] is 3a, of which 2a is the jump's, and about one draw crosses.</summary>
    [Theory]
    [InlineData("random")]
    [InlineData("antithetic")]
    [InlineData("vegas")]
    [InlineData("{type: stratified, allocation: optimal}")]
    public void A_jump_that_no_draw_crossed_is_within_the_interval(string sampler)
    {
        IReadOnlyList<Comparison> pairs = Lab.Run(Expectation("u: uniform(0, 1)", "(u + a) * (u < a)",
            $"n: 1e4\nsampler: {sampler}\ncommon_random_numbers: true\nsweep: {{a: {{from: 0.3, to: 0.32, count: 201}}}}"))
            .Comparisons;
        double Exact(Comparison pair) => 1.5e-4 * pair.Between.Sum(side => side.Parameters["a"]);
        Assert.InRange(pairs.Count(pair => pair.Lower <= Exact(pair) && Exact(pair) <= pair.Upper), 180, 200);
    }

    [Theory]
    [InlineData("if(u > a, u - a, 0)")]
    [InlineData("a * (u > 0.5)")]
    public void A_kink_or_a_jump_that_stays_put_widens_nothing(string output) => Assert.Equal(1e-6 * 0.5 / 100, Lab.Run(
        Expectation("u: uniform(0, 1)", output, "n: 1e4\ncommon_random_numbers: true\nsweep: {a: [0.5, 0.500001]}"))
        .Comparisons[0].StdError.Value, 1e-9);

    [Fact]
    public void Rows_with_errors_always_give_their_difference_one() => Assert.All(Lab.Run("""
        target: {type: density, over: {x: [0, 1]}, density: x^a, quantiles: [0.9]}
        sampler: rejection
        sweep: {a: [1, 2]}
        common_random_numbers: true
        n: 1e4
        """).Comparisons, pair => Assert.InRange(pair.StdError.Value, 1e-4, 0.03));
}
