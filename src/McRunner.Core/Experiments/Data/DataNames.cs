using System.Globalization;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Experiments.Data;

/// <summary>The vectors that the <c>data</c> key names.</summary>
internal sealed class DataNames
{
    private readonly Dictionary<string, Func<double[]?>> columns = [];

    public DataNames(Entry? data, InputFiles files)
    {
        if (data is { IsMapping: true } && !IsWholeFile((MapNode)data.Node))
        {
            foreach (Entry entry in data.Pairs("{y: {file: data.csv, column: y}}")
                .Where(entry => Declaration.IsName(entry, entry.Name)))
            {
                double[]? values = ReadNamed(entry, files);
                columns[entry.Name] = () => values;
            }
        }
        else if (data is { IsList: true })
        {
            data.Refuse("To read several files, name each column: data: {x: {file: a.csv}, y: {file: b.csv, column: mass}}.");
            Failed = true;
        }
        else if (data is not null)
        {
            AddWholeFile(data, files);
        }
    }

    /// <summary>Whether a file could not be read, so that its names are not known.</summary>
    public bool Failed { get; private set; }

    public void Define(Scope scope)
    {
        foreach ((string name, Func<double[]?> read) in columns)
        {
            scope.DefineLazy(name, () => read() is { } values ? scope.Graph.Constant(values) : scope.Graph.Invalid);
        }
    }

    private static bool IsWholeFile(MapNode map) => map.Find("file") is ScalarNode && map.Find("column") is null;

    private static (DataTable? Table, Entry? Column) Open(Entry entry, InputFiles files)
    {
        if (!entry.IsMapping)
        {
            return (files.Table(entry), null);
        }

        Settings settings = entry.Settings(Keys.Column);
        var options = new CsvOptions(Mark(settings["delimiter"], ",;|\t :"), Mark(settings["decimal"], ".,"));
        return (settings["file"] is { } file ? files.Table(file, options) : null, settings["column"]);
    }

    private static char? Mark(Entry? entry, string allowed)
    {
        string? text = entry?.Text();
        char? mark = text is [var only] ? only : Keyword.Of(text ?? "") switch
        {
            "tab" or "\\t" => '\t',
            "space" => ' ',
            "comma" => ',',
            "semicolon" => ';',
            "point" => '.',
            _ => null,
        };
        if (text is not null && (mark is null || !allowed.Contains(mark.Value)))
        {
            IEnumerable<string> names = allowed.Select(one => one switch { '\t' => "tab", ' ' => "space", _ => $"{one}" });
            entry!.Refuse($"'{entry.Name}' must be {Spelling.Alternatives(names)}.");
            return null;
        }

        return mark;
    }

    private static double[]? ReadNamed(Entry entry, InputFiles files)
    {
        (DataTable? table, Entry? column) = Open(entry, files);
        if (table is null || (column is null ? entry.Name : column.Text()?.Trim()) is not { } wanted)
        {
            return null;
        }

        int[] matches = [.. Enumerable.Range(0, table.Headers.Count)
            .Where(i => table.Headers[i] == wanted || AsName(table.Headers[i]) == wanted)];
        if (matches.Length == 0 && column is null && table.Headers.Count == 1)
        {
            matches = [0];
        }
        else if (matches.Length == 0 && int.TryParse(wanted, CultureInfo.InvariantCulture, out int at) && at >= 1
            && at <= table.Headers.Count)
        {
            matches = [at - 1];
        }

        return Only(table, matches, wanted, column ?? entry);
    }

    private static double[]? Only(DataTable table, int[] matches, string name, Entry place)
    {
        if (matches.Length != 1)
        {
            string hint = Spelling.Hint(name, table.Headers.Where(header => header.Length > 0));
            place.Refuse(matches.Length > 1
                ? $"'{table.Path}' has {matches.Length} columns named '{name}'. Rename one, or give 'column' as a position."
                : $"'{table.Path}' has no column '{name}'. {hint}");
        }

        return matches.Length == 1 ? table.Numbers(matches[0], place.Scope.Problems) : null;
    }

    /// <summary>A header as a plain name: "body mass (g)" is also body_mass_g.</summary>
    private static string AsName(string header) => string.Join('_', string.Concat(
        header.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private void AddWholeFile(Entry data, InputFiles files)
    {
        DataTable? table = Open(data, files).Table;
        Failed = table is null || table.Headers.All(header => header.Length == 0);
        if (table is null)
        {
            return;
        }

        if (Failed)
        {
            data.Refuse(
                $"'{table.Path}' has no header row. Add one, or name a column by position: data: {{y: {{file: …, column: 1}}}}.");
        }

        // A column of text named 'e' is no reason to lose the constant.
        bool IsUsable(int column) => table.Headers[column].Length > 0
            && (!Definitions.IsConstant(table.Headers[column]) || NumberText.LooksNumeric(table.Cell(0, column).ToString()));
        int[] usable = [.. Enumerable.Range(0, table.Headers.Count).Where(IsUsable)];
        var byHeader = usable.GroupBy(column => table.Headers[column]);
        var byPlainName = usable.GroupBy(column => AsName(table.Headers[column]))
            .Where(same => !Definitions.IsConstant(same.Key));
        foreach (IGrouping<string, int> same in byHeader.Concat(byPlainName))
        {
            columns.TryAdd(same.Key, () => Only(table, [.. same], same.Key, data));
        }
    }
}
