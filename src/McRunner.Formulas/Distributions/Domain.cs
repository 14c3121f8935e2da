using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>Checks of arguments: a problem for a constant one outside its domain, and NaN for a varying one.</summary>
internal static class Domain
{
    public static Value Finite(Value x, string name, string family) =>
        x.Constants is null ? x : Check(x, IsFinite(x), name, family, "a finite number");

    public static Value AtLeastZero(Value x, string name, string family) =>
        IsExponential(x) ? x : Check(x, AndFinite(x, LessOrEqual(0, x)), name, family, "finite and at least 0");

    public static Value Positive(Value x, string name, string family) =>
        Check(x, AndFinite(x, Less(0, x)), name, family, "finite and above 0");

    /// <summary>An infinite rate is a point mass at 0.</summary>
    public static Value Rate(Value x, string family) => Check(x, Less(0, x), "rate", family, "above 0");

    public static Value Probability(Value x, string name, string family) =>
        x.Constants is null && IsLinked(x) ? x : Check(x, And(LessOrEqual(0, x), LessOrEqual(x, 1)), name, family, "from 0 to 1");

    public static Value MeanCount(Value x, string family) => x.Constants is null
        ? AtLeastZero(x, "mean", family)
        : Check(x, And(LessOrEqual(0, x), Less(x, 1e15)), "mean", family, "from 0 to 1e15");

    /// <summary>A constant such as 100 * 0.07 may miss its whole number by rounding alone.</summary>
    public static Value Whole(Value x, string name, string family)
    {
        x = x.Always(count => Math.Abs(count - Math.Round(count)) <= Math.Min(0.01, 1e-14 * Math.Abs(count))) ? Round(x) : x;
        return Check(x, And(Equal(Floor(x), x), Less(Abs(x), 1e15)), name, family, "a whole number below 1e15");
    }

    public static Value NotBelow(Value x, Value least, string name, string leastName, string family) =>
        Check(Finite(x, name, family), LessOrEqual(least, x), name, family, $"at least its {leastName}");

    /// <summary>Weights that need not add up to 1.</summary>
    public static Value Weights(Value weights, string family)
    {
        Value valid = AtLeastZero(weights, "weights", family);
        return valid + Maths.Check(Less(0, Sum(valid)), $"Some weight of {family} must be above 0");
    }

    public static Value Check(Value x, Value holds, string name, string family, string expected) =>
        x.IsValid ? Require(x, holds, $"The {name} of {family} must be {expected}") : x;

    private static bool IsExponential(Value x) => x.Constants is null && x.Is<Op.Exp>();

    private static Value IsFinite(Value x) => Less(Abs(x), double.PositiveInfinity);

    /// <summary>A varying infinity shows in the result anyway, so it costs no check at each point.</summary>
    private static Value AndFinite(Value x, Value holds) => x.Constants is null ? holds : And(holds, IsFinite(x));
}
