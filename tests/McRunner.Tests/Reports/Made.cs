using System.Text;
using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Results;
using McRunner.Formulas.Syntax;
using McRunner.Reports;

namespace McRunner.Tests.Reports;

/// <summary>Stored runs made by hand, so that a test knows every number in a report.</summary>
internal static class Made
{
    public const string Integral = "target: {type: integral, over: {x: [0, 1]}, integrand: x}";

    public static ResultRow Row(
        double estimate, double? error, string quantity = "integral", string method = "default",
        params (string, double)[] point) =>
        new(method, point.ToDictionary(), quantity)
        {
            N = point.ToDictionary().GetValueOrDefault("n", 1000),
            Replications = 1,
            Estimate = estimate,
            StdError = error,
            Lower = estimate - (1.96 * error),
            Upper = estimate + (1.96 * error),
        };

    public static StoredRun Run(
        IEnumerable<ResultRow> rows, string yaml = Integral, Comparison[] comparisons = null, Chart[] charts = null)
    {
        ResultRow[] all = [.. rows];
        MethodAccount[] methods = [.. all.Select(row => row.Method).Distinct()
            .Select(name =>
                new MethodAccount(name, "random", "mean", "default", new(new("Points were drawn.", "Se tomaron puntos."), [])))];
        return new(
            new("test", new string('a', 64), all, comparisons ?? []), new(1, 0.95, [1], methods, [], charts ?? [], []),
            (MapNode)YamlReader.Read(yaml, "test.yaml", new()), yaml,
            new(["html", "markdown", "latex"], ["svg"], "en", false, null), []);
    }

    public static StoredRun With(this StoredRun run, Func<ReportOptions, ReportOptions> change) =>
        run with { Options = change(run.Options) };

    public static IReadOnlyDictionary<string, byte[]> Files(this StoredRun run)
    {
        Problems problems = new();
        var files = Report.Render(run, problems);
        Assert.Empty(problems.All);
        return files;
    }

    public static string Text(this IReadOnlyDictionary<string, byte[]> files, string name) =>
        Encoding.UTF8.GetString(files[name]);

    /// <summary>report.md, with its special spaces made plain and its padding taken out.</summary>
    public static string Markdown(this StoredRun run) => run.With(options => options with { Formats = ["markdown"] }).Files()
        .Text("report.md").Replace('\u202F', ' ').Replace("\u2007", "").Replace("\u2008", "");
}
