using System.Text;
using McRunner.Core.Experiments.Data;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments;

/// <summary>The files that an experiment names. Each is read once, and copied into the results folder.</summary>
internal sealed class InputFiles(string experimentPath, MapNode root, Problems problems)
{
    private const int MostTemplates = 200;
    private readonly Dictionary<(string Path, CsvOptions Options), DataTable?> tables = [];
    private readonly Dictionary<string, string> copyNames = [];

    public string ExperimentPath => experimentPath;

    /// <summary>The table behind each path in the experiment.</summary>
    public Dictionary<ScalarNode, DataTable> Tables { get; } = [];

    /// <summary>What each path becomes in the results folder's copy of the experiment.</summary>
    public Dictionary<ScalarNode, string> CopiedPaths { get; } = [];

    /// <summary>The contents of the copies, by their paths within the results folder.</summary>
    public Dictionary<string, byte[]> Copies { get; } = [];

    public DataTable? Table(Entry entry, CsvOptions options = default)
    {
        if (Resolve(entry) is not { } path)
        {
            return null;
        }

        if (!tables.TryGetValue((path, options), out DataTable? table))
        {
            TextFile? file = TextFile.Read(path, Limits.DataBytes, entry.Where, problems);
            table = tables[(path, options)] = file is null ? null : DataTable.Read(file, options, Words(), problems);
            if (file is not null && !copyNames.ContainsKey(path))
            {
                Keep(file);
            }
        }

        if (table is not null)
        {
            Tables[(ScalarNode)entry.Node] = table;
            CopiedPaths[(ScalarNode)entry.Node] = copyNames[path];
        }

        return table;
    }

    public UserTemplates? Templates(Entry entry)
    {
        if (Resolve(entry) is not { } path)
        {
            return null;
        }

        bool isFolder = Directory.Exists(path);
        string[] paths = isFolder ? TemplatesIn(path) : [path];
        if (paths.Length is 0 or > MostTemplates)
        {
            entry.Refuse($"A template folder holds from 1 to {MostTemplates} files. Give the templates a folder of their own.");
            return null;
        }

        var files = new List<TemplateFile>();
        foreach (string one in paths)
        {
            // A folder may hold pictures and the like beside its templates.
            if (TextFile.Read(one, Limits.TemplateBytes, entry.Where, isFolder ? new() : problems) is { } file)
            {
                string name = isFolder ? Path.GetRelativePath(path, one).Replace('\\', '/') : Path.GetFileName(one);
                files.Add(new(name, one, file.Text));
                Copies[$"template/{name}"] = Encoding.UTF8.GetBytes(file.Text);
            }
        }

        CopiedPaths[(ScalarNode)entry.Node] = isFolder ? "template" : $"template/{Path.GetFileName(path)}";
        return isFolder || files.Count > 0 ? new(isFolder, files) : null;
    }

    /// <summary>Files of one name from different folders get a numbered folder each.</summary>
    private void Keep(TextFile file)
    {
        string name = Path.GetFileName(file.Path);
        bool taken = copyNames.Values.Contains($"data/{name}", StringComparer.OrdinalIgnoreCase);
        copyNames[file.Path] = taken ? $"data/{copyNames.Count + 1}/{name}" : $"data/{name}";
        Copies[copyNames[file.Path]] = file.Bytes;
    }

    /// <summary>Links are left out, so that nothing outside the folder can be read through it.</summary>
    private static string[] TemplatesIn(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint | FileAttributes.Hidden,
        };
        return [.. Directory.EnumerateFiles(folder, "*", options).Take(MostTemplates + 1).Order(StringComparer.Ordinal)];
    }

    /// <summary>A path typed on the command line is relative to the working folder, if it is found there.</summary>
    private string? Resolve(Entry entry)
    {
        string? text = entry.Text()?.Trim().Replace('\\', '/');
        return text is null ? null
            : entry.Where.File == Overrides.Origin && Path.Exists(text) ? text
            : Path.Combine(Path.GetDirectoryName(experimentPath) ?? "", text);
    }

    /// <summary>The names that the experiment may want of a table, which tell its header from a title.</summary>
    private HashSet<string> Words()
    {
        HashSet<string> words = ["from", "to", "From", "To"];
        foreach (ScalarNode scalar in root.Without("title").Without("description").Without("name").Without("report").Scalars)
        {
            string spaced =
                string.Concat(scalar.Text.Select(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' ? letter : ' '));
            words.UnionWith(spaced.Split(' ').Append(scalar.Text).Where(word => word.Length > 0 && char.IsLetter(word[0])));

            // Between backticks even a number, such as a year, is a name.
            words.UnionWith(scalar.Text.Split('`').Where((part, index) => index % 2 == 1 && part.Length > 0));
        }

        return words;
    }
}
