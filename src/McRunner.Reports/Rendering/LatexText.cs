using System.Text;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

/// <summary>
/// Writes any text so that pdflatex takes it, in the OT1 and T1 encodings alike and with no package. A character that its
/// fonts lack is shown by its code point.
/// </summary>
internal static class LatexText
{
    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉", Capitals = "ΑΒΕΖΗΙΚΜΝΟΡΤΧο", TheirTwins = "ABEZHIKMNOPTXo";
    private const string AccentedGreek = "άέήίόύώϊϋΆΈΉΊΌΎΏ", PlainGreek = "αεηιουωιυΑΕΗΙΟΥΩ";

    /// <summary>The letters up to U+017F that LaTeX's UTF-8 input lacks, or has only in T1.</summary>
    private const string Lacking = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";

    private const string Punctuation = "¡¿§¶©®°£¥¢€–—‘’“”•½¼¾ªº";

    public static string Escape(string text)
    {
        StringBuilder tex = new();
        Rune[] runes = [.. text.EnumerateRunes()];
        for (int at = 0; at < runes.Length; at++)
        {
            string raised =
                string.Concat(runes.Skip(at).TakeWhile(IsRaised).Select(rune => Of(new Rune(Notation.Lower((char)rune.Value)))));
            while (raised.Length > 0 && at + 1 < runes.Length && IsRaised(runes[at + 1]))
            {
                at++;
            }

            tex.Append(raised.Length > 0 ? $@"\textsuperscript{{{raised}}}" : Of(runes[at]));

            // Pairs such as -- and '' would join into another character.
            tex.Append(runes[at].Value is '-' or '\'' or ',' && at + 1 < runes.Length && runes[at + 1] == runes[at] ? "{}" : "");
        }

        return tex.Replace(@"\ensuremath{\surd}n", @"\ensuremath{\sqrt{n}}").ToString();
    }

    private static bool IsRaised(Rune rune) => rune.IsBmp && Notation.Superscripts.Contains((char)rune.Value);

    private static string Of(Rune rune) => !rune.IsBmp ? Missing(rune) : (char)rune.Value switch
    {
        '#' or '$' or '%' or '&' or '_' or '{' or '}' => @"\" + rune,
        '\\' => @"\textbackslash{}",
        '^' => @"\textasciicircum{}",
        '~' => @"\textasciitilde{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '"' => @"\texttt{\char34}",
        '`' => @"\textasciigrave{}",
        '[' or ']' or '*' => $"{{{rune}}}",
        '\t' or '\n' or '\r' => " ",
        >= ' ' and <= '~' => rune.ToString(),
        '\u00A0' => "~",
        Notation.ThinSpace or '\u2009' => @"\,",
        '…' => @"\ldots{}",
        '′' => @"\ensuremath{{}^{\prime}}",
        '«' or '»' => Of(new Rune(rune.Value == '«' ? '≪' : '≫')),
        'ᵢ' => @"\textsubscript{i}",
        'ⱼ' => @"\textsubscript{j}",
        '\u0302' => @"\textasciicircum{}",
        char c when TexMath.Command(c) is { } command => $@"\ensuremath{{{command}}}",
        char c when Subscripts.IndexOf(c) is >= 0 and int digit => $@"\textsubscript{{{digit}}}",
        char c when Capitals.IndexOf(c) is >= 0 and int twin => TheirTwins[twin].ToString(),
        char c when AccentedGreek.IndexOf(c) is >= 0 and int plain => Of(new Rune(PlainGreek[plain])),
        '÷' => @"\ensuremath{\div}",
        char c when (c is >= 'À' and <= 'ſ' && !Lacking.Contains(c)) || Punctuation.Contains(c) => rune.ToString(),
        _ => Missing(rune),
    };

    private static string Missing(Rune rune) => $@"{{{Characters.CodePoint(rune)}}}\hspace{{0pt plus 4pt}}";
}
