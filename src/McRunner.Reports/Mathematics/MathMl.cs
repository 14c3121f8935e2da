using System.Net;
using McRunner.Reports.Text;

namespace McRunner.Reports.Mathematics;

/// <summary>Writes MathML Core, which browsers show without any script.</summary>
internal static class MathMl
{
    public static string Of(MathNode node) => node switch
    {
        Identifier { Text.Length: 1, Upright: true } name => $"<mi mathvariant=\"normal\">{Escape(name.Text)}</mi>",
        Identifier { Text.Length: > 1, Upright: false } name => $"<mi class=\"name\">{Escape(name.Text)}</mi>",
        Identifier name => $"<mi>{Escape(name.Text)}</mi>",
        Digits digits => $"<mn>{digits.Text}</mn>",
        Sign { Text: "/" or "|" or ":" or "." } sign => $"<mo lspace=\"0\" rspace=\"0\" stretchy=\"false\">{sign.Text}</mo>",
        Sign sign => $"<mo>{Escape(sign.Text)}</mo>",
        Words words => $"<mtext>{Escape(words.Text).Replace(' ', '\u00A0')}</mtext>",
        Space space => $"<mspace width=\"{(space.Wide ? "1" : "0.17")}em\"></mspace>",
        Sequence row => $"<mrow>{string.Concat(row.Items.Select((item, at) => Within(row, item, at)))}</mrow>",
        Fraction fraction => $"<mfrac>{Of(fraction.Top)}{Of(fraction.Bottom)}</mfrac>",
        Radical root => $"<msqrt>{Of(root.Inner)}</msqrt>",
        Scripted { Base: Sign { Text: "∑" or "∏" }, Below: { } below, Above: null } sum =>
            $"<munder>{Of(sum.Base)}{Of(below)}</munder>",
        Scripted { Below: { } below, Above: { } above } both => $"<msubsup>{Of(both.Base)}{Of(below)}{Of(above)}</msubsup>",
        Scripted { Below: { } below } one => $"<msub>{Of(one.Base)}{Of(below)}</msub>",
        Scripted { Above: { } above } one => $"<msup>{Of(one.Base)}{Of(above)}</msup>",
        Fenced fenced => $"<mrow>{Bracket(fenced.Open, fenced)}{Of(fenced.Inner)}{Bracket(fenced.Close, fenced)}</mrow>",
        Grid grid => $"<mtable{(grid.Left ? " class=\"cases\"" : "")}>{string.Concat(grid.Rows.Select(Line))}</mtable>",
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };

    /// <summary>A minus after another sign is a prefix, which TeX works out by itself and MathML has to be told.</summary>
    private static string Within(Sequence row, MathNode item, int at) =>
        item is Sign { Text: "−" or "±" or "¬" } sign && at > 0 && row.Items[at - 1] is Sign
            ? $"<mo form=\"prefix\">{sign.Text}</mo>"
            : Of(item);

    private static string Line(IReadOnlyList<MathNode> cells) =>
        $"<mtr>{string.Concat(cells.Select(cell => $"<mtd>{Of(cell)}</mtd>"))}</mtr>";

    private static string Bracket(string sign, Fenced fenced) =>
        sign == "" ? "" : fenced.IsTall ? $"<mo>{sign}</mo>" : $"<mo stretchy=\"false\">{sign}</mo>";

    private static string Escape(string text) => WebUtility.HtmlEncode(Characters.Visible(text));
}
