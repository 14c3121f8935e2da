using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Gradients;

/// <summary>The derivatives of the elementwise operations.</summary>
internal static class Slopes
{
    private const double Ln10 = 2.302585092994046;
    private const double TwoOverRootPi = 1.1283791670955126;

    /// <summary>Whether a value passes no derivative on: it only jumps, or only assists an operation with its own rule.</summary>
    public static bool IsFlat(Value value) =>
        IsCondition(value) || value.Is<Op.Floor>() || value.Is<Op.Round>() || value.Is<Op.Sign>()
        || value.Is<Op.Another>() || value.Is<Op.PoissonDraw>() || value.Is<Op.BinomialDraw>()
        || value.Operation == Structure.CountBelow || value.Operation == Special.Halfway
        || value.Operation == Special.PoissonQuantile || value.Operation == Special.BinomialQuantile
        || value.Is<Op.NormalDepth>() || value.Is<Op.Odds>();

    /// <summary>The adjoint of a value, carried to one of its arguments; null where nothing passes.</summary>
    public static Adjoint? Through(Value y, int argument, Adjoint adjoint)
    {
        Value a = y.Arguments[0], b = y.Arguments[Math.Min(1, y.Arguments.Length - 1)];
        return (y.Operation, argument) switch
        {
            (Elementwise<Op.Add> or Elementwise<Op.AddTerms> or Elementwise<Op.Copy>, _) => adjoint,
            (Elementwise<Op.Subtract> or Elementwise<Op.Require>, 0) or (Elementwise<Op.WithSlopeOf>, 1) => adjoint,
            (Elementwise<Op.Subtract> or Elementwise<Op.Negate>, _) => adjoint.Times(-1),
            (Elementwise<Op.Require> or Elementwise<Op.WithSlopeOf>, _) => null,
            (Elementwise<Op.If> or Elementwise<Op.LogBernoulli>, 0) => null,
            (Elementwise<Op.Multiply>, _) or (Elementwise<Op.Weigh>, 0) => adjoint.Times(argument == 0 ? b : a),
            (Elementwise<Op.Weigh>, _) => adjoint.Weighed(a),
            (Elementwise<Op.Divide>, 0) => adjoint.Times(1 / b),
            (Elementwise<Op.Divide>, _) => adjoint.Times(-1).Times(y).Times(1 / b),
            (Elementwise<Op.If>, _) => argument == 1 ? adjoint.Where(a) : adjoint.Unless(a),
            (Elementwise<Op.Min> or Elementwise<Op.Max>, _) =>
                argument == 0 ? adjoint.Where(Equal(y, a)) : adjoint.Unless(Equal(y, a)),
            (Elementwise<Op.Exp>, _) => adjoint.Weighed(y),
            (Elementwise<Op.LogAddExp>, _) => adjoint.Weighed(Logistic(argument == 0 ? -(b - a) : b - a)),
            (Opaque opaque, _) => adjoint.Times(OfOpaque(opaque, y, argument)),
            _ => adjoint.Times(y.Arguments.Length == 1 ? OfUnary(y, a) : OfBinary(y, a, b, argument == 0)),
        };
    }

    private static Value LogNormalDensity(Value z) => (-0.5 * Square(z)) - Real.LogRootTwoPi;

    private static Value Digamma(Value x) => Map<Op.Digamma>(x);

    private static Value OfUnary(Value y, Value x) => y.Operation switch
    {
        Elementwise<Op.Sqrt> => 0.5 / y,
        Elementwise<Op.Abs> => Sign(x),
        Elementwise<Op.Expm1> => Exp(x),
        Elementwise<Op.Log> => 1 / x,
        Elementwise<Op.Log1p> => 1 / (1 + x),
        Elementwise<Op.Log2> => 1 / Real.Ln2 / x,
        Elementwise<Op.Log10> => 1 / Ln10 / x,
        Elementwise<Op.Sin> => Cos(x),
        Elementwise<Op.Cos> => -Sin(x),
        Elementwise<Op.Tan> => 1 + Square(y),
        Elementwise<Op.Asin> => 1 / Sqrt((1 - x) * (1 + x)),
        Elementwise<Op.Acos> => -1 / Sqrt((1 - x) * (1 + x)),
        Elementwise<Op.Atan> => 1 / (1 + Square(x)),
        Elementwise<Op.Sinh> => Cosh(x),
        Elementwise<Op.Cosh> => Sinh(x),
        Elementwise<Op.Tanh> => 1 / Square(Cosh(x)),
        Elementwise<Op.Erf> => TwoOverRootPi * Exp(-Square(x)),
        Elementwise<Op.Erfc> => -TwoOverRootPi * Exp(-Square(x)),
        Elementwise<Op.LGamma> => Digamma(x),
        Elementwise<Op.FactorialExcess> => Digamma(x + 1) - Log(x),
        Elementwise<Op.NormalCdf> => Exp(LogNormalDensity(x)),
        Elementwise<Op.NormalLogCdf> => If(Less(x, -1e3), -(x + (1 / x)), Exp(LogNormalDensity(x) - y)),
        Elementwise<Op.NormalQuantileOfLog> => Exp(x - LogNormalDensity(y)),
        _ => throw new InvalidOperationException($"{y.Operation!.Name} has no derivative."),
    };

    private static Value OfBinary(Value y, Value a, Value b, bool first) => y.Operation switch
    {
        Elementwise<Op.Pow> => first ? Weigh(b, Pow(a, b - 1)) : Weigh(y, Log(a)),
        Elementwise<Op.Mod> => first ? y.Graph.Constant(1) : -Round((a - y) / b),
        Elementwise<Op.NormalQuantile> => Exp(-LogNormalDensity(y)),
        Elementwise<Op.Logistic> => y * Logistic(-a),
        Elementwise<Op.Atan2> => (first ? b : -a) / (Square(a) + Square(b)),
        Elementwise<Op.Deviance> => first ? Log(a / b) : 1 - Weigh(a, 1 / b),
        Elementwise<Op.LogBernoulli> => 1 / (b - Not(a)),
        _ => throw new InvalidOperationException($"{y.Operation!.Name} has no derivative."),
    };

    private static Value OfOpaque(Opaque operation, Value y, int argument)
    {
        Value x = y.Arguments[argument];
        return operation == Special.Gamma ? y * Digamma(x)
            : operation == Special.LogBeta ? Digamma(x) - Digamma(y.Arguments[0] + y.Arguments[1])
            : operation == Special.JustBelow ? y.Graph.Constant(1)
            : Map(operation.Slope(argument), y.Arguments);
    }
}
