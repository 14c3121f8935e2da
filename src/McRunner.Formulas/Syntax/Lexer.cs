using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace McRunner.Formulas.Syntax;

internal enum TokenKind { Number, Name, Symbol, End }

/// <summary>A word of a formula. A symbol's text is its plain spelling, whatever was pasted.</summary>
internal sealed record Token(TokenKind Kind, string Text, int Offset, int End, double Value = 0)
{
    public bool Is(string symbol) => Kind == TokenKind.Symbol && Text == symbol;
}

/// <summary>Carries the first slip in a formula out of the lexer and parser. It never leaves <see cref="Parser"/>.</summary>
internal sealed class SlipException(int offset, string message) : Exception(message)
{
    public int Offset { get; } = offset;
}

/// <summary>Cuts a formula into tokens.</summary>
internal sealed partial class Lexer(string text)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private readonly List<Token> tokens = [];
    private int position;

    public static bool IsKeyword(string word) => word is "and" or "or" or "not";

    /// <summary>The end of the plain name that starts here, or the start itself if there is none.</summary>
    public static int EndOfName(string text, int start)
    {
        int end = start;
        while (end < text.Length && Rune.TryGetRuneAt(text, end, out Rune rune) && (Rune.IsLetter(rune) || rune.Value == '_'
            || (end > start && (ContinuesName(rune)
                || (rune.Value == '.' && end + 1 < text.Length && char.IsLetter(text[end + 1]))))))
        {
            end += rune.Utf16SequenceLength;
        }

        return end;
    }

    public List<Token> Read()
    {
        while (position < text.Length)
        {
            ReadToken();
        }

        int end = text.AsSpan().TrimEnd().Length;
        tokens.Add(new(TokenKind.End, "", end, end));
        return tokens;
    }

    /// <summary>What makes a name that of a quantile's row: theta@0.025, or theta[2]@0.5.</summary>
    [GeneratedRegex(@"\G(\[[0-9]+\])?@[0-9]*\.?[0-9]+([eE]-[0-9]+)?")]
    private static partial Regex QuantileSuffix();

    private static bool ContinuesName(Rune rune) => rune.Value is >= '₀' and <= '₉' or '′' || Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static string? PlainSpelling(char symbol) => symbol switch
    {
        '+' or '-' or '*' or '/' or '^' or '<' or '>' or '=' or '(' or ')' or '[' or ']' or ',' or ':' or '√' =>
            symbol.ToString(),
        '×' or '·' or '⋅' or '∙' or '∗' => "*",
        '−' or '–' or '‐' or '‑' => "-",
        '÷' or '∕' or '⁄' => "/",
        '≤' or '⩽' => "<=",
        '≥' or '⩾' => ">=",
        '≠' => "!=",
        _ => null,
    };

    private static string Remedy(char symbol) => symbol switch
    {
        '&' => "Write 'and'.",
        '|' => "Write 'or' between conditions, or abs(x) for an absolute value.",
        '!' => "Write 'not' before a condition, or gamma(n + 1) for a factorial.",
        '%' => "Write mod(a, b) for a remainder, or 0.05 for 5%.",
        '{' or '}' => "Group with round brackets.",
        '\\' or '$' => "Write plain text such as sqrt(x) / pi, not LaTeX.",
        '"' or '\'' => "Put a name that has spaces between backticks, as in `body mass`.",
        '?' => "Write if(condition, a, b).",
        ';' => "Separate arguments with commas.",
        '~' => "Give the distribution alone, as in x: normal(0, 1).",
        _ => "Remove it, or put a name that contains it between backticks.",
    };

    private char At(int index) => index < text.Length ? text[index] : '\0';

    private void Add(TokenKind kind, string spelling, int end, double value = 0)
    {
        tokens.Add(new(kind, spelling, position, end, value));
        position = end;
    }

    private void ReadToken()
    {
        char first = text[position];
        if (char.IsWhiteSpace(first) || char.GetUnicodeCategory(first) == UnicodeCategory.Format)
        {
            position++;
        }
        else if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(At(position + 1))))
        {
            ReadNumber();
        }
        else if (first == '∞' || text.AsSpan(position).StartsWith(".inf", StringComparison.OrdinalIgnoreCase))
        {
            Add(TokenKind.Name, "inf", position + (first == '∞' ? 1 : 4));
        }
        else if (first == '`')
        {
            int close = text.IndexOf('`', position + 1);
            Add(TokenKind.Name, close > position + 1 ? text[(position + 1)..close]
                : throw new SlipException(position, "Put a name between two backticks, as in `body mass`."), close + 1);
        }
        else if (EndOfName(text, position) is int end && end > position)
        {
            end += QuantileSuffix().Match(text, end).Length;
            string word = text[position..end];
            Add(IsKeyword(word) ? TokenKind.Symbol : TokenKind.Name, word == "π" ? "pi" : word, end);
        }
        else if (Superscripts.Contains(first) || (first == '⁻' && Superscripts.Contains(At(position + 1))))
        {
            ReadSuperscript();
        }
        else
        {
            ReadSymbol(first);
        }
    }

    private void ReadSymbol(char first)
    {
        string pair = string.Concat(first, At(position + 1));
        if (pair is "**" or "<=" or ">=" or "==" or "!=")
        {
            Add(TokenKind.Symbol, pair == "**" ? "^" : pair, position + 2);
            return;
        }

        string shown = char.IsControl(first) || char.IsSurrogate(first) ? "This character" : $"'{first}'";
        string plain = PlainSpelling(first) ?? throw new SlipException(position, $"{shown} has no meaning here. {Remedy(first)}");
        Add(TokenKind.Symbol, plain, position + 1);
    }

    private void ReadSuperscript()
    {
        Add(TokenKind.Symbol, "^", position);
        if (text[position] == '⁻')
        {
            Add(TokenKind.Symbol, "-", position + 1);
        }

        string digits = string.Concat(text.Skip(position).TakeWhile(Superscripts.Contains).Select(c => Superscripts.IndexOf(c)));
        Add(TokenKind.Number, digits, position + digits.Length, double.Parse(digits, CultureInfo.InvariantCulture));
    }

    private void ReadNumber()
    {
        int end = SkipDigits(position);
        end = At(end) == '.' ? SkipDigits(end + 1) : end;
        int exponent = end + (At(end + 1) is '+' or '-' or '−' ? 2 : 1);
        end = At(end) is 'e' or 'E' && char.IsAsciiDigit(At(exponent)) ? SkipDigits(exponent) : end;
        string typed = text[position..end].Replace('−', '-');
        double value = double.Parse(typed.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
        if (At(end) == '.')
        {
            throw new SlipException(end, "A number has at most one decimal point. Write large numbers as 1e6 or 1_000_000.");
        }

        Add(TokenKind.Number, typed, end, double.IsFinite(value) ? value
            : throw new SlipException(position, "This number is beyond the limit of 1.8e308. Rescale it, or write inf."));
    }

    private int SkipDigits(int index)
    {
        while (char.IsAsciiDigit(At(index)) || (At(index) == '_' && char.IsAsciiDigit(At(index + 1))))
        {
            index++;
        }

        return index;
    }
}
