using McRunner.Tests.Support;

namespace McRunner.Tests.Running;

public class DerivedTests
{
    private const string TwoMethods = """
        target:
          type: density
          over: {x: [0, 1]}
          density: x * (1 - x)
          derived: {Z: exp(log_normalizer), odds: x / (1 - x), B: 1 / Z}
          exact: {Z: 1 / 6}
        methods: {chain: {sampler: nuts}, draws: {sampler: rejection}}
        n: 1e4
        """;

    [Fact]
    public void A_derived_quantity_has_the_exact_value_and_the_doubts_of_its_sources()
    {
        ExperimentResults results = Lab.Run("""
            target:
              type: expectation
              variables: {u: "uniform(0, 1)"}
              outputs: {mean: u, never: u > 1 - 1e-12}
              derived: {double: 2 * mean, odds: 1 / never}
              exact: {mean: 1/2}
            n: 1000
            """);
        Assert.Equal(1, results.Results[2].Exact);
        Assert.Empty(results.Results[2].Findings);
        Assert.Null(results.Results[3].Estimate);
        Assert.Equal(["few_hits", "not_finite"], results.Results[3].Findings.Select(finding => finding.Id));
    }

    [Fact]
    public void An_element_brings_only_its_own_doubts()
    {
        var rows = Lab.Run("""
            target:
              type: expectation
              variables: {x: "normal(0, 1)", y: "normal(0, 1)"}
              outputs: {z: "[x, x + y, x > 9]"}
              derived: {gap: "z[2] - z[1]", pair: "sum(z[1:2])", all: sum(z)}
              exact: {"z[1]": 0, "z[2]": 0}
            n: 1e4
            """).Results.ToDictionary(row => row.Quantity);
        Assert.Equal((0, 0, 1), (rows["gap"].Findings.Count, rows["pair"].Findings.Count, rows["all"].Findings.Count));
        Assert.Equal((0, 0, null), (rows["gap"].Exact, rows["pair"].Exact, rows["all"].Exact));
        Assert.Equal(0.01, rows["gap"].StdError.Value, 4 * 0.01 / Math.Sqrt(2e4));
    }

    [Fact]
    public void A_cell_that_lacks_an_input_leaves_the_quantity_out()
    {
        var rows = Lab.Run(TwoMethods).Results.ToLookup(row => row.Method);
        Assert.Equal(["x", "odds"], rows["chain"].Select(row => row.Quantity));
        Assert.Equal(["x", "log_normalizer", "Z", "odds", "B"], rows["draws"].Select(row => row.Quantity));
        Assert.Equal(6, rows["draws"].Last().Estimate.Value, 4 * rows["draws"].Last().StdError.Value);
    }

    [Theory]
    [InlineData("exp(log_normalizer)", "exp(log_normalizer + xx)", "Unknown name 'xx'")]
    [InlineData("exp(log_normalizer)", "exp(log_normaliser)", "Did you mean 'log_normalizer'?")]
    [InlineData("exp(log_normalizer)", "odds", "Unknown name 'odds'")]
    [InlineData("sampler: rejection", "sampler: gibbs", "Unknown name 'log_normalizer'")]
    public void A_quantity_that_no_cell_can_form_is_refused_once(string old, string slip, string message) =>
        Assert.Contains(message, Assert.Single(Lab.Refusal(TwoMethods.Replace(old, slip)).Split('\n')));
}
