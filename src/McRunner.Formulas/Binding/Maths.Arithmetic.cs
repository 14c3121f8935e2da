using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Binding;

/// <summary>The operations of the formula language on values, element by element unless they say otherwise.</summary>
internal static partial class Maths
{
    private const int LargestMultipliedPower = 16;

    public static Value Map<TOp>(params Value[] arguments) where TOp : struct, IOp => Map(Elementwise<TOp>.Instance, arguments);

    public static Value Map(Operation operation, params Value[] arguments) => arguments[0].Graph.Map(operation, arguments);

    public static Value Add(Value a, Value b) =>
        Vanishes(b, a) ? a
        : Vanishes(a, b) ? b
        : b.Is<Op.Negate>() ? Map<Op.Subtract>(a, b.Arguments[0])
        : a.Is<Op.Negate>() ? Map<Op.Subtract>(b, a.Arguments[0])
        : Commuting(Elementwise<Op.Add>.Instance, a, b);

    /// <summary>
    /// a + b for terms of a log density: a sum over the elements totals each apart, and so folds the constant ones.
    /// </summary>
    public static Value AddTerms(Value a, Value b) => a.Length == 1 && b.Length == 1 ? a + b : Map<Op.AddTerms>(a, b);

    public static Value Subtract(Value a, Value b) =>
        Vanishes(b, a) ? a
        : b.Is<Op.Negate>() ? a + b.Arguments[0]
        : IsNeutral(a, 1) && IsLinked(b) ? Signed(b, -a)
        : Map<Op.Subtract>(a, b);

    public static Value Negate(Value a) => a.Is<Op.Negate>() ? a.Arguments[0] : Map<Op.Negate>(a);

    public static Value Multiply(Value a, Value b) =>
        IsNeutral(b, 1) ? a
        : IsNeutral(a, 1) ? b
        : IsNeutral(b, -1) ? -a
        : IsNeutral(a, -1) ? -b
        : a.Is<Op.Negate>() && a.Constants is null && (b.Constants is not null || b.Is<Op.Negate>()) ? a.Arguments[0] * -b
        : b.Is<Op.Negate>() && b.Constants is null && a.Constants is not null ? -a * b.Arguments[0]
        : Commuting(Elementwise<Op.Multiply>.Instance, a, b);

    /// <summary>weight·x, but 0 wherever the weight is 0, even if x is infinite or undefined.</summary>
    public static Value Weigh(Value weight, Value x) =>
        weight.Always(w => w != 0) ? weight * x : weight.Always(w => w == 0) ? Like(weight, x) : Map<Op.Weigh>(weight, x);

    /// <summary>Only a power of two has an exact reciprocal, so only then does a product serve.</summary>
    public static Value Divide(Value a, Value b) =>
        b.Always(x => double.IsPow2(Math.Abs(x)) && double.IsNormal(x) && double.IsNormal(1 / x)) && a.Constants is null
            ? a * Map<Op.Divide>(a.Graph.Constant(1), b)
            : LogOdds(a, b) is { } logOdds ? Logistic(logOdds)
            : Map<Op.Divide>(a, b);

    public static Value Square(Value x) => x * x;

    public static Value Pow(Value x, double power) => Pow(x, x.Graph.Constant(power));

    public static Value Pow(Value x, Value power)
    {
        if (IsNeutral(x, Math.E))
        {
            return Exp(power);
        }

        if (power is not { IsVector: false, Constants: [double n] } || !double.IsInteger(2 * n)
            || Math.Abs(n) > LargestMultipliedPower || (x.Constants is not null && n is not (2 or 0.5)))
        {
            return Map<Op.Pow>(x, power);
        }

        Value whole = WholePower(x, (int)Math.Abs(n)), product = double.IsInteger(n) ? whole : whole * Sqrt(x);
        return n < 0 ? 1 / product : Like(product, x);
    }

    public static Value Sqrt(Value x) => Map<Op.Sqrt>(x);

    public static Value Abs(Value x) => Map<Op.Abs>(x);

    public static Value Sign(Value x) => Map<Op.Sign>(x);

    public static Value Floor(Value x) => Map<Op.Floor>(x);

    public static Value Ceiling(Value x) => 0 - Floor(-x);

    public static Value Round(Value x) => Map<Op.Round>(x);

    public static Value Mod(Value x, Value divisor) => Map<Op.Mod>(x, divisor);

    public static Value Min(Value a, Value b) =>
        IsNeutral(b, double.PositiveInfinity) ? a : IsNeutral(a, double.PositiveInfinity) ? b : Map<Op.Min>(a, b);

    public static Value Min(Value a, double b) => Min(a, a.Graph.Constant(b));

    public static Value Max(Value a, Value b) =>
        IsNeutral(b, double.NegativeInfinity) ? a : IsNeutral(a, double.NegativeInfinity) ? b : Map<Op.Max>(a, b);

    public static Value Max(Value a, double b) => Max(a, a.Graph.Constant(b));

    public static Value Clamp(Value x, Value lower, Value upper) => Min(Max(x, lower), upper);

    private static bool IsNeutral(Value value, double number) =>
        value is { IsVector: false, Constants: [double x] } && x == number;

    /// <summary>Between constants a folded 0 stays, since it may have underflowed and still have a logarithm.</summary>
    private static bool Vanishes(Value term, Value other) =>
        IsNeutral(term, 0) && (term.Operation is null || other.Constants is null);

    /// <summary>The x of eˣ/(1 + eˣ) or 1/(1 + e⁻ˣ), which as written overflow and lose their complements.</summary>
    private static Value? LogOdds(Value top, Value bottom) =>
        !bottom.Is<Op.Add>() || !Array.Exists(bottom.Arguments, term => IsNeutral(term, 1))
            || Array.Find(bottom.Arguments, term => term.Is<Op.Exp>()) is not { } odds ? null
        : top == odds ? odds.Arguments[0]
        : IsNeutral(top, 1) ? -odds.Arguments[0]
        : null;

    private static Value Commuting(Operation operation, Value a, Value b) =>
        a.Id <= b.Id ? Map(operation, a, b) : Map(operation, b, a);

    private static Value WholePower(Value x, int n) =>
        n == 0 ? x.Graph.Constant(1) : n == 1 ? x : n % 2 == 0 ? Square(WholePower(x, n / 2)) : WholePower(x, n - 1) * x;
}
