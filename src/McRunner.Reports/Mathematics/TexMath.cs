using McRunner.Reports.Text;

namespace McRunner.Reports.Mathematics;

/// <summary>Writes TeX mathematics. LaTeX and GitHub differ only in how they take users' words.</summary>
/// <param name="words">Writes any text as a piece of a formula, in italics if the flag is set.</param>
internal sealed class TexMath(Func<string, bool, string> words)
{
    private const string Signs = "−×·≤≥≠∼∝∈∞∫∑∏∧∨¬…⋯⋮⋱→⟨⟩⌊⌋⌈⌉{}|±≈√∂∇←↔⇒∩∪⊂∀∃∅≡≪≫ℓϕϑϵϱς∘′†‡⋅∓";

    private static readonly string[] Commands =
        (@"- \times \cdot \le \ge \ne \sim \propto \in \infty \int \sum \prod \land \lor \lnot \ldots \cdots \vdots \ddots \to "
            + @"\langle \rangle \lfloor \rfloor \lceil \rceil \lbrace \rbrace \vert \pm \approx \surd \partial \nabla \leftarrow "
            + @"\leftrightarrow \Rightarrow \cap \cup \subset \forall \exists \emptyset \equiv \ll \gg \ell "
            + @"\phi \vartheta \epsilon \varrho \varsigma \circ ' \dagger \ddagger \cdot \mp").Split(' ');

    /// <summary>The command for a Greek letter or a mathematical sign, if plain LaTeX has one.</summary>
    public static string? Command(char sign) => sign switch
    {
        'ε' => @"\varepsilon",
        'φ' => @"\varphi",
        'µ' => @"\mu",
        _ => Greek.NameOf(sign) is { } name ? @"\" + name : Signs.IndexOf(sign) is >= 0 and int index ? Commands[index] : null,
    };

    public string Of(MathNode node) => node switch
    {
        Identifier { Text: [var letter] } when Command(letter) is { } command => command,
        Identifier { Text: [var letter], Upright: false } when char.IsAsciiLetter(letter) => letter.ToString(),
        Identifier name when name.Text.All(char.IsAsciiLetterOrDigit) => $@"\math{(name.Upright ? "rm" : "it")}{{{name.Text}}}",
        Identifier name => words(name.Text, !name.Upright),
        Digits digits => digits.Text.Replace(Notation.ThinSpace.ToString(), @"\,"),
        Sign { Text: ":" } => "{:}",
        Sign sign => Symbol(sign.Text),
        Words text => words(text.Text, false),
        Space space => space.Wide ? @"\quad" : @"\,",
        Sequence row => string.Join(' ', row.Items.Select(Of)),
        Fraction fraction => $@"\frac{{{Of(fraction.Top)}}}{{{Of(fraction.Bottom)}}}",
        Radical root => $@"\sqrt{{{Of(root.Inner)}}}",
        Scripted scripted => (scripted.Base is Scripted or Sequence ? $"{{{Of(scripted.Base)}}}" : Of(scripted.Base))
            + Script('_', scripted.Below) + Script('^', scripted.Above),
        Fenced { IsTall: true } tall =>
            $@"{{\left{Symbol(tall.Open)} {Of(tall.Inner)} \right{(tall.Close == "" ? "." : Symbol(tall.Close))}}}",
        Fenced { Open: "(" } round => $"({Of(round.Inner)}{round.Close}",
        Fenced { Open: "|" } bars => $@"\lvert {Of(bars.Inner)} \rvert",
        Fenced fenced => $"{Symbol(fenced.Open)} {Of(fenced.Inner)} {Symbol(fenced.Close)}",
        Grid grid => $@"\begin{{array}}{{{new string(grid.Left ? 'l' : 'c', grid.Rows.Max(row => row.Count))}}} "
            + string.Join(@" \\ ", grid.Rows.Select(row => string.Join(" & ", row.Select(Of)))) + @" \end{array}",
        _ => throw new ArgumentOutOfRangeException(nameof(node)),
    };

    /// <summary>On one line, or on several with the later ones indented.</summary>
    public string Of(Equation equation) => equation.Lines() is { Count: > 1 } lines
        ? $@"\begin{{aligned}} & {string.Join(@" \\ & \qquad {} ", lines.Select(Of))} \end{{aligned}}"
        : Of(equation.Whole);

    /// <summary>Square brackets go by name, lest one be read as an optional argument or a Markdown link.</summary>
    private static string Symbol(string sign) =>
        sign switch { "[" => @"\lbrack", "]" => @"\rbrack", [var one] => Command(one) ?? sign, _ => sign };

    private string Script(char mark, MathNode? script) => script is null ? "" : $"{mark}{{{Of(script)}}}";
}
