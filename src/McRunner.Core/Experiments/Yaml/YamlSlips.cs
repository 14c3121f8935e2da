using System.Text.RegularExpressions;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments.Yaml;

/// <summary>Names the cause of the common slips in YAML, which the parser's own messages do not.</summary>
internal static partial class YamlSlips
{
    /// <summary>Nesting that the parser would take quadratic time to get through.</summary>
    public static Problem? BeforeParsing(YamlText source)
    {
        for (int line = 0; line < source.Lines.Length; line++)
        {
            string text = source.Lines[line];
            for (int i = 0, depth = 0; i < text.Length; i++)
            {
                depth = Math.Max(0, depth + (text[i] is '[' or '{' ? 1 : text[i] is ']' or '}' ? -1 : 0));
                if (depth > 16 * Limits.YamlDepth)
                {
                    return new(source.At(line + 1, i + 1), $"This is nested too deep: the limit is {Limits.YamlDepth} levels.");
                }
            }
        }

        return null;
    }

    public static Problem Explain(YamlText source, Location where, string? complaint)
    {
        int tabbed = Array.FindIndex(source.Lines, line => line.AsSpan().TrimStart(' ') is ['\t', ..] && line.Trim().Length > 0);
        if (tabbed >= 0 && (tabbed <= where.Line || complaint?.Contains(" tab ") == true))
        {
            return new(source.At(tabbed + 1, source.Lines[tabbed].IndexOf('\t') + 1),
                "This line is indented with a tab, which YAML does not allow. Indent with spaces.");
        }

        for (int line = where.Line; line >= Math.Max(1, where.Line - 1); line--)
        {
            if (IndexInBraces().Match(source.Lines[line - 1]) is { Success: true } match)
            {
                Group name = match.Groups[1];
                return new(source.At(line, name.Index + 1),
                    $"Within {{…}} or […], YAML reads the '[' of '{name.Value}' as the start of a list. "
                    + "Put the name or formula in quotes, or write each entry on a line of its own without the braces.");
            }

            if (MissingSpace().Match(source.Lines[line - 1]) is { Success: true } key)
            {
                return new(source.At(line, key.Length),
                    $"A key needs a colon and a space after it. Write '{key.Groups[1].Value}: '.");
            }
        }

        if (Cause(source.Lines[where.Line - 1].Trim(), complaint ?? "") is { } cause)
        {
            return new(where, cause);
        }

        return new(where,
            $"This is not valid YAML{(complaint is null ? "." : $": {complaint.TrimEnd('.')}.")} Check the indentation and "
            + "the brackets here and just above, and put quotes around a value that holds ': ' or starts with a symbol.");
    }

    /// <summary>For a plain scalar within braces or brackets.</summary>
    public static string? SplitByComma(ScalarNode node) => node.Text.AsSpan().Count('(') > node.Text.AsSpan().Count(')')
        && node.Where.LineText.AsSpan(node.Where.Column - 1).Contains(',')
        ? $"Within {{…}} or […], a comma ends the value, so this reads as '{node.Text}'. "
            + "Put the whole formula in quotes, or write the entry on a line of its own without the braces."
        : null;

    /// <summary>For a key within braces that nothing follows.</summary>
    public static string? KeyWithoutValue(ScalarNode key, Node? previous) =>
        previous is ScalarNode before && IsTightPair(before, key)
            ? $"Within {{…}}, this comma ends the value. "
                + $"Write {before.Text}.{key.Text} for a decimal, or {before.Text}{key.Text} for thousands."
            : key.Text.Contains(':') ? $"A key needs a space after its colon. Write '{key.Text.Replace(":", ": ")}'."
            : null;

