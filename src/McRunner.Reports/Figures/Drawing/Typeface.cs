using System.Globalization;
using System.Text;
using McRunner.Reports.Text;

namespace McRunner.Reports.Figures.Drawing;

/// <summary>A character's outline as SVG path data, and its place in a line; all in the font's units.</summary>
internal readonly record struct Glyph(int Code, string Outline, double X, double Y, double Scale, double Slant);

/// <summary>
/// The one font of all figures: outlines from DejaVu Sans, made by tools/extract-glyphs.py. No system font is used.
/// </summary>
internal static class Typeface
{
    public const double Em = 1024;
    private const double Italic = -0.2, ScriptScale = 0.72, ScriptRise = -0.38 * Em;
    private static readonly Dictionary<int, (int Advance, string Outline)> Known = Load();

    public static double Width(string text, double size) => Set(text).Width * size / Em;

    /// <summary>The text, shortened if it is wider than the room.</summary>
    public static string Fit(string text, double size, double room)
    {
        string fitted = text;
        for (int most = text.Length; most > 3 && Width(fitted, size) is var width && width > room;)
        {
            most = Math.Max(3, Math.Min(most - 1, (int)(most * room / width)));
            fitted = Characters.Shorten(text, most);
        }

        return fitted;
    }

    /// <summary>Exponents are ordinary digits, raised; a character that the font lacks is shown by its code point.</summary>
    public static (IReadOnlyList<Glyph> Glyphs, double Width) Set(string text)
    {
        List<Glyph> glyphs = [];
        double x = 0;
        string shown = string.Concat(Characters.Visible(text).EnumerateRunes().Select(Available));
        foreach ((int at, char character) in shown.Index())
        {
            bool raised = Notation.Superscripts.Contains(character);
            char code = raised ? Notation.Lower(character) : character;
            (int advance, string outline) = Known[code];
            if (outline.Length > 0)
            {
                glyphs.Add(
                    new(code, outline, x, raised ? ScriptRise : 0, raised ? ScriptScale : 1, IsSymbol(shown, at) ? Italic : 0));
            }

            x += advance * (raised ? ScriptScale : 1);
        }

        return (glyphs, x);
    }

    /// <summary>A letter on its own, unless it is one of the words a, y and o within a sentence.</summary>
    private static bool IsSymbol(string text, int at)
    {
        char Near(int step) => at + step >= 0 && at + step < text.Length ? text[at + step] : ' ';
        return char.IsAsciiLetter(text[at]) && " ⟨|(/√".Contains(Near(-1)) && !char.IsLetterOrDigit(Near(1))
            && Near(1) is not ('_' or '-')
            && !("ayoAY".Contains(text[at]) && Near(1) == ' ' && char.IsLetterOrDigit(Near(2)));
    }

    private static string Available(Rune rune) => Known.ContainsKey(rune.Value) ? rune.ToString() : Characters.CodePoint(rune);

    private static Dictionary<int, (int, string)> Load() =>
        Resources.Text("glyphs.txt").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(',')).ToDictionary(
                fields => int.Parse(fields[0], NumberStyles.HexNumber, CultureInfo.InvariantCulture),
                fields => (int.Parse(fields[1], CultureInfo.InvariantCulture), fields[2]));
}
