using System.Globalization;
using System.Numerics;
using McRunner.Core.Experiments.Yaml;

namespace McRunner.Core.Experiments;

/// <summary>Reads counts and seeds, exactly even where a double would round them.</summary>
internal static class WholeNumbers
{
    public static Int128? Read(Entry entry, Int128 least, Int128 most)
    {
        string text = (entry.Node as ScalarNode)?.Text.Trim() ?? "";
        if (IsGrouped(text))
        {
            string digits = string.Concat(text.Where(char.IsAsciiDigit));
            entry.Refuse(
                $"'{text}' is ambiguous as a whole number. For thousands write {digits} or {string.Join('_', Groups(text))}.");
            return null;
        }

        BigInteger? exact = Literal(text.Replace(" ", "").Replace("**", "^"), text);
        if ((exact ?? Evaluate(entry)) is not { } value)
        {
            return null;
        }

        if (value < least || value > most)
        {
            string shown = value > ulong.MaxValue ? Entry.Show((double)value) : value.ToString(CultureInfo.InvariantCulture);
            entry.Refuse($"'{entry.Name}' is {shown}, but must be {(value < least ? $"at least {least}" : $"at most {most}")}.");
            return null;
        }

        if (exact is not null || double.TryParse(text, CultureInfo.InvariantCulture, out _))
        {
            ((ScalarNode)entry.Node).Meaning = value.ToString(CultureInfo.InvariantCulture);
        }

        return (Int128)value;
    }

    private static string[] Groups(string text) => text.Split('.', ',', ' ', '\u202F', '\'');

    private static bool IsGrouped(string text) =>
        Groups(text) is [{ Length: >= 1 and <= 3 } first, _, ..] groups && first[0] != '0'
            && groups.All(group => group.All(char.IsAsciiDigit)) && groups.Skip(1).All(group => group.Length == 3);

    /// <summary>Digits, or a power of digits plus or minus more, such as the modulus 2^61 - 1.</summary>
    private static BigInteger? Literal(string compact, string text)
    {
        if (compact.Split('^') is not [var root, var rest])
        {
            return Digits(text);
        }

        int sign = rest.IndexOfAny(['+', '-']);
        BigInteger? offset = sign < 0 ? 0 : Digits(rest[(sign + 1)..]) * (rest[sign] == '-' ? -1 : 1);
        return Digits(root) is { } number && Digits(sign < 0 ? rest : rest[..sign]) is { } power && power <= 128
            ? BigInteger.Pow(number, (int)power) + offset
            : null;
    }

    private static BigInteger? Digits(string text) =>
        text.Length is > 0 and < 60 && char.IsAsciiDigit(text[0])
            && text.All(letter => letter == '_' || char.IsAsciiDigit(letter))
            ? BigInteger.Parse(text.Replace("_", ""), CultureInfo.InvariantCulture)
            : null;

    private static BigInteger? Evaluate(Entry entry)
    {
        if (entry.Number() is not { } value)
        {
            return null;
        }

        // A product such as 0.07 * 1e4 misses its whole number by rounding alone.
        if (Math.Abs(value - Math.Round(value)) > Math.Min(0.01, 1e-14 * Math.Abs(value)))
        {
            entry.Refuse($"'{entry.Name}' is {Entry.Show(value)}, but must be a whole number. Round it, as with round(…).");
            return null;
        }

        return new BigInteger(Math.Round(value));
    }
}
