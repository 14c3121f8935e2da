using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;
using McRunner.Reports.Mathematics;
using McRunner.Reports.Text;
using static McRunner.Reports.Mathematics.MathNode;

namespace McRunner.Reports.Content;

/// <summary>Collects the sentences and equations that state a problem, typesetting them from the experiment's own text.</summary>
internal sealed class Statement
{
    private const int LongestFormula = 2000, DeepestFormula = 24, MostEquations = 24;
    private readonly List<object> blocks = [];

    public Statement(Study study)
    {
        (Node? data, Node? lets) = (study.Run.Experiment.Find("data"), study.Target.Find("let"));
        (string Name, Node Value)[] variables = [.. Pairs(study.Target.Find("over")), .. Pairs(study.Target.Find("variables"))];
        (string Name, Node Value)[] defined = [.. Pairs(study.Run.Experiment.Find("parameters")), .. Pairs(lets)];
        HashSet<string> names =
            [.. study.Swept, .. variables.Concat(defined).Concat(Pairs(data)).Select(pair => Study.Family(pair.Name))];
        HashSet<string> lists =
            [.. Pairs(data).Select(pair => pair.Name),
                .. variables.Where(pair => pair.Name.EndsWith(']')).Select(pair => Study.Family(pair.Name))];

        // A name that is declared nowhere is a column of the data file.
        Vectors vectors = new(name =>
            lists.Contains(name)
                || (data is ScalarNode && !names.Contains(name) && name is not ("pi" or "e" or "inf" or "n" or "state")));
        lists.UnionWith(defined
            .Where(
                pair => pair.Value is ListNode || (Parse(Study.TextOf(pair.Value)) is { } formula && vectors.IsVector(formula)))
            .Select(pair => pair.Name));
        (Say, Setter) = (study.Say, new(study.Say, names) { Vectors = vectors });
    }

    /// <summary>
    /// Each is a <see cref="Prose"/> or an <see cref="Equation"/>, which ends with its sentence's comma or full stop.
    /// </summary>
    public IReadOnlyList<object> Blocks => [.. blocks.Select((block, at) => block is Equation equation
        ? new Equation(equation.Whole, new Sign(EndsSentence(blocks.ElementAtOrDefault(at + 1)) ? "." : ","))
        : block)];

    public Typesetter Setter { get; }

    /// <summary>The calls in the formulas that have been typeset.</summary>
    public List<Call> Calls { get; } = [];

    private Language Say { get; }

    public static IEnumerable<(string Name, Node Value)> Pairs(Node? node) =>
        node is MapNode map ? map.Pairs.Select(pair => (pair.Key.Text.Trim(), pair.Value)) : [];

    /// <summary>The pairs of a mapping, or a lone formula under its default name.</summary>
    public static IEnumerable<(string Name, Node Value)> Named(Node? node, string name) =>
        node is null or MapNode or ScalarNode { IsEmpty: true } ? Pairs(node) : [(name, node)];

    public static MathNode Is(MathNode left, MathNode right, string relation = "=") => Row(left, new Sign(relation), right);

    /// <summary>1, …, 8; but 1, 2.</summary>
    public static MathNode Range(MathNode first, MathNode last) =>
        Separated((first, last) is (Digits("0"), Digits("1")) or (Digits("1"), Digits("2"))
            ? [first, last]
            : [first, new Sign("…"), last]);

    /// <summary>The formula in a text, unless it is none or too large for a page.</summary>
    public static Expression? Parse(string? text) =>
        text is { Length: <= LongestFormula } && Parser.Parse(SourceText.Of(text), new())?.Root is { } root
            && Depth(root) <= DeepestFormula
            ? root
            : null;

    public void Tell(Prose sentence)
    {
        if (blocks is [.., Prose last])
        {
            blocks[^1] = Prose.Join(last, sentence);
        }
        else
        {
            blocks.Add(sentence);
        }
    }

    /// <summary>As <see cref="List"/>, but a few small formulas stay within the sentence.</summary>
    public void Mention(Prose lead, IEnumerable<MathNode> formulas)
    {
        const int mostInline = 6, widestInline = 30;
        MathNode[] all = [.. formulas];
        if (all.Length is 0 or > mostInline || all.Any(formula => formula.IsTall || formula.Width > widestInline))
        {
            List(lead, all);
            return;
        }

        string Before(int at) => at == 0 ? " " : at == all.Length - 1 ? Say[" and ", " y "] : ", ";
        Tell($"{all.Index().Aggregate(lead, (sentence, next) => $"{sentence}{Before(next.Index)}{next.Item}")}.");
    }

