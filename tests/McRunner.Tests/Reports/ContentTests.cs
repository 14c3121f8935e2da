using McRunner.Core.Results;
using McRunner.Reports;
using McRunner.Reports.Content;
using McRunner.Reports.Text;
using McRunner.Tests.Support;
using static McRunner.Tests.Reports.Made;

namespace McRunner.Tests.Reports;

public class ContentTests
{
    private static StoredRun Rivals()
    {
        ResultRow clever = Row(1, 0.001, method: "clever");
        clever.N = 4000;
        Dictionary<string, double> none = [];
        return Run([Row(1, 0.02, method: "plain"), clever]) with { Timings = [new("plain", none, 2), new("clever", none, 16)] };
    }

    [Fact]
    public void Variance_reduction_is_at_equal_size_and_times_appear_only_on_request()
    {
        Assert.Contains("| clever | 0.0010 | 100 |\n", Rivals().Markdown());
        Assert.Contains(
            "| clever | 0.0010 | 100 | 16 | 63 000 | 50.0 |",
            Rivals().With(options => options with { Timings = true }).Markdown());
        Assert.Matches(@"clever +0\.0010 +100 +16 +63000 +50\.0", TerminalSummary.Render(Rivals(), 100, colour: false));
    }

    [Fact]
    public void Equal_size_counts_the_draws_of_all_chains()
    {
        StoredRun run = Lab.Stored("""
            target: {type: markov_chain, transitions: [[0.5, 0.5], [0.5, 0.5]], outputs: state}
            methods: {four: {sampler: simulate}, sixteen: {sampler: {type: simulate, chains: 16}}}
            n: 1e4
            """);
        Assert.InRange(MethodComparison.Of(Study.ForReport(run))[1].Reduction.Value, 0.8, 1.25);
    }

    [Fact]
    public void The_slope_of_error_against_n_is_fitted()
    {
        StoredRun run = Run(new[] { 1e2, 1e3, 1e5 }.Select(n => Row(1, Math.Pow(n, -1.5), point: ("n", n))));
        Assert.Contains("| −1.500 |", run.Markdown());
        Assert.Contains("slope −1.50", run.Files().Text("figures/error.svg"));
    }

    [Fact]
    public void Another_digit_costs_a_hundred_times_as_much_and_more_by_Chebyshev() =>
        Assert.Contains("| 1000 | 0.0020 | 100 000 | 520 000 |", Run([Row(1, 0.01)]).Markdown());

    [Fact]
    public void The_critical_temperature_is_the_crossing_of_the_largest_lattices()
    {
        static ComparisonSide Side(double size) => new("default", new Dictionary<string, double> { ["L"] = size });
        static Comparison Crossing(double size, double at) =>
            new("binder_crossing", "binder", Side(size), Side(2 * size), Estimate.Of(at, 0.003, 1000, 0.95));
        StoredRun run = Run(
            from size in new double[] { 8, 16, 32 }
            from t in new[] { 2, 2.2, 2.4, 2.6 }
            select Row(
                0.6, 0.01, "binder", point: [("L", size), ("T", t)]),
            "target: {type: ising, size: L, temperature: T}", [Crossing(16, 2.27), Crossing(8, 2.25)]);
        Assert.Contains("Critical temperature T = **2.2700 ± 0.0030**", run.Markdown());
        Assert.Contains("Critical temperature T = 2.2700 ± 0.0030", TerminalSummary.Render(run, 80, colour: false));
    }

    [Fact]
    public void Quantiles_stand_apart_from_Monte_Carlo_intervals()
    {
        var files = Run(
            [Row(1, 0.01, "mu"), Row(-0.96, 0.03, "mu@0.025"), Row(2.96, 0.03, "mu@0.975")],
            "target: {type: density, over: {mu: [-inf, inf]}, log_density: -mu^2}").Files();
        Assert.DoesNotContain("2.96", files.Text("tables/estimates.tex"));
        Assert.Contains("2.960(30)", files.Text("tables/quantiles.tex"));
        Assert.Contains("credible interval", files.Text("tables/quantiles.tex"));
    }

