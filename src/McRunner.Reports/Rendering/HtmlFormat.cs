using System.Text;
using System.Text.RegularExpressions;
using McRunner.Reports.Figures.Drawing;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

internal sealed partial class HtmlFormat : Format
{
    public override string Name => "html";

    public override string Extension => ".html";

    /// <summary>Safe between tags and within quoted attributes.</summary>
    public override string Escape(string text) => Characters.Visible(text)
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");

    /// <summary>Each piece is a formula of its own, so that a long one wraps on a narrow screen.</summary>
    public override string Display(Equation equation) => "<div class=\"equation\">"
        + string.Concat(
            equation.Pieces().Select((piece, at) => $"<math displaystyle=\"true\">{MathMl.Of(Continued(piece, at))}</math>"))
        + "</div>";

    public override string Table(Table table)
    {
        string[][] columns = [.. table.Columns.Select(Cells)];
        StringBuilder html = new("<table>\n<thead><tr>");
        html.AppendJoin("", table.Columns.Select(column => $"<th scope=\"col\"{Class(column)}>{Heading(column)}</th>"));
        html.Append("</tr></thead>\n<tbody>\n");
        for (int row = 0; row < table.Length; row++)
        {
            html.Append("<tr>").AppendJoin("", columns.Select(cells => cells[row])).Append("</tr>\n");
        }

        return html.Append("</tbody>\n</table>").ToString();
    }

    public override string Listing(IEnumerable<string> lines) =>
        $"<pre><code>{string.Join('\n', lines.Select(Escape))}</code></pre>";

    protected override string Paragraph(Prose prose) =>
        $"<p>{MathWithPunctuation().Replace(Inline(prose), "<span class=\"whole\">$0</span>")}</p>";

    protected override string Inline(MathNode math) => $"<math>{MathMl.Of(math)}</math>";

    protected override string Inline(Code code) => $"<code>{Escape(code.Text)}</code>";

    protected override string Inline(Term term) => $"<var>{Escape(term.Text)}</var>";

    /// <summary>An empty operand keeps the space around a sign that starts a piece.</summary>
    private static MathNode Continued(MathNode piece, int at) =>
        at > 0 && piece is Sequence { Items: [Sign, ..] } ? MathNode.Row(new Identifier(""), piece) : piece;

    private static string Class(Column column) => column.Alignment == Alignment.Left ? "" : " class=\"number\"";

    /// <summary>In widths of a digit, and never too small.</summary>
    private static double Width(string tail) =>
        tail.Sum(c => c is '.' or ',' or ' ' or Notation.ThinSpace ? 0.55 : c is '(' or ')' or ']' ? 0.75
            : c is '×' or '−' ? 1.35 : 1);

    [GeneratedRegex($"[{Notation.Superscripts}]+")]
    private static partial Regex Exponent();

    /// <summary>A browser would start a line with the comma or full stop.</summary>
    [GeneratedRegex("<math>((?!</math>).)*</math>[.,]")]
    private static partial Regex MathWithPunctuation();

    /// <summary>Few text fonts have all the raised digits.</summary>
    private string Cell(string text) =>
        Exponent().Replace(Escape(text), raised => $"<sup>{string.Concat(raised.Value.Select(Notation.Lower))}</sup>");

    /// <summary>What follows the decimal point gets the same width in every row.</summary>
    private string[] Cells(Column column)
    {
        var halves = column.Halves();
        bool ragged = halves.DistinctBy(half => Width(half.Tail)).Count() > 1;
        string open = ragged ? $"<span style=\"min-width:{Picture.Number(halves.Max(half => Width(half.Tail)))}ch\">" : "";
        return [.. halves.Select(
            half => $"<td{Class(column)}>{Cell(half.Head)}{open}{Cell(half.Tail)}{(ragged ? "</span>" : "")}</td>")];
    }
}
