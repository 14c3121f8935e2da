using System.Globalization;
using System.Text;

namespace McRunner.Reports.Text;

/// <summary>Makes users' text safe to show.</summary>
internal static class Characters
{
    /// <summary>
    /// On one line, with a visible stand-in for whatever would command a terminal or reorder the text around it.
    /// </summary>
    public static string Visible(string text) => text.All(c => c is >= ' ' and <= '~') ? text
        : string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
        {
            '\t' or '\n' or '\r' or 0x2028 or 0x2029 => " ",
            (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF => CodePoint(rune),
            _ => Rune.IsControl(rune) ? CodePoint(rune) : rune.ToString(),
        }));

    /// <summary>What stands for a character that cannot be shown.</summary>
    public static string CodePoint(Rune rune) => $"[U+{rune.Value:X4}]";

    /// <summary>
    /// At most so many characters, the middle giving way to an ellipsis: names often differ only at their ends.
    /// </summary>
    public static string Shorten(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        Rune[] runes = [.. text.EnumerateRunes()];
        int end = (most - 1) / 3;
        return runes.Length <= most ? text : $"{string.Concat(runes[..(most - 1 - end)])}…{string.Concat(runes[^end..])}";
    }

    /// <summary>
    /// The columns that a terminal gives the text: none for an accent, two for an East Asian character or an emoji.
    /// </summary>
    public static int Columns(string text) => text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        < 0x300 => 1,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xFF01 and <= 0xFF60) => 2,
        (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) => 2,
        _ => Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format ? 0 : 1,
    });
}
