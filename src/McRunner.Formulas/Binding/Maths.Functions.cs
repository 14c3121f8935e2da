using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;

namespace McRunner.Formulas.Binding;

internal static partial class Maths
{
    public static Value Exp(Value x) => Map<Op.Exp>(x);

    public static Value Expm1(Value x) => Map<Op.Expm1>(x);

    public static Value Log(Value x) => x.Is<Op.Exp>() ? x.Arguments[0] : Map<Op.Log>(x);

    public static Value Log1p(Value x) => Map<Op.Log1p>(x);

    public static Value Sin(Value x) => Map<Op.Sin>(x);

    public static Value Cos(Value x) => Map<Op.Cos>(x);

    public static Value Tan(Value x) => Map<Op.Tan>(x);

    public static Value Atan2(Value y, Value x) => Map<Op.Atan2>(y, x);

    public static Value Sinh(Value x) => Map<Op.Sinh>(x);

    public static Value Cosh(Value x) => Map<Op.Cosh>(x);

    public static Value Tanh(Value x) => Map<Op.Tanh>(x);

    public static Value LogGamma(Value x) => Map<Op.LGamma>(x);

    public static Value LogBeta(Value a, Value b) => Map(Special.LogBeta, a, b);

    public static Value NormalCdf(Value z) => Map<Op.NormalCdf>(z);

    public static Value NormalLogCdf(Value z) => Map<Op.NormalLogCdf>(z);

    public static Value NormalQuantile(Value p) => Map<Op.NormalQuantile>(p, Map<Op.NormalDepth>(p));

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static Value LogAddExp(Value a, Value b) =>
        IsNeutral(a, double.NegativeInfinity) ? b
        : IsNeutral(b, double.NegativeInfinity) ? a
        : Map<Op.LogAddExp>(a, b, Odds(b - a));

    /// <summary>log(1 − eˣ) for x ≤ 0 (Mächler 2012).</summary>
    public static Value LogOneMinusExp(Value x) => If(Less(-Real.Ln2, x), Log(0 - Expm1(Min(x, 0))), Log1p(-Exp(x)));

    /// <summary>log(1 + eˣ).</summary>
    public static Value Softplus(Value x) => LogAddExp(x.Graph.Constant(0), x);

    /// <summary>1/(1 + e⁻ˣ).</summary>
    public static Value Logistic(Value x) => Map<Op.Logistic>(x, Odds(x));

    /// <summary>Whether a value is F(x) for the logistic or normal F, so that its complement is F(−x).</summary>
    public static bool IsLinked(Value p) => p.Is<Op.Logistic>() || p.Is<Op.NormalCdf>();

    /// <summary>F(sign·x) for a linked p = F(x): p for a sign of 1, and 1 − p for −1.</summary>
    public static Value Signed(Value p, Value sign) =>
        p.Is<Op.Logistic>() ? Logistic(sign * p.Arguments[0]) : NormalCdf(sign * p.Arguments[0]);

    /// <summary>The logarithm, taken in log space so that products and exponentials neither underflow nor overflow.</summary>
    public static Value LogOf(Value x) => LogSpace.Of(x);

    /// <summary>A further uniform from the bits of one. Each salt gives another, unlike those that draws use inside.</summary>
    public static Value Another(Value u, int salt) => Map<Op.Another>(u, u.Graph.Constant(salt * Math.PI));

    private static Value Odds(Value x) => Map<Op.Odds>(x.Is<Op.Negate>() ? x.Arguments[0] : x);
}
