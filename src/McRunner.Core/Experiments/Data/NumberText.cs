using System.Globalization;

namespace McRunner.Core.Experiments.Data;

/// <summary>Numbers as spreadsheets and scripts write them, with either decimal mark.</summary>
internal static class NumberText
{
    private static readonly HashSet<string> MissingMarks = new(
        ["NA", "N/A", "NaN", "null", "None", "<NA>", "#N/A", "#N/D", "#NV", "-", ".", "?"], StringComparer.OrdinalIgnoreCase);

    public static char Other(char mark) => mark == '.' ? ',' : '.';

    public static bool IsMissing(string text) => text.Length == 0 || IsMissingMark(text);

    public static bool IsMissingMark(string text) =>
        MissingMarks.Contains(text) || text is ['#', .., '!' or '?'] && !text.Contains(' ');

    public static bool LooksNumeric(string text) =>
        text.Any(char.IsAsciiDigit) && (Parse(text, '.') ?? Parse(text, ',')) is not null;

    /// <summary>The decimal mark that this text proves: none for 12, and none for 1,234, which either mark could read.</summary>
    public static char? Proves(ReadOnlySpan<char> text) =>
        !text.ContainsAny('.', ',') ? null : (Parse(text, '.'), Parse(text, ',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    /// <summary>
    /// The value under a decimal mark. The other mark, a space or an apostrophe may part groups of three digits.
    /// </summary>
    public static double? Parse(ReadOnlySpan<char> text, char mark)
    {
        if (text.Length is 0 or > 400)
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            if (letter != Other(mark) && letter is not (' ' or '\u00A0' or '\u202F' or '\'' or '’'))
            {
                plain[length++] = letter == mark ? '.' : letter is '−' or '–' ? '-' : letter;
            }
            else if (!PartsGroups(plain[..length], text[..i], text[(i + 1)..]))
            {
                return null;
            }
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : Word(plain[..length]);
    }

    private static bool PartsGroups(ReadOnlySpan<char> soFar, ReadOnlySpan<char> before, ReadOnlySpan<char> after)
    {
        ReadOnlySpan<char> digits = soFar.TrimStart("+-");
        int run = after.IndexOfAnyExceptInRange('0', '9');
        return digits is [not '0', ..] && !digits.ContainsAnyExceptInRange('0', '9')
            && (digits.Length <= 3 || before.Length > soFar.Length)
            && (run < 0 ? after.Length : run) == 3 && !after.ContainsAny('e', 'E');
    }

    private static double? Word(ReadOnlySpan<char> text) => text.ToString().ToLowerInvariant() switch
    {
        "true" or "verdadero" or "wahr" or "vrai" => 1,
        "false" or "falso" or "falsch" or "faux" => 0,
        "inf" or "+inf" or "infinity" => double.PositiveInfinity,
        "-inf" or "-infinity" => double.NegativeInfinity,
        _ => null,
    };
}
