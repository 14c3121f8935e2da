using McRunner.Core.Results;
using McRunner.Reports.Content;
using McRunner.Reports.Templates;
using McRunner.Reports.Text;
using Scriban.Runtime;

namespace McRunner.Reports.Rendering;

/// <summary>The variables of the page that lists several runs. It is in Spanish if all their reports are.</summary>
internal sealed class IndexPage(IReadOnlyList<(string Folder, StoredRun Run)> runs)
{
    private readonly Language say = new(runs.Count > 0 && runs.All(one => one.Run.Options.Language == "es") ? "es" : "en");

    public ScriptObject In(Format format) => Variables.Record(
        ("language", say.Code), ("title", say["Experiments", "Experimentos"]),
        ("headers", Variables.List(
            [say["Experiment", "Experimento"], say["Answer", "Resultado"], say["Findings", "Avisos"]], header => header)),
        ("runs", Variables.List(runs, one => Entry(one.Folder, one.Run, format))));

    /// <summary>The report in the index's own format if there is one, or else whatever the folder has.</summary>
    private static string Link(string folder, StoredRun run, Format format)
    {
        Format[] written = [.. new TemplateSet(run.Options).Formats];
        string file = written.Length == 0 ? "summary.csv" : "report" + (written.Contains(format) ? format : written[0]).Extension;
        return string.Join('/', folder.Split('/', '\\').Append(file).Select(Uri.EscapeDataString));
    }

    private ScriptObject Entry(string folder, StoredRun run, Format format)
    {
        Study study = Study.ForReport(run with { Options = run.Options with { Language = say.Code } });
        string count = study.Write.Count(study.Rows.Count);
        string answer = new Answer(study).Headlines is [var first, ..]
            ? $"{first.Label} = {first.Value}"
                + (study.Rows.Count == 1 ? "" : say[$" ({count} estimates in all)", $" ({count} estimaciones en total)"])
            : count + say[" estimates", " estimaciones"];
        string[] findings = [.. study.Rows.SelectMany(row => row.Findings).Select(finding => finding.Id).Distinct()];
        return Variables.Record(
            ("title", study.Title), ("link", new Markup(Link(folder, run, format))), ("answer", answer),
            ("findings", findings.Length == 0 ? say["none", "ninguno"] : string.Join(", ", findings)));
    }
}
