using McRunner.Reports.Mathematics;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

/// <summary>LaTeX that needs only amsmath, booktabs and graphicx, so that it can be pasted into a paper.</summary>
internal sealed class LatexFormat : Format
{
    private const int SafeWidth = 60, LongestWord = 24, LongestHeader = 13;
    private readonly TexMath tex = new((text, italic) => $@"\text{(italic ? "it" : "")}{{{LatexText.Escape(text)}}}");

    public override string Name => "latex";

    public override string Extension => ".tex";

    public override string Escape(string text) => LatexText.Escape(text);

    /// <summary>A formula that cannot be broken to fit is made smaller.</summary>
    public override string Display(Equation equation) => MayOverflow(equation)
        ? $@"\[ \resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{$\displaystyle {tex.Of(equation)}$}} \]"
        : $@"\[ {tex.Of(equation)} \]";

    /// <summary>An equation belongs to the paragraph around it.</summary>
    public override string Blocks(IEnumerable<object> blocks) =>
        blocks.Any(block => block is Equation) ? base.Blocks(blocks).Replace("\n\n", "\n") : base.Blocks(blocks);

    public override string Table(Table table)
    {
        string[][] columns = [.. table.Columns.Select(Cells)];
        static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
        return string.Join(
            '\n',
            [
                $@"\begin{{tabular}}{{{string.Concat(table.Columns.Select(Side))}}}", @"\toprule",
                Line(table.Columns.Select(Header)), @"\midrule",
                .. Enumerable.Range(0, table.Length).Select(row => Line(columns.Select(cells => cells[row]))),
                @"\bottomrule", @"\end{tabular}",
            ]);
    }

    /// <summary>Not verbatim, which users' text could end and which cannot show every character.</summary>
    public override string Listing(IEnumerable<string> lines) => string.Join(
        '\n',
        [
            @"{\small\ttfamily\frenchspacing\raggedright\parindent=0pt\parskip=0pt\leftskip=1em\medskip",
            .. lines.Select(line => $@"\hangindent=2em\strut {Breakable(line).Replace(" ", @"\ ")}\par"),
            @"\medskip}",
        ]);

    protected override string Inline(MathNode math) => $"${tex.Of(math)}$";

    protected override string Inline(Code code) => $@"\texttt{{{Breakable(code.Text)}}}";

    protected override string Inline(Term term) => $@"\textit{{{Escape(term.Text)}}}";

    /// <summary>Widths are rough, and take no account of characters that are shown as code points.</summary>
    private bool MayOverflow(Equation equation) =>
        equation.Lines().Any(line => line.Width > SafeWidth) || tex.Of(equation).Contains("[U+", StringComparison.Ordinal);

    private static char Side(Column column) => column.Alignment == Alignment.Left ? 'l' : 'r';

    private string Breakable(string text) => string.Join(' ', text.Split(' ').Select(word =>
        string.Join(@"\allowbreak{}", word.EnumerateRunes().Chunk(LongestWord).Select(chunk => Escape(string.Concat(chunk))))));

    /// <summary>Centred over numbers, and on two lines if it is much wider than they are.</summary>
    private string Header(Column column)
    {
        string header = column.Header;
        int cut = header.IndexOf(' ', header.Length / 3);
        string text = cut < 0 || header.Length <= Math.Max(LongestHeader, column.Cells.Max(cell => cell.Length)) ? Heading(column)
            : $@"\begin{{tabular}}[b]{{@{{}}c@{{}}}}{Escape(header[..cut])}\\{Escape(header[(cut + 1)..])}\end{{tabular}}";
        return column.Alignment == Alignment.Left ? text : $@"\multicolumn{{1}}{{c}}{{{text}}}";
    }

    /// <summary>What follows the decimal point takes the room of the longest such part in its column.</summary>
    private string[] Cells(Column column)
    {
        static string Pattern(string tail) => string.Concat(tail.Select(c => char.IsAsciiDigit(c) ? '0' : c));
        var halves = column.Halves();
        string longest = Pattern(halves.MaxBy(half => half.Tail.Sum(c => c is '.' or Notation.ThinSpace ? 1 : 2)).Tail);
        return [.. halves.Select(half => Escape(half.Head) + (Pattern(half.Tail) == longest ? Escape(half.Tail)
            : longest.StartsWith(Pattern(half.Tail), StringComparison.Ordinal) && !half.Tail.Contains('×')
                ? $@"{Escape(half.Tail)}\phantom{{{Escape(longest[half.Tail.Length..])}}}"
                : $@"\rlap{{{Escape(half.Tail)}}}\phantom{{{Escape(longest)}}}"))];
    }
}
