using McRunner.Formulas.Syntax;
using static McRunner.Reports.Mathematics.MathNode;

namespace McRunner.Reports.Mathematics;

/// <summary>The customary notation of functions and distributions. Any other is written as its name and arguments.</summary>
internal sealed class Functions(Typesetter setter)
{
    private const double LongestExponent = 16;

    private static readonly Dictionary<string, (string En, string Es)> Distributions = new()
    {
        ["uniform"] = ("Uniform", "Uniforme"),
        ["normal"] = ("Normal", "Normal"),
        ["lognormal"] = ("LogNormal", "LogNormal"),
        ["exponential"] = ("Exponential", "Exponencial"),
        ["gamma"] = ("Gamma", "Gamma"),
        ["beta"] = ("Beta", "Beta"),
        ["chi_squared"] = ("ChiSquared", "JiCuadrado"),
        ["student_t"] = ("Student", "Student"),
        ["cauchy"] = ("Cauchy", "Cauchy"),
        ["laplace"] = ("Laplace", "Laplace"),
        ["logistic"] = ("Logistic", "Logística"),
        ["gumbel"] = ("Gumbel", "Gumbel"),
        ["weibull"] = ("Weibull", "Weibull"),
        ["pareto"] = ("Pareto", "Pareto"),
        ["triangular"] = ("Triangular", "Triangular"),
        ["bernoulli"] = ("Bernoulli", "Bernoulli"),
        ["binomial"] = ("Binomial", "Binomial"),
        ["poisson"] = ("Poisson", "Poisson"),
        ["geometric"] = ("Geometric", "Geométrica"),
        ["discrete_uniform"] = ("DiscreteUniform", "UniformeDiscreta"),
        ["discrete"] = ("Discrete", "Discreta"),
        ["truncated"] = ("Truncated", "Truncada"),
        ["mixture"] = ("Mixture", "Mezcla"),
    };

    /// <summary>Whether it ends in a sum or product sign, which would take in a factor written after it.</summary>
    public static bool EndsOpen(Expression expression) =>
        expression is Call { Function: "sum" or "prod" }
            || (expression is Binary { Operator: "*" } product && EndsOpen(product.Right));

    public (MathNode, Binding) Set(Call call)
    {
        Expression[] given = call.Arguments.All(argument => argument.Name is null) ? [.. call.Parts] : [];
        return (call.Function, given) switch
        {
            ("sqrt", [var x]) => (new Radical(setter.Value(x)), Binding.Power),
            ("abs", [var x]) => (new Fenced("|", setter.Value(x), "|"), Binding.Atom),
            ("floor", [var x]) => (new Fenced("⌊", setter.Value(x), "⌋"), Binding.Atom),
            ("ceil", [var x]) => (new Fenced("⌈", setter.Value(x), "⌉"), Binding.Atom),
            ("exp", [var x]) when IsShort(x) => (setter.Power(Upright("e"), x), Binding.Power),
            ("gamma", [_]) => (Applied(Upright("Γ"), call), Binding.Atom),
            ("lgamma", [_]) => (Row(Upright("log"), new Space(), Applied(Upright("Γ"), call)), Binding.Power),
            ("lbeta", [_, _]) => (Row(Upright("log"), new Space(), Applied(Upright("B"), call)), Binding.Power),
            ("log2" or "log10", [_]) =>
                (Applied(new Scripted(Upright("log"), new Digits(call.Function[3..])), call), Binding.Atom),
            ("asin" or "acos" or "atan", [_]) => (Applied(Upright("arc" + call.Function[1..]), call), Binding.Atom),
            ("sum" or "prod", [var x]) => (OverElements(new(call.Function == "sum" ? "∑" : "∏"), x), Binding.Product),
            ("if", [_, _, _]) => (new Fenced("{", new Grid([.. Cases(call)], Left: true), ""), Binding.Sum),
            ("pdf", [Call law, var x]) => (Density(law, x), Binding.Atom),
            ("logpdf", [Call law, var x]) => (Row(Upright("log"), new Space(), Density(law, x)), Binding.Power),
            ("cdf", [Call law, var x]) => (Probability(law, "≤", x), Binding.Atom),
            ("ccdf", [Call law, var x]) => (Probability(law, ">", x), Binding.Atom),
            _ => (Applied(Named(call), call), Binding.Atom),
        };
    }

    private static Identifier Upright(string name) => new(name, Upright: true);

    private static bool HasCall(Expression expression) => expression is Call || expression.Parts.Any(HasCall);

    private bool IsShort(Expression exponent) => !HasCall(exponent) && setter.Smaller.Value(exponent).Width <= LongestExponent;

    private MathNode OverElements(Sign sign, Expression term) => setter.Vectors.IsElementwise(term)
        ? Row(new Scripted(sign, new Identifier(setter.FreeIndex)), (setter with { Index = setter.FreeIndex }).Factor(term))
        : Row(sign, setter.Factor(term));

    private Identifier Named(Call call) =>
        Upright(Distributions.TryGetValue(call.Function, out var name) ? setter.Say[name.En, name.Es] : call.Function);

    private MathNode Applied(MathNode function, Call call) => Row(function, Round(Arguments(call)));

    private MathNode Arguments(Call call) => Separated(call.Arguments.Select(argument => argument.Name is null
        ? setter.Value(argument.Value)
        : Row(Upright(argument.Name), new Sign("="), setter.Value(argument.Value))));

    private MathNode Density(Call law, Expression at) =>
        Row(Named(law), Round(Row(setter.Value(at), new Space(), new Sign("|"), new Space(), Arguments(law))));

    private MathNode Probability(Call law, string relation, Expression at) =>
        Row(Upright("Pr"), new Fenced("[", Row(setter.Value(law), new Sign(relation), setter.Value(at)), "]"));

    private IEnumerable<MathNode[]> Cases(Expression rest)
    {
        for (; rest is Call { Function: "if", Arguments: [var condition, var then, var otherwise] }; rest = otherwise.Value)
        {
            yield return [
                setter.Smaller.Value(then.Value),
                Row(new Words(setter.Say["if ", "si "]), setter.Smaller.Condition(condition.Value))];
        }

        yield return [setter.Smaller.Value(rest), new Words(setter.Say["otherwise", "en otro caso"])];
    }
}
