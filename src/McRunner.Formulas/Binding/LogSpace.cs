using McRunner.Formulas.Operations;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Binding;

/// <summary>Rewrites the logarithm of a value so that nothing underflows or overflows on the way.</summary>
internal sealed class LogSpace
{
    private readonly HashSet<Value> extreme = [];
    private readonly Dictionary<Value, Form> forms = [];
    private readonly bool splitsDifferences;

    /// <summary>Finds the parts that can leave the range of doubles while their logarithms are ordinary.</summary>
    private LogSpace(Value root, bool splitsDifferences = false)
    {
        this.splitsDifferences = splitsDifferences;
        foreach (Value value in Graph.Reach([root], value => IsFactored(value) || IsAdded(value)))
        {
            if (IsExtremeItself(value) || ((IsFactored(value) || IsAdded(value)) && value.Arguments.Any(extreme.Contains)))
            {
                extreme.Add(value);
            }
        }
    }

    /// <summary>NaN where the value is negative, and −∞ where it is 0.</summary>
    public static Value Of(Value value) => new LogSpace(value).Rewrite(value);

    /// <summary>The plain logarithm, unless the value holds an exponential or a long product.</summary>
    public static Value WhereNeeded(Value value) =>
        new LogSpace(value) is var space && space.extreme.Contains(value) ? space.Rewrite(value) : Log(value);

    /// <summary>Whether a value holds an exponential, a high power or a long product.</summary>
    public static bool IsExtreme(Value value) => new LogSpace(value).extreme.Contains(value);

    /// <summary>
    /// The value as written wherever that is finite. Where two extremes meet as ∞·0 or ∞/∞, as in eˣ/(1 + eˣ)² far out, it
    /// is taken through their logarithms.
    /// </summary>
    public static Value WithoutOverflow(Value value)
    {
        var space = new LogSpace(value, splitsDifferences: true);
        bool Meets(Value part) =>
            (part.Is<Op.Multiply>() || part.Is<Op.Divide>()) && part.Arguments.All(space.extreme.Contains);
        return value.IsValid && space.extreme.Any(Meets) && space.FormOf(value) is var form
            ? Map<Op.FirstFinite>(value, form.SignOrOne * Exp(form.Log))
            : value;
    }

    private static bool IsOrdinary(Value value) => value.Always(double.IsNormal);

    private static bool IsFactored(Value value) => !IsOrdinary(value) && (value.Operation == Structure.Product
        || value.Is<Op.Multiply>() || value.Is<Op.Divide>() || value.Is<Op.Negate>() || value.Is<Op.Pow>() || value.Is<Op.Sqrt>()
        || value.Is<Op.Abs>() || value.Is<Op.If>() || value.Is<Op.Copy>());

    private static bool IsAdded(Value value) =>
        !IsOrdinary(value) && (value.Is<Op.Add>() || value.Is<Op.Subtract>() || value.Operation == Structure.Sum);

    private static bool IsExtremeItself(Value value) => !IsOrdinary(value) && (value.Is<Op.Exp>() || value.Is<Op.NormalCdf>()
        || value.Is<Op.Logistic>() || value.Is<Op.Cosh>() || value.Is<Op.Sinh>() || value.Is<Op.Expm1>()
        || value.Operation == Special.Gamma || value.Operation == Structure.Product
        || (value.Is<Op.Pow>() && !value.Arguments[1].Always(power => Math.Abs(power) < 16)));

    private static Value? Times(Value? a, Value? b) => a is null ? b : b is null ? a : a == b ? null : a * b;

    private static Form Leaf(Value value) => (value.Arguments, IsOrdinary(value)) switch
    {
        ([var x], _) when value.Is<Op.Exp>() => new(x, null),
        ([var z], false) when value.Is<Op.NormalCdf>() => new(NormalLogCdf(z), null),
        ([var x, _], false) when value.Is<Op.Logistic>() => new(-Softplus(-x), null),
        ([var x], false) when value.Is<Op.Cosh>() => new(LogAddExp(x, -x) + Log(x.Graph.Constant(0.5)), null),
        ([var x], false) when value.Is<Op.Sinh>() =>
            new(Abs(x) + Log(-0.5 * Expm1(-2 * Abs(x))), If(Less(x, 0), -1, 1)),
        ([var x], false) when value.Is<Op.Expm1>() => new(Max(x, 0) + Log(0 - Expm1(-Abs(x))), If(Less(x, 0), -1, 1)),
        ([var x], false) when value.Operation == Special.Gamma =>
            new(LogGamma(x), x.Always(a => a > 0) ? null : If(Less(0, x), 1, Sign(Sin(Math.PI * x)))),
        _ when value.Always(x => x >= 0) => new(Log(value), null),
        _ when IsCondition(value) => new(If(value, 0, double.NegativeInfinity), null),
        _ => new(Log(Abs(value)), If(Less(value, 0), -1, 1)),
    };

