using McRunner.Core.Results;

namespace McRunner.Reports.Text;

/// <summary>Chooses between English and Spanish. Both stand side by side in the code, so that neither can be forgotten.</summary>
internal sealed class Language(string code)
{
    public string Code => code;

    private bool Spanish => code == "es";

    public string this[string en, string es] => Spanish ? es : en;

    public string this[Phrase phrase] => this[phrase.En, phrase.Es];

    public static string Capital(string text) =>
        text is [>= 'a' and <= 'z', ..] ? char.ToUpperInvariant(text[0]) + text[1..] : text;

    public Prose Prose(Prose en, Prose es) => Spanish ? es : en;

    /// <summary>a, b and c.</summary>
    public string List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {this["and", "y"]} {all[^1]}";
    }
}
