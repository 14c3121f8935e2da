using System.Globalization;
using System.Runtime.CompilerServices;
using McRunner.Reports.Mathematics;

namespace McRunner.Reports.Text;

/// <summary>A command or file name within a sentence.</summary>
internal sealed record Code(string Text);

/// <summary>A user's name within a sentence, set in italics so that it is not read as a word.</summary>
internal sealed record Term(string Text);

/// <summary>Running text in no format yet: plain strings, with code and mathematics among them.</summary>
[InterpolatedStringHandler]
internal sealed class Prose(int literalLength = 0, int formattedCount = 0)
{
    private readonly List<object> parts = new(Math.Min(literalLength, formattedCount) + formattedCount + 1);

    /// <summary>Each is a string, a <see cref="Code"/>, a <see cref="Term"/> or a <see cref="MathNode"/>.</summary>
    public IReadOnlyList<object> Parts => parts;

    public static implicit operator Prose(string text) => $"{text}";

    /// <summary>Sentences with a space between them; empty ones are left out.</summary>
    public static Prose Join(params IEnumerable<Prose?> sentences)
    {
        Prose all = new();
        foreach (Prose sentence in sentences.OfType<Prose>().Where(sentence => sentence.parts.Count > 0))
        {
            all.AppendLiteral(all.parts.Count > 0 ? " " : "");
            all.AppendFormatted(sentence);
        }

        return all;
    }

    public void AppendLiteral(string text)
    {
        if (parts is [.., string last])
        {
            parts[^1] = last + text;
        }
        else if (text.Length > 0)
        {
            parts.Add(text);
        }
    }

    public void AppendFormatted(string text) => AppendLiteral(text);

    public void AppendFormatted(int number) => AppendLiteral(number.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(Code code) => parts.Add(code);

    public void AppendFormatted(Term term) => parts.Add(term);

    public void AppendFormatted(MathNode math) => parts.Add(math);

    public void AppendFormatted(Prose prose) => parts.AddRange(prose.parts);

    /// <summary>Without markup, and without its mathematics.</summary>
    public override string ToString() =>
        string.Concat(parts.Select(part => part switch { Code code => code.Text, Term term => term.Text, _ => part as string }));
}
