using McRunner.Core.Experiments.Yaml;
using McRunner.Plugins;

namespace McRunner.Core.Experiments;

/// <summary>The experiment's <c>report</c> key, with the user's templates already read.</summary>
/// <param name="Formats">Some of <c>html</c>, <c>markdown</c> and <c>latex</c>.</param>
/// <param name="Figures">Some of <c>svg</c>, <c>pdf</c> and <c>png</c>.</param>
/// <param name="Language"><c>en</c> or <c>es</c>.</param>
/// <param name="Timings">Whether times and efficiencies enter the report.</param>
/// <param name="Templates">The user's templates, if any.</param>
internal sealed record ReportOptions(
    IReadOnlyList<string> Formats, IReadOnlyList<string> Figures, string Language, bool Timings, UserTemplates? Templates)
{
    public static ReportOptions Read(Entry? entry, InputFiles files)
    {
        Settings? report = entry?.Settings(Keys.Report);
        string[]? Words(string key) => report?[key]?.Items.SelectMany(AtCommas)
            .Select(item => item.Choice(Keys.Report.First(option => option.Name == key).Choices)).OfType<string>()
            .Distinct().ToArray();
        return new(Words("formats") ?? ["html", "markdown"], Words("figures") ?? ["svg"], report?.Text("language") ?? "en",
            report?.Flag("timings") ?? false, report?["template"] is { } template ? files.Templates(template) : null);
    }

    /// <summary>A list may come without its brackets, as in --set report.formats=html,latex.</summary>
    private static IEnumerable<Entry> AtCommas(Entry item) => item.Node is ScalarNode scalar
        ? scalar.Text.Split(',').Select(word => new Entry(new ScalarNode(word.Trim(), item.Where), item.Name, item.Scope))
        : [item];
}

/// <summary>One template file, or the text files of a folder. Rendering never touches the disk.</summary>
internal sealed record UserTemplates(bool IsFolder, IReadOnlyList<TemplateFile> Files);

/// <summary>A template: its name within the folder, with forward slashes; its path, for messages; its text.</summary>
internal sealed record TemplateFile(string Name, string Path, string Text);