    public void Show(params IEnumerable<MathNode> items) => blocks.Add(new Equation(items));

    /// <summary>A sentence and the formulas that it introduces, short ones side by side; nothing if there are none.</summary>
    public void List(Prose lead, IEnumerable<MathNode> formulas)
    {
        const double shortFormula = 38;
        MathNode[] all = [.. formulas];
        if (all.Length == 0)
        {
            return;
        }

        Tell(lead);
        for (int at = 0; at < Math.Min(all.Length, MostEquations); at++)
        {
            if (at > 0 && all[at].Width < shortFormula && all[at - 1].Width < shortFormula)
            {
                blocks[^1] = new Equation(((Equation)blocks[^1]).Whole, new Sign(","), new Space(Wide: true), all[at]);
            }
            else
            {
                Show(all[at]);
            }
        }

        if (all.Length > MostEquations)
        {
            (int more, Code file) = (all.Length - MostEquations, new("experiment.yaml"));
            Tell(Say.Prose($"and {more} more, which are in {file}.", $"y {more} más, que están en {file}."));
        }
    }

    /// <summary>A formula, a list or a matrix.</summary>
    public MathNode Value(Node? node, Binding least = Binding.Sum, bool small = false) => node switch
    {
        ListNode { Items: [ListNode, ..] } matrix => Round(Matrix(matrix)),
        ListNode list => Round(Separated(Typesetter.Elided(list.Items, item => Value(item, small: true), new Sign("…")))),
        ScalarNode scalar when Parse(scalar.Text) is { } formula =>
            (small ? Setter.Smaller : Setter).Value(Noted(formula), least),
        ScalarNode { Text.Length: < 60 } scalar => new Words(scalar.Text),
        _ => new Words(Say["(see experiment.yaml)", "(véase experiment.yaml)"]),
    };

    public MathNode Condition(Node node) => Parse(Study.TextOf(node)) is { } formula ? Setter.Condition(formula) : Value(node);

    /// <summary>A name that may carry an index, as theta[2] does.</summary>
    public MathNode Symbol(string name) =>
        name.EndsWith(']') && Parse(name) is Indexed element ? Setter.Value(element) : Setter.Symbol(name);

    public IEnumerable<MathNode> Definitions(Node? node) => Pairs(node).Select(pair => Is(Symbol(pair.Name), Value(pair.Value)));

    /// <summary>A declared variable: its symbol, and for a vector such as z[64] its length.</summary>
    public (MathNode Symbol, MathNode? Length) Variable(string declaration) =>
        Parse(declaration) is Indexed { Vector: Name name } vector
            ? (Setter.Symbol(name.Text), Setter.Smaller.Value(vector.Position))
            : (Setter.Symbol(declaration), null);

    /// <summary>What is said of a variable, or of each element of a vector: zᵢ ∼ D, i = 1, …, 64.</summary>
    public MathNode ForEach(string declaration, Func<MathNode, MathNode> claim)
    {
        (MathNode symbol, MathNode? length) = Variable(declaration);
        Identifier index = new(Setter.FreeIndex);
        return length is null ? claim(symbol)
            : Row(
                claim(new Scripted(symbol, index)), new Words(Say[" for ", " para "]), Is(index, Range(new Digits("1"), length)));
    }

    private static bool EndsSentence(object? next) => next is null or Prose { Parts: [string and [>= 'A' and <= 'Z', ..], ..] };

    /// <summary>The terms of a sum stand side by side, so they add nothing to the depth.</summary>
    private static int Depth(Expression expression) => expression is Binary { Operator: "+" or "-" or "*" } flat
        ? Math.Max(Depth(flat.Left), 1 + Depth(flat.Right))
        : 1 + expression.Parts.Select(Depth).DefaultIfEmpty().Max();

    private Expression Noted(Expression formula)
    {
        Calls.AddRange(new Formula(SourceText.Of(""), formula).Everything().OfType<Call>());
        return formula;
    }

    private Grid Matrix(ListNode matrix)
    {
        MathNode[] Line(Node row) => row is ListNode cells
            ? [.. Typesetter.Elided(cells.Items, cell => Value(cell, small: true), new Sign("⋯"))]
            : [Value(row)];
        return new([.. Typesetter.Elided(matrix.Items, row => new Sequence(Line(row)), new Sequence([new Sign("⋮")]))
            .Select(row => ((Sequence)row).Items)]);
    }
}
