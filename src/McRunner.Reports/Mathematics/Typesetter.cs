using McRunner.Formulas.Syntax;
using McRunner.Reports.Text;
using static McRunner.Reports.Mathematics.MathNode;
using Chain = McRunner.Formulas.Syntax.Comparison;

namespace McRunner.Reports.Mathematics;

/// <summary>How firmly a typeset formula holds together, which decides whether it needs brackets.</summary>
internal enum Binding { Logic, Relation, Sum, Product, Power, Atom }

/// <summary>Turns a parsed formula into mathematics as it is written by hand, with only the brackets that it needs.</summary>
/// <param name="Say">For the few words within formulas.</param>
/// <param name="Taken">The user's own names. They hide constants, and keep theta from becoming θ if both are used.</param>
/// <param name="Small">Within an exponent, a bound or a sentence, where a quotient takes a slash.</param>
internal sealed record Typesetter(Language Say, IReadOnlySet<string> Taken, bool Small = false)
{
    private const int LongestList = 12;

    public Vectors Vectors { get; init; } = Vectors.None;

    /// <summary>Within a sum over elements, the index that each vector carries.</summary>
    public string? Index { get; init; }

    /// <summary>A letter that is free to be an index.</summary>
    public string FreeIndex => "ijkℓ".Select(letter => letter.ToString()).FirstOrDefault(letter => !Taken.Contains(letter), "ι");

    public Typesetter Smaller => this with { Small = true };

    /// <summary>A number as <see cref="Notation"/> writes it.</summary>
    public static MathNode Numeral(double value, int digits = 15)
    {
        string text = new Notation(typeset: true).Short(Math.Abs(value), digits);
        string plain = text.TrimEnd(Notation.Superscripts.ToCharArray());
        MathNode number = double.IsInfinity(value) ? new Identifier("∞", Upright: true) : new Digits(text);
        if (plain.Length < text.Length)
        {
            string exponent = string.Concat(text[plain.Length..].Select(Notation.Lower));
            MathNode power = new Scripted(
                new Digits("10"), null,
                exponent[0] == '−' ? Row(new Sign("−"), new Digits(exponent[1..])) : new Digits(exponent));
            number = plain == "10" ? power : Row(new Digits(plain.Split(Notation.ThinSpace)[0]), new Sign("×"), power);
        }

        return value < 0 ? Row(new Sign("−"), number) : number;
    }

    public static MathNode Indicator(MathNode condition) =>
        Row(new Identifier("I", Upright: true), new Fenced("{", condition, "}"));

    public static bool IsCondition(Expression expression) =>
        expression is Chain or Unary { Operator: "not" } or Binary { Operator: "and" or "or" };

    /// <summary>The first items and the last of a long list.</summary>
    public static IEnumerable<MathNode> Elided<T>(IReadOnlyList<T> items, Func<T, MathNode> set, MathNode dots) =>
        items.Count <= LongestList ? items.Select(set) : [.. items.Take(LongestList / 2).Select(set), dots, set(items[^1])];

    /// <summary>A name, with Greek spelt out as Greek, and x1 or sigma_y with a subscript.</summary>
    public MathNode Symbol(string name)
    {
        string Letter(string word) => Taken.Contains(Greek.Letter(word)) ? word : Greek.Letter(word);
        int cut = name.IndexOf('_') is > 0 and int bar ? bar : name.AsSpan().TrimEnd("0123456789").Length;
        string stem = Letter(name[..cut]), below = name[cut..].TrimStart('_');
        if (stem.Length != 1 || below.Length == 0 || !below.All(char.IsLetterOrDigit)
            || (name[cut] == '_' && Taken.Contains(name.Remove(cut, 1))))
        {
            return new Identifier(Letter(name));
        }

        return new Scripted(
            new Identifier(stem),
            below.All(char.IsAsciiDigit) ? new Digits(below) : new Identifier(Letter(below), Letter(below).Length > 1));
    }

    /// <summary>As a number, in brackets unless it binds at least so firmly. A condition becomes its indicator.</summary>
    public MathNode Value(Expression expression, Binding least = Binding.Sum)
    {
        (MathNode node, Binding binding) = Set(expression);
        return binding < Binding.Sum ? Indicator(node)
            : binding >= least ? node
            : node is Fenced { Close: "" } cases ? cases with { Close = "}" } : Round(node);
    }

    /// <summary>As a statement that is true or false.</summary>
    public MathNode Condition(Expression expression, Binding least = Binding.Logic)
    {
        (MathNode node, Binding binding) = Set(expression);
        return binding >= Binding.Sum ? Row(node, new Sign("≠"), new Digits("0")) : binding < least ? Round(node) : node;
    }

    /// <summary>As a factor beside others: in brackets if it is a sum.</summary>
    public MathNode Factor(Expression expression) => Value(expression, Binding.Product);

    public MathNode Power(MathNode of, Expression exponent) => new Scripted(of, null, Smaller.Value(exponent));