    private static Form Power(Form x, Value power)
    {
        Value isWhole = Equal(Floor(power), power), log = Weigh(power, x.LogUnlessNegative(isWhole));
        return x.Sign is null || power.Always(n => !double.IsOddInteger(n)) ? new(log, null)
            : new(log, If(Equal(power - (2 * Floor(0.5 * power)), 1), x.Sign, 1));
    }

    private static Form Shifted(Value shift, Value sum) => new(shift + Log(Abs(sum)), If(Less(sum, 0), -1, 1));

    private Value Rewrite(Value root) => Like(FormOf(root).LogUnlessNegative(root.Graph.Constant(0)), root);

    private Form FormOf(Value root)
    {
        foreach (Value value in Graph.Reach([root], IsSplit))
        {
            Site? outer = root.Graph.Site;
            root.Graph.Site = value.Origin ?? outer;
            forms[value] = IsSplit(value) ? Combine(value, [.. value.Arguments.Select(part => forms[part])]) : Leaf(value);
            root.Graph.Site = outer;
        }

        return forms[root];
    }

    /// <summary>As a rule a difference is split only between extremes: 1 − eˣ is more accurate as it is.</summary>
    private bool IsSplit(Value value) => IsFactored(value)
        || (IsAdded(value) && extreme.Contains(value)
            && (splitsDifferences || !value.Is<Op.Subtract>() || value.Arguments.All(extreme.Contains)));

    private static Form Combine(Value value, Form[] parts) => parts switch
    {
        [var a] when value.Is<Op.Negate>() => new(a.Log, -a.SignOrOne),
        [var a] when value.Is<Op.Abs>() => new(a.Log, null),
        [var a] when value.Is<Op.Sqrt>() => new(0.5 * a.LogUnlessNegative(value.Graph.Constant(0)), null),
        [var a] when value.Is<Op.Copy>() => new(Like(a.Log, value), a.Sign),
        [var a] when value.Operation == Structure.Product =>
            new(Sum(Like(a.Log, value.Arguments)), a.Sign is null ? null : Product(Like(a.Sign, value.Arguments))),
        [{ Sign: null } a] => new(LogSumExp(Like(a.Log, value.Arguments)), null),
        [var a] when Shift(Largest(a.Log)) is var shift => Shifted(shift, Sum(Like(a.Scaled(shift), value.Arguments))),
        [var a, var b] when value.Is<Op.Multiply>() => new(AddTerms(a.Log, b.Log), Times(a.Sign, b.Sign)),
        [var a, var b] when value.Is<Op.Divide>() => new(AddTerms(a.Log, -b.Log), Times(a.Sign, b.Sign)),
        [var a, _] when value.Is<Op.Pow>() => Power(a, value.Arguments[1]),
        [{ Sign: null } a, { Sign: null } b] when value.Is<Op.Add>() => new(LogAddExp(a.Log, b.Log), null),
        [var a, var b] when Shift(Max(a.Log, b.Log)) is var shift =>
            Shifted(shift, Map(value.Operation!, a.Scaled(shift), b.Scaled(shift))),
        _ => new(
            If(value.Arguments[0], parts[1].Log, parts[2].Log),
            (parts[1].Sign ?? parts[2].Sign) is null ? null : If(value.Arguments[0], parts[1].SignOrOne, parts[2].SignOrOne)),
    };

    /// <summary>A value as sign·exp(log). The sign is ±1, or null if it is never negative.</summary>
    private sealed record Form(Value Log, Value? Sign)
    {
        public Value SignOrOne => Sign ?? Log.Graph.Constant(1);

        /// <summary>
        /// NaN where the value is negative and not excused. Adding the check leaves the gradient as cheap as it was.
        /// </summary>
        public Value LogUnlessNegative(Value excused)
        {
            if (Sign is null || excused.Always(x => x == 1))
            {
                return Log;
            }

            Value holds = Or(excused, Or(Less(0, Sign), Equal(Log, double.NegativeInfinity)));
            Value check = Map<Op.Require>(Log.Graph.Constant(0), holds);
            check.Requirement ??= "A negative value has no logarithm, root or fractional power";
            return AddTerms(Log, check);
        }

        public Value Scaled(Value shift) => SignOrOne * Exp(Log - shift);
    }
}
