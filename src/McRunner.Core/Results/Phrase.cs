using System.Globalization;

namespace McRunner.Core.Results;

/// <summary>Plain text for a reader, in each language of the reports. It is stored, so a report needs no method's code.</summary>
internal sealed record Phrase(string En, string Es)
{
    /// <summary>A user's name or a symbol, which no language changes.</summary>
    public static Phrase Same(string text) => new(text, text);

    /// <summary>A number within a sentence: whole ones in full, others to three digits.</summary>
    public static string Number(double value) => value == Math.Floor(value) && Math.Abs(value) < 1e12
        ? value.ToString("0", CultureInfo.InvariantCulture)
        : value.ToString(Math.Abs(value) is >= 1000 and < 1e6 ? "0" : "G3", CultureInfo.InvariantCulture)
            .Replace("E+0", "e").Replace("E-0", "e-").Replace("E+", "e").Replace("E-", "e-");

    /// <summary>Two sentences, one after the other.</summary>
    public static Phrase operator +(Phrase first, Phrase second) => new($"{first.En} {second.En}", $"{first.Es} {second.Es}");
}
