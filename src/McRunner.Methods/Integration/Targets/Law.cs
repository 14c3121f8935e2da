using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Methods.Integration.Targets;

/// <summary>How a uniform becomes a draw.</summary>
internal enum Inversion
{
    /// <summary>In whichever way is fastest.</summary>
    Fastest,

    /// <summary>Through the quantile, for uniforms that are shaped or shared.</summary>
    Monotone,

    /// <summary>Through the quantile at full precision, 0 and 1 included.</summary>
    Exact,
}

/// <summary>A variable's value at a point, with what it does to the term there.</summary>
/// <param name="X">The value.</param>
/// <param name="Factor">The Jacobian of an integral's change of variables, with its sign.</param>
/// <param name="LogWeight">The logarithm of the target's density over the proposal's.</param>
/// <param name="Supported">Whether the target gives this value any weight.</param>
internal sealed record Placement(Value X, Value? Factor = null, Value? LogWeight = null, Value? Supported = null);

/// <summary>What the target says of one variable, given those before it.</summary>
internal abstract class Law
{
    /// <summary>A value with the shape of its arguments.</summary>
    public abstract Value Shape { get; }

    /// <summary>Whether the uniform 0 stands for an infinite value.</summary>
    public abstract bool IsOpenBelow { get; }

    public abstract bool IsOpenAbove { get; }

    public bool IsUnbounded => IsOpenBelow || IsOpenAbove;

    public abstract Placement Place(Value u, Inversion inversion);

    /// <summary>A value that came from elsewhere, with the target's own density as its weight.</summary>
    public abstract Placement Weigh(Value x);

    /// <summary>A value from a proposal, with the target's density over the proposal's as its weight.</summary>
    public Placement Weigh(Value x, Distribution proposal)
    {
        Placement placed = Weigh(x);
        return placed with { LogWeight = placed.LogWeight! - Sum(proposal.LogPdf(x)) };
    }

    /// <summary>Whether each element lies where the target has weight.</summary>
    public abstract Value Contains(Value x);

    protected static bool HasInfinity(Value bound) => bound.Constants?.Any(double.IsInfinity) == true;
}

/// <summary>A random variable.</summary>
internal sealed class Distributed(Distribution distribution) : Law
{
    public Distribution Distribution => distribution;

    public override Value Shape => distribution.Shape;

    public override bool IsOpenBelow => HasInfinity(distribution.Lower);

    public override bool IsOpenAbove => HasInfinity(distribution.Upper);

    private bool IsPoint =>
        distribution.Arguments.All(argument => argument.Constants is not null)
        && Equal(distribution.Lower, distribution.Upper).Always(same => same == 1);

    public override Placement Place(Value u, Inversion inversion) => new(inversion switch
    {
        _ when IsPoint => Like(distribution.Lower, u, Shape),
        Inversion.Fastest => distribution.Draw(u),
        Inversion.Monotone => distribution.Transform(u),
        _ => distribution.Quantile(u),
    });

    public override Placement Weigh(Value x) => new(x, null, Sum(distribution.LogPdf(x)), Smallest(Contains(x)));

    public override Value Contains(Value x) => Less(double.NegativeInfinity, distribution.LogPdf(x));
}

/// <summary>
/// A variable of integration. A half-line is reached by u/(1 − u) and the whole line by (u − ½)/(u(1 − u)), which keep the
/// terms bounded for any integrand that falls as fast as 1/x².
/// </summary>
internal sealed class Interval(Value lower, Value upper) : Law
{
    public override Value Shape { get; } = lower.Graph.Widest([lower, upper]);

    public override bool IsOpenBelow => HasInfinity(lower);

    public override bool IsOpenAbove => HasInfinity(upper);

    public override Placement Place(Value u, Inversion inversion)
    {
        Value lowerOpen = IsInfinite(lower), upperOpen = IsInfinite(upper), v = 1 - u;
        Value Choose(Value neither, Value lowerOnly, Value upperOnly, Value both) =>
            Like(If(lowerOpen, If(upperOpen, both, lowerOnly), If(upperOpen, upperOnly, neither)), u);
        Value x = Choose(lower + ((upper - lower) * u), upper + (Sign(lower) * (v / u)),
            lower + (Sign(upper) * (u / v)), (u - 0.5) / (u * v));
        Value slope = Choose(
            upper - lower, -Sign(lower) / Square(u), Sign(upper) / Square(v),
            (Sign(upper) - Sign(lower)) / 4 * (Square(u) + Square(v)) / Square(u * v));
        return new(x, Product(slope));
    }

    public override Placement Weigh(Value x) =>
        new(x, Product(Like(Less(lower, upper) - Less(upper, lower), x)), x.Graph.Constant(0), Smallest(Contains(x)));

    public override Value Contains(Value x) => And(LessOrEqual(Min(lower, upper), x), LessOrEqual(x, Max(lower, upper)));

    private static Value IsInfinite(Value bound) =>
        HasInfinity(bound) ? Equal(Abs(bound), double.PositiveInfinity) : bound.Graph.Constant(0);
}
