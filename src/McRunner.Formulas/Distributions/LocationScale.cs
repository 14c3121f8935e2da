using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>location + scale·Z on the whole line. The last two arguments are the location and the scale.</summary>
internal abstract class LocationScale(string family, params Value[] arguments) : Distribution(family, arguments)
{
    /// <summary>Added to a varying scale, so that a scale of 0 has a density of 0 off its point, rather than NaN.</summary>
    private const double LeastScale = 1e-307;

    protected Value Location => Arguments[^2];

    protected Value Scale => Arguments[^1];

    protected override Value Start => Graph.Constant(-Infinity);

    protected override Value IsPoint => Equal(Scale, 0);

    protected override Value Point => Location;

    /// <summary>What <see cref="LogKernel"/> lacks of the log density of Z.</summary>
    protected virtual Value LogFactor => Graph.Constant(0);

    protected abstract Value StandardQuantile(Probability p);

    protected abstract Value LogKernel(Value z);

    protected Value Standardise(Value x) => (x - Location) / Scale;

    protected override Value QuantileInside(Probability p) =>
        Location + (p.IsDrawn ? Scale * StandardQuantile(p) : Weigh(Scale, StandardQuantile(p)));

    protected override Value OrPoint(Value x) => x;

    protected override Value LogPdfInside(Value x)
    {
        Value scale = Scale.Constants is null ? Scale + LeastScale : Scale;
        return AddTerms(LogKernel((x - Location) * (1 / scale)), LogFactor - Log(scale));
    }
}

internal sealed class Normal(Value mean, Value sd) : LocationScale("normal", mean, sd)
{
    protected override Value LogFactor => Graph.Constant(-Real.LogRootTwoPi);

    protected override Value StandardQuantile(Probability p) => p.Score;

    protected override Value LogKernel(Value z) => -0.5 * Square(z);

    protected override Value TailInside(Value x, bool upper) => NormalCdf(upper ? -Standardise(x) : Standardise(x));

    protected override Value LogTailInside(Value x, bool upper) => NormalLogCdf(upper ? -Standardise(x) : Standardise(x));
}

internal sealed class Cauchy(Value location, Value scale) : LocationScale("cauchy", location, scale)
{
    protected override Value LogFactor => -Log(Graph.Constant(Math.PI));

    protected override Value StandardQuantile(Probability p)
    {
        Value inTail = Less(p.Smaller, 0.25), tangent = Tan(Math.PI * If(inTail, p.Smaller, 0.5 - p.Smaller));
        return p.Mirror(0 - If(inTail, 1 / tangent, tangent));
    }

    protected override Value LogKernel(Value z) => -Log1p(Square(z));

    protected override Value TailInside(Value x, bool upper) => Atan2(Scale, upper ? x - Location : Location - x) / Math.PI;
}

internal sealed class Laplace(Value location, Value scale) : LocationScale("laplace", location, scale)
{
    protected override Value LogFactor => Graph.Constant(-Real.Ln2);

    protected override Value StandardQuantile(Probability p) => p.Mirror(Real.Ln2 + p.LogSmaller);

    protected override Value LogKernel(Value z) => -Abs(z);

    protected override Value LogTailInside(Value x, bool upper)
    {
        Value z = upper ? -Standardise(x) : Standardise(x);
        return If(Less(z, 0), z - Real.Ln2, Log1p(-0.5 * Exp(-z)));
    }
}

internal sealed class Logistic(Value location, Value scale) : LocationScale("logistic", location, scale)
{
    protected override Value StandardQuantile(Probability p) => p.LogP - p.LogQ;

    protected override Value LogKernel(Value z) => -2 * LogAddExp(0.5 * z, -0.5 * z);

    protected override Value TailInside(Value x, bool upper) => Maths.Logistic(upper ? -Standardise(x) : Standardise(x));

    protected override Value LogTailInside(Value x, bool upper) => -Softplus(upper ? Standardise(x) : -Standardise(x));
}

/// <summary>The distribution of maxima, exp(−e⁻ᶻ).</summary>
internal sealed class Gumbel(Value location, Value scale) : LocationScale("gumbel", location, scale)
{
    protected override Value StandardQuantile(Probability p) => -Log(0 - p.LogP);

    protected override Value LogKernel(Value z) => -(Max(z, double.MinValue) + Exp(-z));

    protected override Value LogTailInside(Value x, bool upper)
    {
        Value z = Standardise(x), lower = -Exp(-z);
        return upper ? If(Less(40, z), -z, LogOneMinusExp(lower)) : lower;
    }
}

/// <summary>P(|Z| &gt; z) is the beta(df/2, ½) distribution function at df/(df + z²) (DLMF 8.17; Johnson and Kotz).</summary>
internal sealed class StudentT(Value df, Value location, Value scale) : LocationScale("student_t", df, location, scale)
{
    private readonly QuantileTable table = QuantileTable.Smooth(Special.StudentQuantile, df);

    protected override Value LogFactor => -LogBeta(0.5 * df, Graph.Constant(0.5)) - (0.5 * Log(df));

    protected override Value StandardQuantile(Probability p) => table.At(p);

    protected override Value DrawInside(Value u)
    {
        (Value core, Value logBoost) = Gamma.StandardDraw(Another(u, 1), 0.5 * df);
        return Location + Weigh(Scale, NormalQuantile(u) * Sqrt(0.5 * df / core) * Exp(-0.5 * logBoost));
    }

    protected override Value LogKernel(Value z) => -0.5 * (df + 1) * Log1p(Square(z) * (1 / df));

    /// <summary>The line through the centre keeps the gradient defined there, where a half-t is cut.</summary>
    protected override Value LogTailInside(Value x, bool upper)
    {
        Value z = upper ? -Standardise(x) : Standardise(x);
        Value smaller = Map(Special.BetaLogCdf, Log(df) - (2 * Log(Abs(z))), 0.5 * df, Graph.Constant(0.5)) - Real.Ln2;
        return If(Less(Abs(z), 1e-8), Log(0.5 + (z * Exp(LogFactor))), If(Less(z, 0), smaller, Log1p(-Exp(smaller))));
    }
}