    /// <summary>A list such as [0,5, 1,5], whose spaces show that some of its commas are decimal ones.</summary>
    public static Problem? DecimalCommas(List<Node> items)
    {
        int[] tight = [.. Enumerable.Range(1, Math.Max(0, items.Count - 1))
            .Where(i => items[i - 1] is ScalarNode left && items[i] is ScalarNode right && IsTightPair(left, right))];
        if (tight.Length == 0 || items.Count < 3 || tight.Zip(tight.Skip(1)).Any(pair => pair.Second == pair.First + 1)
            || !items.All(item => item is ScalarNode && item.Where.Line == items[0].Where.Line)
            || items.Any(item => ((ScalarNode)item).Text.Contains('.')) || !IsSpaced(items))
        {
            return null;
        }

        (string whole, string part) = (((ScalarNode)items[tight[0] - 1]).Text, ((ScalarNode)items[tight[0]]).Text);
        return tight.Length > 1 || whole == "0" || part is ['0', _, ..]
            ? new(items[tight[0] - 1].Where, $"'{whole},{part}' reads as two items. Write {whole}.{part} for a decimal, "
                + $"{whole}{part} for thousands, or '{whole}, {part}' for two numbers.")
            : null;
    }

    /// <summary>What the faulty line itself shows.</summary>
    private static string? Cause(string line, string complaint) =>
        (line, line.Split(": ", 2, StringSplitOptions.TrimEntries)) switch
        {
            (['<', '<', '<', ..] or ['=', '=', '=', ..], _) =>
                "This marks a merge conflict. Keep one version, and remove the marks.",
            (['`', '`', '`', ..], _) => "This is a fence from Markdown. Remove it, and the one that closes it.",
            (['/', '/' or '*', ..] or ['%' or ';', ..], _) => "A comment in YAML starts with '#'.",
            (_, [_, ['|', ..] value]) when value.LastIndexOf('|') > 0 =>
                "YAML reads a leading '|' as a block of text. Write abs(x).",
            (_, [_, ['-', ' ', ..]]) => "YAML reads '- ' as an item of a list. Remove the space after the minus sign.",
            (_, [_, ['"', ..]]) when complaint.Contains("escape") =>
                "Within double quotes a backslash starts an escape. Use single quotes, or '/' in a path.",
            (_, [_, ['\'', .., '\''] value]) when value.AsSpan().Count('\'') % 2 == 1 =>
                "An apostrophe ends the single quotes. Use double quotes around this text.",
            (_, [_, [not ('{' or '['), ..] value]) when value.Contains(": ") => value.Contains(" ? ")
                ? "Formulas have no '? :'. Write if(condition, a, b)."
                : "YAML reads the second ': ' as another key. Put the value in quotes, or give that key a line of its own.",
            _ when complaint.Contains("found invalid mapping") =>
                "This line is indented more than the one above, whose value it would continue. "
                    + "Line it up with the keys beside it.",
            _ when line.Contains(":[") || line.Contains(":{") => "A key needs a space after its colon, as in {x: [0, 1]}.",
            _ => null,
        };

    /// <summary>Whether a space follows some comma. Without one, all the commas are alike.</summary>
    private static bool IsSpaced(List<Node> scalars) => scalars.Zip(scalars.Skip(1))
        .Any(pair => pair.Second.Where.Column > pair.First.Where.Column + ((ScalarNode)pair.First).Text.Length + 1);

    private static bool IsTightPair(ScalarNode left, ScalarNode right) =>
        left.Where.Line == right.Where.Line && right.Where.Column == left.Where.Column + left.Text.Length + 1
        && left.Text.TrimStart('-') is { Length: > 0 } digits && digits.All(char.IsAsciiDigit)
        && right.Text.Length > 0 && right.Text.All(char.IsAsciiDigit);

    [GeneratedRegex("""(?:^|:|-)\s*[{\[][^"'#]*?\b(\w+\[[^\]]*\])""", RegexOptions.NonBacktracking)]
    private static partial Regex IndexInBraces();

    [GeneratedRegex(@"^\s*(\w+)(:\S|\s*=)", RegexOptions.NonBacktracking)]
    private static partial Regex MissingSpace();
}
