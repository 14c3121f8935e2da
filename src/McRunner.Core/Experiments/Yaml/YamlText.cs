using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments.Yaml;

/// <summary>The text of a YAML file, and the way from an offset in it, or in one of its scalars, to a line and column.</summary>
internal sealed class YamlText
{
    private readonly string file;
    private readonly int[] starts;

    public YamlText(string text, string file)
    {
        // Text pasted from a web page is indented with non-breaking spaces.
        Lines = [.. text.Replace('\u00A0', ' ').Split('\n').Select(WithoutFinalTabs)];
        (Text, this.file) = (string.Join('\n', Lines), file);
        starts = new int[Lines.Length];
        for (int i = 1; i < starts.Length; i++)
        {
            starts[i] = starts[i - 1] + Lines[i - 1].Length + 1;
        }
    }

    public string Text { get; }

    public string[] Lines { get; }

    public Location At(int line, int column) => new(file, line, column, Lines[line - 1]);

    public Location Locate(int offset)
    {
        offset = Math.Clamp(offset, 0, Text.Length);
        int found = Array.BinarySearch(starts, offset), line = found >= 0 ? found : ~found - 1;
        return At(line + 1, offset - starts[line] + 1);
    }

    /// <summary>
    /// A scalar's value. Quoting and folding change only spaces and escapes, so its other characters lie in order.
    /// </summary>
    public SourceText Slice(string value, int start, bool block)
    {
        int first = block && Text.IndexOf('\n', start) is >= 0 and var end ? end : start;
        int[]? offsets = null;
        int InFile(int offset) =>
            offset <= 0 && !block ? first : (offsets ??= Align(value, first))[Math.Clamp(offset, 0, value.Length)];
        return new(value, offset => Locate(InFile(offset)));
    }

    /// <summary>Editors leave tabs at the ends of lines, blank ones too, where the parser takes them for indentation.</summary>
    private static string WithoutFinalTabs(string line) => line.TrimEnd(' ', '\t').PadRight(line.Length);

    private int[] Align(string value, int position)
    {
        const int Window = 512;
        int[] offsets = new int[value.Length + 1];
        for (int i = 0; i < value.Length; i++)
        {
            int found = char.IsWhiteSpace(value[i])
                ? -1
                : Text.IndexOf(value[i], position, Math.Min(Window, Text.Length - position));
            (offsets[i], position) = found < 0 ? (position, position) : (found, found + 1);
        }

        offsets[^1] = position;
        return offsets;
    }
}