    private (MathNode, Binding) Set(Expression expression) => expression switch
    {
        Number number => Numeral(number.Value) is var node && node is Sequence ? (node, Binding.Product)
            : (node, node is Scripted ? Binding.Power : Binding.Atom),
        Name { Text: "inf" } when !Taken.Contains("inf") => (Numeral(double.PositiveInfinity), Binding.Atom),
        Name { Text: "e" } when !Taken.Contains("e") => (new Identifier("e", Upright: true), Binding.Atom),
        Name name when Index is not null && Vectors.Has(name.Text) => (Subscripted(name, new Identifier(Index)), Binding.Atom),
        Name name => (Symbol(name.Text), Binding.Atom),
        Unary { Operator: "-" } minus => (Row(new Sign("−"), Factor(minus.Operand)), Binding.Sum),
        Unary not => (Row(new Sign("¬"), Round(Condition(not.Operand))), Binding.Relation),
        Binary { Operator: "+" or "-" } sum => (Terms(sum), Binding.Sum),
        Binary { Operator: "*" } product => Product(product),
        Binary { Operator: "/" } quotient => Quotient(quotient),
        Binary { Operator: "^" } power => (Raised(Value(power.Left, Binding.Atom), power.Right), Binding.Power),
        Binary logic =>
            (Row(Joined(logic, logic.Left), new Sign(logic.Operator == "and" ? "∧" : "∨"), Joined(logic, logic.Right)),
                Binding.Logic),
        Chain chain => (Relations(chain), Binding.Relation),
        Call call => new Functions(Vectors.TakesWhole(call) ? this with { Index = null } : this).Set(call),
        ListOf list => (Round(Separated(Elided(list.Items, item => Value(item), new Sign("…")))), Binding.Atom),
        Indexed element => (Subscripted(element.Vector, Smaller.Value(element.Position)), Binding.Atom),
        Ranged range =>
            (Subscripted(range.Vector, Row(Smaller.Factor(range.From), new Sign(":"), Smaller.Factor(range.To))), Binding.Atom),
        _ => throw new ArgumentOutOfRangeException(nameof(expression)),
    };

    private MathNode Joined(Binary logic, Expression side) =>
        Condition(side, side is Binary inner && inner.Operator == logic.Operator ? Binding.Logic : Binding.Relation);

    private MathNode Relations(Chain chain) => Row(chain.Operands.Skip(1).Zip(chain.Operators)
        .SelectMany(next => new[] { new Sign(Relation(next.Second)), Value(next.First) }).Prepend(Value(chain.Operands[0])));

    private static string Relation(string typed) =>
        typed switch { "<=" => "≤", ">=" => "≥", "==" => "=", "!=" => "≠", _ => typed };

    private MathNode Terms(Binary sum) => Row(Value(sum.Left), new Sign(sum.Operator == "+" ? "+" : "−"), Factor(sum.Right));

    /// <summary>A leading minus belongs to the whole product: −a·b, not (−a)·b.</summary>
    private (MathNode, Binding) Product(Binary product)
    {
        if (WithoutMinus(product) is { } positive)
        {
            return (Row(new Sign("−"), Factor(positive)), Binding.Sum);
        }

        bool open = product.Left is Binary { Operator: "/" } && Small || Functions.EndsOpen(product.Left);
        MathNode left = open ? Round(Value(product.Left)) : Factor(product.Left), right = Factor(product.Right);
        return (Row(left, NeedsDot(Last(left), First(right)) ? new Sign("·") : new Space(), right), Binding.Product);
    }

    private (MathNode, Binding) Quotient(Binary quotient) =>
        WithoutMinus(quotient) is { } positive ? (Row(new Sign("−"), Factor(positive)), Binding.Sum)
        : !Small ? (new Fraction(Value(quotient.Left), Value(quotient.Right)), Binding.Power)
        : (Row(Factor(quotient.Left), new Sign("/"), Value(quotient.Right, Binding.Power)), Binding.Product);

    private static Expression? WithoutMinus(Expression expression) => expression switch
    {
        Unary { Operator: "-" } minus => minus.Operand,
        Binary { Operator: "*" or "/" } binary when WithoutMinus(binary.Left) is { } left => binary with { Left = left },
        _ => null,
    };

    private static MathNode First(MathNode node) =>
        node switch { Sequence row => First(row.Items[0]), Scripted scripted => First(scripted.Base), _ => node };

    private static MathNode Last(MathNode node) =>
        node switch { Sequence row => Last(row.Items[^1]), Scripted scripted => Last(scripted.Base), _ => node };

    /// <summary>Side by side, 2·3 would read as 23, 2·½ as a mixed number, and two words as one.</summary>
    private static bool NeedsDot(MathNode left, MathNode right) => right is Digits || (left is Digits && right is Fraction)
        || left is Identifier { Text.Length: > 1, Upright: false }
        || (left is not Digits && right is Identifier { Text.Length: > 1, Upright: false });

    private MathNode Raised(MathNode of, Expression exponent) =>
        of is Scripted { Above: null } element ? element with { Above = Smaller.Value(exponent) } : Power(of, exponent);

    private Scripted Subscripted(Expression vector, MathNode position) =>
        (this with { Index = null }).Value(vector, Binding.Atom) switch
        {
            Scripted { Below: { } below, Above: null } named => named with { Below = Separated([below, position]) },
            var other => new Scripted(other, position),
        };
}
