using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>The gamma distribution, and chi-squared as a case of it.</summary>
internal sealed class Gamma(Value shape, Value rate, string family) : Distribution(family, shape, rate)
{
    /// <summary>Above this the terms of a log density cancel, and the saddle-point form of Loader (2000) takes over.</summary>
    public const double LargeCount = 1e4;

    private readonly QuantileTable logQuantile = QuantileTable.Smooth(Special.GammaLogQuantile, shape);

    protected override Value IsPoint => Or(Equal(shape, 0), Equal(rate, Infinity));

    /// <summary>
    /// A draw with rate 1 is core·exp(logBoost). A shape below 1 is raised by 1, and the boost U^(1/shape) brings it back
    /// (Stuart 1962); as a logarithm it cannot underflow.
    /// </summary>
    public static (Value Core, Value LogBoost) StandardDraw(Value u, Value shape)
    {
        Value small = Less(shape, 1);
        Value logBoost = small.Always(x => x == 0) ? u.Graph.Constant(0) : If(small, Log(Another(u, 2)) * (1 / shape), 0);
        Value first = Map<Op.GammaTrial>(NormalQuantile(u), Log(Another(u, 4)), shape + small);
        return (Map<Op.GammaDraw>(first, u, shape + small), logBoost);
    }

    public static bool IsLarge(Value count) => count.Constants?.Any(x => x > LargeCount) == true;

    /// <summary>log(mᵏe⁻ᵐ/k!), accurate however large k is.</summary>
    public static Value LogPoisson(Value k, Value m) => -Map<Op.Deviance>(k, m) - Map<Op.FactorialExcess>(k);

    protected override Value DrawInside(Value u)
    {
        (Value core, Value logBoost) = StandardDraw(u, shape);
        return core * Exp(logBoost) * (1 / rate);
    }

    protected override Value QuantileInside(Probability p) => Exp(logQuantile.At(p)) * (1 / rate);

    protected override Value LogPdfInside(Value x)
    {
        Value plain = AddTerms(AddTerms(Weigh(shape - 1, Log(x)), -(rate * x)), (shape * Log(rate)) - LogGamma(shape));
        return IsLarge(shape) ? If(Less(shape, LargeCount), plain, LogPoisson(shape - 1, rate * x) + Log(rate)) : plain;
    }

    protected override Value LogTailInside(Value x, bool upper) =>
        Map(upper ? Special.GammaLogCcdf : Special.GammaLogCdf, rate * x, shape);
}

internal sealed class Beta(Value a, Value b) : Distribution("beta", a, b)
{
    private readonly QuantileTable logitQuantile = QuantileTable.Smooth(Special.BetaLogitQuantile, a, b);

    protected override Value End => Graph.Constant(1);

    protected override Value IsPoint => Equal(Min(a, b), 0);

    protected override Value Point => Equal(b, 0);

    /// <summary>log(n!/(k! l!) pᵏ(1 − p)ˡ) with n = k + l, accurate however large the counts are.</summary>
    public static Value LogBinomial(Value k, Value l, Value p) =>
        Gamma.LogPoisson(k, (k + l) * p) + Gamma.LogPoisson(l, (k + l) * (1 - p)) + Map<Op.FactorialExcess>(k + l);

    protected override Value DrawInside(Value u)
    {
        (Value first, Value firstBoost) = Gamma.StandardDraw(u, a);
        (Value second, Value secondBoost) = Gamma.StandardDraw(Another(u, 3), b);
        return first / (first + (second * Exp(secondBoost - firstBoost)));
    }

    protected override Value QuantileInside(Probability p) => Maths.Logistic(logitQuantile.At(p));

    protected override Value LogPdfInside(Value x)
    {
        Value plain = AddTerms(AddTerms(Weigh(a - 1, Log(x)), Weigh(b - 1, Log1p(-x))), -LogBeta(a, b));
        return Gamma.IsLarge(Min(a, b)) ? If(Less(Min(a, b), 2), plain, LogBinomial(a - 1, b - 1, x) + Log(a + b - 1)) : plain;
    }

    protected override Value LogTailInside(Value x, bool upper)
    {
        Value logit = Log(x) - Log1p(-x);
        return upper ? Map(Special.BetaLogCdf, -logit, b, a) : Map(Special.BetaLogCdf, logit, a, b);
    }
}
