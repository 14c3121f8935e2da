using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Binding;

// A condition is 1 or 0, and NaN where it rests on an undefined value that matters.
internal static partial class Maths
{
    public static Value Less(Value a, Value b) => Map<Op.Less>(a, b);

    public static Value Less(Value a, double b) => Less(a, a.Graph.Constant(b));

    public static Value Less(double a, Value b) => Less(b.Graph.Constant(a), b);

    public static Value LessOrEqual(Value a, Value b) => Map<Op.LessOrEqual>(a, b);

    public static Value LessOrEqual(Value a, double b) => LessOrEqual(a, a.Graph.Constant(b));

    public static Value LessOrEqual(double a, Value b) => LessOrEqual(b.Graph.Constant(a), b);

    public static Value Equal(Value a, Value b) => Map<Op.Equal>(a, b);

    public static Value Equal(Value a, double b) => Equal(a, a.Graph.Constant(b));

    public static Value And(Value a, Value b) => Connect(Elementwise<Op.And>.Instance, a, b, decisive: 0);

    public static Value Or(Value a, Value b) => Connect(Elementwise<Op.Or>.Instance, a, b, decisive: 1);

    public static Value Not(Value a) => Equal(a, 0);

    /// <summary>Whether a value is 1 or 0 by the way it is made.</summary>
    public static bool IsCondition(Value value) =>
        value.Is<Op.Less>() || value.Is<Op.LessOrEqual>() || value.Is<Op.Equal>() || value.Is<Op.And>() || value.Is<Op.Or>();

    /// <summary>The branch not taken may be undefined.</summary>
    public static Value If(Value condition, Value then, Value otherwise) =>
        condition.Always(c => Math.Abs(c) > 0) ? Like(then, condition, otherwise)
        : condition.Always(c => c == 0) ? Like(otherwise, condition, then)
        : Map<Op.If>(condition, then, otherwise);

    public static Value If(Value condition, double then, Value otherwise) =>
        If(condition, condition.Graph.Constant(then), otherwise);

    public static Value If(Value condition, Value then, double otherwise) =>
        If(condition, then, condition.Graph.Constant(otherwise));

    public static Value If(Value condition, double then, double otherwise) =>
        If(condition, condition.Graph.Constant(then), otherwise);

    /// <summary>
    /// The value where the condition holds. Elsewhere it is NaN, or a problem if that is known already.
    /// The requirement reads like "The sd of normal must be at least 0".
    /// </summary>
    public static Value Require(Value value, Value holds, string requirement)
    {
        if (holds.Constants is { } known)
        {
            int first = Array.FindIndex(known, element => element != 1);
            string found = value.Constants is { } x && first >= 0 ? $", not {Graph.Show(x[Math.Min(first, x.Length - 1)])}" : "";
            return first < 0 ? value : value.Graph.Fail($"{requirement}{found}.");
        }

        Value required = Map<Op.Require>(value, holds);
        required.Requirement ??= requirement;
        return required;
    }

    /// <summary>0 where the condition holds, to be added to a result; otherwise as <see cref="Require"/>.</summary>
    public static Value Check(Value holds, string requirement) => holds.Constants?.Any(element => element != 1) == true
        ? holds.Graph.Fail($"{requirement}.")
        : Require(holds.Graph.Constant(0), holds, requirement);

    private static Value Connect(Operation operation, Value a, Value b, double decisive) =>
        a.Always(x => x == decisive) ? Like(a, b)
        : b.Always(x => x == decisive) ? Like(b, a)
        : IsNeutral(a, 1 - decisive) && IsCondition(b) ? b
        : IsNeutral(b, 1 - decisive) && IsCondition(a) ? a
        : Map(operation, a, b);
}