    [Fact]
    public void A_large_run_stays_readable_and_says_what_it_left_out()
    {
        StoredRun run = Run(
            from a in Enumerable.Range(1, 50)
            from name in Enumerable.Range(1, 99).Select(i => $"z[{i}]").Append("total")
            select Row(a, 0.1, name, point: ("a", a)));
        string markdown = run.Markdown(), terminal = TerminalSummary.Render(run, 80, colour: false);
        Assert.Contains("Shown are 60 of 5000 rows; summary.csv has them all.", markdown);
        Assert.Contains("| 50 | total |", markdown);
        Assert.InRange(markdown.Count(c => c == '\n'), 100, 300);
        Assert.InRange(terminal.Count(c => c == '\n'), 20, 50);
        Assert.Contains("summary.csv", terminal);
    }

    [Fact]
    public void Findings_are_in_the_reports_language_and_none_goes_uncounted()
    {
        ResultRow[] rows = [.. Enumerable.Range(1, 200).Select(a => Row(1, 0.1, point: ("a", a)))];
        Array.ForEach(
            rows, row => row.Findings = [new("few_hits", 1, 2, new($"Only {row.Parameters["a"]} hits.", "Pocos aciertos."))]);
        Assert.Contains("195 more rows", Run(rows).Markdown());
        Assert.Contains("Only 1 hits.", TerminalSummary.Render(Run(rows), 80, colour: false));
        string spanish = Run(rows).With(options => options with { Language = "es" }).Markdown();
        Assert.Contains("Pocos aciertos.", spanish);
        Assert.DoesNotMatch(
            @"\b(the|and|of|with|Table|Figure)\b", spanish[..spanish.IndexOf("### Referencias", StringComparison.Ordinal)]);
        Assert.DoesNotMatch(
            @"\b(the|and|of|with|Table|Figure)\b", spanish[spanish.IndexOf("## Tablas", StringComparison.Ordinal)..]);
    }

    [Fact]
    public void The_terminal_aligns_points_fits_its_width_and_obeys_no_users_text()
    {
        StoredRun run = Run([Row(1234.5, 0.1, "漢字"), Row(0.25, 0.001, "b\e[2J")], "title: \"red \\e[31m\\u202E\"\n" + Integral);
        string[] lines = TerminalSummary.Render(run, 50, colour: false).Split('\n');
        Assert.DoesNotContain(lines, line => line.Contains('\e') || line.Contains('\u202E') || Characters.Columns(line) > 50);
        Assert.Equal(Characters.Columns(lines[2][..lines[2].IndexOf('.')]), lines[3].IndexOf('.'));
        Assert.StartsWith("\e[1m", TerminalSummary.Render(run, 50, colour: true), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("<script>&", "&lt;script&gt;&amp;")]
    [InlineData("[a](b) ![c][d]", @"\[a]\(b) !\[c]\[d]")]
    [InlineData("[1](b)", @"[1]\(b)")]
    [InlineData("*a* _b_ c_d `e` $f$ g|h", @"\*a\* \_b\_ c_d \`e\` \$f\$ g\|h")]
    [InlineData("1. one", @"1\. one")]
    public void Users_text_stays_text_in_Markdown(string title, string expected) =>
        Assert.StartsWith($"# {expected}\n", Run([Row(1, 0.1)], $"title: '{title}'\n{Integral}").Markdown());

    [Fact]
    public void The_index_links_to_each_report_that_exists()
    {
        StoredRun run = Run([Row(3.14, 0.01)]);
        var files = Report.RenderIndex([("a (1)", run), ("b", run.With(options => options with { Formats = ["html"] }))]);
        Assert.Contains("[test](a%20%281%29/report.md) | integral = 3.140 ± 0.010 | none", files.Text("index.md"));
        Assert.Contains("(b/report.html)", files.Text("index.md"));
        Assert.Contains("href=\"a%20%281%29/report.html\"", files.Text("index.html"));
    }
}
