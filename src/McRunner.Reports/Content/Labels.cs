using McRunner.Reports.Text;

namespace McRunner.Reports.Content;

/// <summary>What quantities and cells are called: in words and symbols for a report, and as typed for the terminal.</summary>
internal sealed class Labels(Study study, bool typeset)
{
    private const int Longest = 60;

    /// <summary>The Spanish names start with their articles, of two letters.</summary>
    private static readonly Dictionary<string, (string En, string Es, string Symbol)> Ising = new()
    {
        ["energy"] = ("energy", "la energía", "⟨e⟩"),
        ["abs_magnetization"] = ("absolute magnetization", "la magnetización absoluta", "⟨|m|⟩"),
        ["magnetization"] = ("magnetization", "la magnetización", "⟨m⟩"),
        ["staggered_magnetization"] = ("staggered magnetization", "la magnetización alternada", "⟨|m′|⟩"),
        ["specific_heat"] = ("specific heat", "el calor específico", "c"),
        ["susceptibility"] = ("susceptibility", "la susceptibilidad", "χ"),
        ["binder"] = ("Binder cumulant", "el cumulante de Binder", "U"),
        ["m2"] = ("second moment", "el segundo momento", "⟨m²⟩"),
        ["m4"] = ("fourth moment", "el cuarto momento", "⟨m⁴⟩"),
    };

    private static readonly string[] Prepositions = [" of ", " for ", " in ", " against ", " de ", " para ", " frente a "];
    private readonly Dictionary<string, (int Digits, int? Decimals)> styles = [];

    private Language Say => study.Say;

    /// <summary>A user's name, with theta[2] as θ[2].</summary>
    public string Name(string name)
    {
        string family = Study.Family(name);
        return Characters.Shorten(typeset ? Greek.Letter(family) + name[family.Length..] : name, Longest);
    }

    public string Quantity(string quantity) => !typeset ? Name(quantity) : (study.TargetType, quantity) switch
    {
        ("ising", _) when Ising.TryGetValue(quantity, out var known) => $"{Say[known.En, known.Es[3..]]} {known.Symbol}",
        ("expectation", "value") => Say["value", "valor"],
        ("density", "log_normalizer") => "log Z",
        ("markov_chain", _) when Study.Family(quantity) == "share" => Say["share", "fracción"] + quantity["share".Length..],
        _ when study.Quantile(quantity) is var (of, p) =>
            Say[$"{study.Percent(p)} quantile of {Name(of)}", $"cuantil {study.Percent(p)} de {Name(of)}"],
        _ => Name(quantity),
    };

    /// <summary>A quantity as a sentence names it.</summary>
    public string InSentence(string quantity) => (study.TargetType, quantity) switch
    {
        ("integral", "integral") => Say["the integral", "la integral"],
        ("expectation" or "density" or "markov_chain", "value") => Say["the expected value", "la esperanza"],
        ("ising", _) when Ising.TryGetValue(quantity, out var known) => $"{Say["the " + known.En, known.Es]} {known.Symbol}",
        _ => Quantity(quantity),
    };

    /// <summary>
    /// A sentence in which each name, where it first follows a preposition, is written as the report writes it.
    /// </summary>
    public Prose Marked(string sentence, params IEnumerable<string> names)
    {
        var places = names.Where(name => name != "").Distinct().Select(name => (Name: name, At: Place(sentence, name)))
            .Where(one => one.At >= 0);
        (Prose prose, int done) = (new(), 0);
        foreach ((string name, int at) in places.OrderBy(one => one.At).Where(one => one.At >= done))
        {
            string before = sentence[done..at];
            Prose written = InSentence(name) == Name(name)
                ? (Prose)$"{before}{new Term(Name(name))}"
                : (before + InSentence(name)).Replace(" de el ", " del ");
            (prose, done) = ($"{prose}{written}", at + name.Length);
        }

        return $"{prose}{sentence[done..]}";
    }

    /// <summary>The shortest name of a quantity, for the head of a column.</summary>
    public string Symbol(string quantity) =>
        typeset && study.TargetType == "ising" && Ising.TryGetValue(quantity, out var known) ? known.Symbol : Quantity(quantity);

    public static string Method(string method) => Characters.Shorten(method, Longest);

    /// <summary>A swept value. Generated ones have 15 digits, of which a reader needs only those that tell them apart.</summary>
    public string Value(string parameter, double value) => StyleOf(parameter) is (_, { } decimals)
        ? study.Write.Fixed(value, decimals)
        : study.Write.Short(value, DigitsOf(parameter));

    /// <summary>L = 16, T = 2.3.</summary>
    public string Point(IReadOnlyDictionary<string, double> parameters, string? without = null) => string.Join(
        ", ", parameters.Where(pair => pair.Key != without).Select(pair => $"{Name(pair.Key)} = {Value(pair.Key, pair.Value)}"));

    /// <summary>The method, if there are several, and the sweep point. It is empty for a run of one cell.</summary>
    public string Cell(string method, IReadOnlyDictionary<string, double> parameters, string? without = null) =>
        Commas(study.Methods.Count > 1 ? Method(method) : "", Point(parameters, without));

    /// <summary>The quantity, with its cell in brackets.</summary>
    public string Row(ResultRow row) => Quantity(row.Quantity) + Aside(Cell(row.Method, row.Parameters));

    public static string Commas(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));

    public static string Aside(string text) => text.Length > 0 ? $" ({text})" : "";

    private static int Place(string sentence, string name) => Prepositions
        .Select(word => (Word: word, At: sentence.IndexOf(word + name, StringComparison.Ordinal)))
        .Where(one => one.At >= 0).Select(one => one.At + one.Word.Length)
        .Where(at => at + name.Length == sentence.Length || " ,.;:".Contains(sentence[at + name.Length]))
        .DefaultIfEmpty(-1).Min();

    /// <summary>The digits that a parameter's values are written with.</summary>
    public int DigitsOf(string parameter) => StyleOf(parameter).Digits;

    /// <summary>Values of one size, such as 2, 2.05 and 2.1, also get one number of decimals.</summary>
    private (int Digits, int? Decimals) StyleOf(string parameter)
    {
        if (!styles.TryGetValue(parameter, out var style))
        {
            double[] values = [.. study.Rows.Select(row => row.Parameters.GetValueOrDefault(parameter)).Distinct()];
            int digits = values.All(value => value == Math.Floor(value)) ? 15 : 5;
            while (digits < 15 && values.DistinctBy(value => study.Write.Short(value, digits)).Count() < values.Length)
            {
                digits++;
            }

            int decimals =
                values.Max(value => study.Write.Short(value, digits).Split('.') is [_, var fraction] ? fraction.Length : 0);
            bool alike = decimals is > 0 and <= 4 && values.All(value => value == 0 || Math.Abs(value) is >= 0.01 and < 100);
            styles[parameter] = style = (digits, alike ? decimals : null);
        }

        return style;
    }
}
