using System.Text;
using System.Text.RegularExpressions;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

/// <summary>Markdown as GitHub reads it.</summary>
internal sealed partial class MarkdownFormat : Format
{
    private const char FigureSpace = '\u2007', PunctuationSpace = '\u2008';
    private readonly TexMath tex = new(Words);

    public override string Name => "markdown";

    public override string Extension => ".md";

    public override string Escape(string text) =>
        Special().Replace(Characters.Visible(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;"), @"\$0");

    public override string Display(Equation equation) => $"$$\n{Shielded(tex.Of(equation))}\n$$";

    public override string Table(Table table)
    {
        string[][] columns = [.. table.Columns.Select(Cells)];
        IEnumerable<IEnumerable<string>> lines =
        [
            table.Columns.Select(Heading),
            table.Columns.Select(column => column.Alignment == Alignment.Left ? ":--" : "--:"),
            .. Enumerable.Range(0, table.Length).Select(row => columns.Select(cells => cells[row])),
        ];
        return string.Join('\n', lines.Select(cells => $"| {string.Join(" | ", cells)} |"));
    }

    public override string Listing(IEnumerable<string> lines)
    {
        string text = string.Join('\n', lines.Select(Characters.Visible)), fence = Fence(text, "```");
        return $"{fence}\n{text}\n{fence}";
    }

    protected override string Inline(MathNode math) => $"${Shielded(tex.Of(math)).Trim()}$";

    protected override string Inline(Code code)
    {
        string text = Characters.Visible(code.Text), fence = Fence(text, "`"), pad = fence.Length > 1 ? " " : "";
        return fence + pad + text + pad + fence;
    }

    /// <summary>Emphasis holds only if it starts and ends with a letter or digit.</summary>
    protected override string Inline(Term term) =>
        term.Text is [var first, ..] && char.IsLetter(first) && char.IsLetterOrDigit(term.Text[^1])
            ? $"*{Escape(term.Text)}*"
            : Escape(term.Text);

    private static string Fence(string text, string shortest) =>
        text.Contains(shortest) ? Fence(text, shortest + shortest) : shortest;

    /// <summary>
    /// GitHub reads a formula as Markdown first, so it must hold no backslash before punctuation, tag or emphasis.
    /// </summary>
    private static string Shielded(string formula)
    {
        string plain = formula.Replace(@"\\", @"\cr").Replace(@"\,", @"\thinspace ").Replace("<", @"\lt").Replace(">", @"\gt");
        return Emphasis().Replace(plain.StartsWith('-') ? $"{{{plain}}}" : plain, " _ ");
    }

    /// <summary>No escape survives both Markdown and TeX, so ASCII punctuation gives way to its full-width twin.</summary>
    private static string Words(string text, bool italic)
    {
        StringBuilder safe = new();
        foreach (char c in Characters.Visible(text))
        {
            safe.Append(@"\{}$%&#^~`*<>[]!".Contains(c) ? (char)(c + 0xFEE0) : c == '|' ? '∣' : c);
        }

        return string.Join(
            @"\underline{\enspace}", safe.ToString().Split('_').Select(part => $@"\text{(italic ? "it" : "")}{{{part}}}"));
    }

    [GeneratedRegex(
        """
        [\\`*\#|~$]
        | \[ (?![−0-9][^\[\]]*\]) | (?<=\]) [(:]                # a link; an interval or an index cannot be one
        | (?<![\p{L}\p{N}]) _ | _ (?![\p{L}\p{N}])              # an underscore, except within a word
        | ^ [-+=] | (?<=^\d+) [.)] (?=\s|$)                     # the start of a list or a rule
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Special();

    [GeneratedRegex("(?<![A-Za-z0-9])_")]
    private static partial Regex Emphasis();

    /// <summary>Right-aligned and padded with spaces as wide as digits, which lines up the decimal points.</summary>
    private string[] Cells(Column column)
    {
        static int Digits(string tail) => tail.Count(c => c is not ('.' or ' ' or Notation.ThinSpace));
        var halves = column.Halves();
        (int most, bool points) = (halves.Max(half => Digits(half.Tail)), halves.Any(half => half.Tail.Contains('.')));
        return [.. halves.Select(half => Escape(half.Head + half.Tail)
            + (points && !half.Tail.Contains('.') ? PunctuationSpace.ToString() : "")
            + new string(FigureSpace, most - Digits(half.Tail)))];
    }
}
