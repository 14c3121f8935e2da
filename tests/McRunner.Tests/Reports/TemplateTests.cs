using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Formulas.Syntax;
using McRunner.Reports;
using McRunner.Reports.Content;
using McRunner.Reports.Rendering;
using McRunner.Reports.Templates;
using McRunner.Tests.Support;

namespace McRunner.Tests.Reports;

public class TemplateTests
{
    private static readonly StoredRun Small = Made.Run([Made.Row(3.14, 0.01)], "title: a<b\n" + Made.Integral);

    private static StoredRun Using(StoredRun run, bool folder, params (string Name, string Text)[] files) => run.With(options =>
        options with
        {
            Formats = ["html", "markdown"],
            Templates = new(folder, [.. files.Select(file => new TemplateFile(file.Name, file.Name, file.Text))])
        });

    private static string Problem(Action<Problems> act)
    {
        Problems problems = new();
        act(problems);
        return string.Join('\n', problems.All.Select(problem => $"{problem.Where}: {problem.Message}"));
    }

    [Theory]
    [InlineData("{{ title }} {{ title | raw }}", "a&lt;b a<b")]
    [InlineData(
        "{{ for row in results }}{{ row.rounded }}|{{ row.diagnostics.rhat }}|{{ row.n }}{{ end }}", "3.140 ± 0.010||1000")]
    [InlineData("{{ x = results[0].estimate | math.format '0.0' }}{{ x }}", "3.1")]
    [InlineData("{{ func twice(v); ret 2 * v; end; o = {k: 2}; twice o.k }}", "4")]
    [InlineData("{{ capture c }}<i>{{ title }}</i>{{ end }}{{ c | raw }}", "<i>a&lt;b</i>")]
    [InlineData("{{ for t in tables limit: 1 }}{{ for.index }}{{ t.id }}{{ end }}", "0estimates")]
    [InlineData("{{ with words }}{{ table }}{{ end }}", "Table")]
    public void One_file_replaces_the_report_of_its_format(string template, string expected)
    {
        StoredRun run = Using(Small, false, ("mine.html.sbn", template));
        Assert.Equal("", Problem(problems => Report.Check(run.Options, problems)));
        Assert.Equal(expected, run.Files().Text("report.html"));
        Assert.Contains("## Answer", run.Files().Text("report.md"));
    }

    [Fact]
    public void A_folder_replaces_parts_and_may_bring_its_own()
    {
        StoredRun run = Using(
            Small, true, ("methods.md", "Ours: {{ include 'bits/lab.md' }}"), ("bits/lab.md", "*{{ name }}*"),
            ("README.md", "{{"));
        Assert.Equal("", Problem(problems => Report.Check(run.Options, problems)));
        Assert.Matches(@"(?s)## Problem.*Ours: \*test\*.*## Tables", run.Files().Text("report.md"));
    }

    [Theory]
    [InlineData("one\n  {{ titel }}", "answer.md:2:6: ", "Did you mean 'title'?")]
    [InlineData("{{ for r in results }}{{ r.estimat }}{{ end }}", "answer.md:1:28: ", "'estimate'")]
    [InlineData("{{ results[0].diagnostics.rhatt }}", "answer.md:1:27: ", "'rhat'")]
    [InlineData("{{ include '../secret.txt' }}", "answer.md:1:", "There is no template '../secret.txt'")]
    [InlineData("\n{{ if title }}", "answer.md:2:", "cannot be read")]
    public void A_mistake_is_located_both_before_and_after_a_run(string template, string place, string message)
    {
        StoredRun run = Using(Small, true, ("answer.md", template));
        string before = Problem(problems => Report.Check(run.Options, problems));
        string after = Problem(problems => Report.Render(run, problems));
        Assert.StartsWith(place, before);
        Assert.StartsWith(place, after);
        Assert.Contains(message, before);
        Assert.Equal(before[before.IndexOf(' ')..], after[after.IndexOf(' ')..]);
    }

    [Fact]
    public void A_misnamed_part_is_refused() =>
        Assert.Contains(
            "'methods.md'", Problem(problems => Report.Check(Using(Small, true, ("metods.md", "x")).Options, problems)));

    [Fact]
    public void A_file_that_exists_outside_the_folder_is_not_read()
    {
        using Lab lab = new();
        StoredRun run =
            Using(Small, true, ("answer.md", $"{{{{ path = `{lab.Write("outside.md", "private")}`; include path }}}}"));
        Assert.Contains(
            "There is no template", Problem(problems => Assert.DoesNotContain("report.md", Report.Render(run, problems).Keys)));
    }

    [Theory]
    [InlineData("{{ while true; end }}", "stopped after")]
    [InlineData("{{ include 'answer.md' }}", "recurs")]
    [InlineData("{{ func f; f; end; f }}", "recurs")]
    [InlineData("{{ s = 'x'; for i in 1..40; s = s + s; end }}", "limit")]
    public void A_runaway_is_stopped(string template, string message)
    {
        string problem = Problem(problems => Report.Render(Using(Small, true, ("answer.md", template)), problems));
        Assert.StartsWith("answer.md:1:", problem);
        Assert.Contains(message, problem, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Five_thousand_rows_and_three_megabytes_come_through_whole()
    {
        StoredRun run = Made.Run(Enumerable.Range(1, 5000).Select(a => Made.Row(a, 0.1, point: ("a", a))));
        string row = "{{ for row in results }}{{ row.parameters.a }}" + new string('.', 640) + "\n{{ end }}";
        string[] lines = Using(run, true, ("report.md", "{{ include 'rows.md' }}end"), ("rows.md", row)).Files().Text("report.md")
            .Split('\n');
        Assert.Equal((5001, "end"), (lines.Length, lines[^1]));
        Assert.All(lines[..^1].Index(), line => Assert.Equal(line.Index + 1 + new string('.', 640), line.Item));
    }

    [Fact]
    public void The_built_in_templates_pass_as_a_users_own()
    {
        TemplateSet builtIn = new(Small.Options);
        StoredRun run = Using(Small, true, [.. builtIn.Names.Where(name => !name.StartsWith("index", StringComparison.Ordinal))
            .Select(name => (name + ".sbn", builtIn.Find(name).Text))]);
        Assert.Equal("", Problem(problems => Report.Check(run.Options, problems)));
        Assert.Equal(Small.Files().Text("report.html"), run.Files().Text("report.html"));
    }

    [Fact]
    public void The_checker_and_the_manual_know_every_variable()
    {
        Variables variables = new(new(Study.ForReport(Small)), Format.Html);
        Assert.Equal(Variables.Shapes[""].Order(), variables.All().Keys.Order());
        string manual = File.ReadAllText(Path.Combine(Lab.Root, "docs", "reports.md")).Split("### Variables")[1];
        Assert.All(Variables.Shapes.Values.SelectMany(names => names), name => Assert.Contains($"`{name}`", manual));
    }
}
