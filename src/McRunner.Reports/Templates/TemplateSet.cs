using McRunner.Core.Experiments;
using McRunner.Reports.Rendering;

namespace McRunner.Reports.Templates;

/// <summary>The templates by name: the built-in ones, with the user's over them. A final .sbn is no part of a name.</summary>
internal sealed class TemplateSet
{
    private static readonly string[] Suffixes = [".sbn", ".scriban"];
    private readonly Dictionary<string, TemplateFile> users = [];
    private readonly ReportOptions options;

    public TemplateSet(ReportOptions options)
    {
        this.options = options;
        foreach (TemplateFile file in options.Templates?.Files ?? [])
        {
            users[options.Templates!.IsFolder ? NameOf(file.Name) : "report" + FormatOf(file).Extension] = file;
        }
    }

    public static IReadOnlyList<string> BuiltInNames { get; } =
        [.. Resources.Names.Where(name => name.EndsWith(Suffixes[0], StringComparison.Ordinal)).Select(NameOf)
            .Order(StringComparer.Ordinal)];

    public IReadOnlyDictionary<string, TemplateFile> Users => users;

    public IEnumerable<string> Names => users.Keys.Union(BuiltInNames);

    /// <summary>Those asked for, and any for which the user has written a whole report.</summary>
    public IEnumerable<Format> Formats =>
        Format.All.Where(format => options.Formats.Contains(format.Name)
            || (options.Templates is { IsFolder: false } && users.ContainsKey("report" + format.Extension)));

    public static string NameOf(string file) =>
        Suffixes.FirstOrDefault(suffix => file.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)) is { } suffix
            ? file[..^suffix.Length]
            : file;

    public TemplateFile? Find(string name) => users.GetValueOrDefault(NameOf(name))
        ?? (BuiltInNames.Contains(NameOf(name))
            ? new(name, "templates/" + NameOf(name) + Suffixes[0], Resources.Text(NameOf(name) + Suffixes[0])) : null);

    /// <summary>By its extension; failing that, by how it starts or by the only format asked for.</summary>
    private Format FormatOf(TemplateFile file) => Path.GetExtension(NameOf(file.Name)).ToLowerInvariant() switch
    {
        ".html" or ".htm" or ".sbnhtml" or ".sbn-html" or ".scriban-html" => Format.Html,
        ".tex" => Format.Latex,
        ".md" or ".markdown" => Format.Markdown,
        _ when file.Text.Contains("<html", StringComparison.OrdinalIgnoreCase) => Format.Html,
        _ when file.Text.Contains(@"\documentclass", StringComparison.Ordinal) => Format.Latex,
        _ => options.Formats is [var only] ? Format.All.First(format => format.Name == only) : Format.Markdown,
    };
}
