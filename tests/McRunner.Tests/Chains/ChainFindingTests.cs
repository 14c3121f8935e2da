using static McRunner.Tests.Chains.AutoregressionTarget;

namespace McRunner.Tests.Chains;

public class ChainFindingTests
{
    private const string OneChain = "sampler: {type: exact, chains: 1}";

    [Theory]
    [InlineData("phi: 0.99", "n: 2000", "low_ess")]
    [InlineData("phi: 0.99999", "n: 2000", "not_mixed")]
    [InlineData("phi: 0.999, start: 100", $"n: 2000\n{OneChain}", "not_mixed")]
    [InlineData("phi: 0.9, start: 1000", $"n: 1e5\n{OneChain}", "not_mixed")]
    [InlineData("output: exp(x^2 * 0.45)", "n: 1e5", "heavy_tail")]
    [InlineData("output: x > 3.3", "n: 2000", "few_hits")]
    [InlineData("output: x * (x > 3.5)", "n: 2000", "few_hits")]
    [InlineData("phi: 0", "n: 3", "low_ess")]
    public void An_unsound_run_is_named(string target, string rest, string id) =>
        Assert.Contains(id, Rows(target, rest)[0].Findings.Select(finding => finding.Id));

    [Theory]
    [InlineData(OneChain, 1000)]
    [InlineData("sampler: exact", 600)]
    public void Under_one_sound_row_in_a_hundred_has_a_finding(string sampler, int n)
    {
        IEnumerable<ResultRow> means = Rows("phi: 0.6", $"n: {n}\n{sampler}\nsweep: {{k: {{from: 1, to: 600, count: 600}}}}")
            .Where(row => row.Quantity == "mean_y");
        Assert.InRange(means.Count(row => row.Findings.Count > 0), 0, 6);
    }

    [Theory]
    [InlineData($"n: 1000\n{OneChain}")]
    [InlineData("n: 1000\nreplications: 3")]
    [InlineData("stop: {std_error: 1, max_n: 3000}")]
    public void A_frozen_chain_has_no_error(string rest) => Assert.All(Rows("phi: 1", rest), row =>
    {
        Assert.True(row is { StdError: null, Lower: null, Upper: null, N: 1000 or 3000 });
        Assert.Contains("not_mixed", row.Findings.Select(finding => finding.Id));
    });

    [Fact]
    public void An_indicator_that_never_fires_gets_a_binomial_interval_for_its_effective_draws()
    {
        ResultRow row = Rows("phi: 0.8, output: x > 9", "n: 9000")[0];
        Assert.True(row is { Estimate: 0, Lower: 0, StdError: null, Findings: [{ Id: "few_hits" }] });
        Assert.Equal(1, row.Upper.Value / (-Math.Log(0.025) / 4000), 0.2);
    }

    [Theory]
    [InlineData(0.05, true)]
    [InlineData(1, false)]
    public void A_reciprocal_is_doubted_only_near_zero(double mean, bool doubted) => Assert.Equal(doubted,
        Rows($"output: x + {mean}, derived: {{r: 1 / mean_y}}",
            "n: 1000")[3].Findings.Any(finding => finding.Id == "small_sample"));

    [Fact]
    public void A_single_draw_has_no_error() => Assert.All(Rows("phi: 0", $"n: 1\n{OneChain}"), row =>
        Assert.True(row is { StdError: null, Findings.Count: > 0 }));
}
