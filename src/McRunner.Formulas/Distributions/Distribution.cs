using McRunner.Formulas.Binding;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>
/// A distribution whose arguments are values of a graph. Each method builds more of the graph, element by element. A family
/// gives its formulas inside the support; this class adds what happens outside it, and in the limit of a point mass.
/// </summary>
internal abstract class Distribution(string family, params Value[] arguments)
{
    protected const double Infinity = double.PositiveInfinity;

    public string Family => family;

    /// <summary>In the order of the family's parameters; a scale given for a rate has become its reciprocal.</summary>
    public IReadOnlyList<Value> Arguments => arguments;

    /// <summary>A value with the shape of one draw.</summary>
    public virtual Value Shape => field ??= Graph.Widest(arguments);

    public bool IsValid => !arguments.Contains(Graph.Invalid) && Shape.IsValid;

    /// <summary>The length of the vector arguments, if there are any.</summary>
    public int? Length => Shape.IsVector ? Shape.Length : null;

    public virtual bool IsIntegerValued => false;

    public virtual bool IsDiscrete => IsIntegerValued;

    /// <summary>Whether some single value is known to have a probability above 0.</summary>
    public virtual bool HasAtoms => IsDiscrete || IsPoint.Constants?.Contains(1) == true;

    /// <summary>The values of a distribution made from constant lists, ascending.</summary>
    public virtual double[]? Atoms => null;

    public Value Lower => IsPoint.Constants is null ? Start : If(IsPoint, Point, Start);

    public Value Upper => IsPoint.Constants is null ? End : If(IsPoint, Point, End);

    protected Graph Graph => arguments[0].Graph;

    /// <summary>The ends of the support, limiting cases aside.</summary>
    protected virtual Value Start => Graph.Constant(0);

    protected virtual Value End => Graph.Constant(Infinity);

    /// <summary>The condition under which all the mass lies at <see cref="Point"/>.</summary>
    protected virtual Value IsPoint => Graph.Constant(0);

    protected virtual Value Point => Start;

    private bool IsUnbounded => Lower.Always(double.IsNegativeInfinity) && Upper.Always(double.IsPositiveInfinity);

    public static Distribution Uniform(Value min, Value max) => new Uniform(min, max);

    public static Distribution Normal(Value mean, Value sd) => new Normal(mean, sd);

    /// <summary>The fastest exact draw, from one uniform for each element.</summary>
    public Value Draw(Value u) => Like(OrPoint(DrawInside(Like(u, Shape))), u, Shape);

    /// <summary>The quantile at a uniform strictly between 0 and 1, from a table where that is faster.</summary>
    public Value Transform(Value u) => Like(At(Probability.Of(u, isDrawn: true)), u, Shape);

    public Value Quantile(Value p) =>
        Like(If(Equal(p, 0), Lower, If(Equal(p, 1), Upper, At(Probability.Of(p, isDrawn: false)))), Shape);

    public Value At(Probability p) => OrPoint(QuantileInside(p));

    /// <summary>The density, or the mass of a discrete distribution.</summary>
    public virtual Value Pdf(Value x) => Exp(LogPdf(x));

    public Value LogPdf(Value x)
    {
        Value inside = Like(LogPdfInside(x), x, Shape);
        inside = IsPoint.Constants is null ? inside : If(IsPoint, IsDiscrete ? 0 : Infinity, inside);
        return IsUnbounded && !IsIntegerValued ? inside : If(IsInSupport(x), inside, -Infinity);
    }

    public Value Cdf(Value x) => Tail(x, upper: false);

    public Value Ccdf(Value x) => Tail(x, upper: true);

    /// <summary>P(X &gt; x) for the upper tail, else P(X ≤ x).</summary>
    public Value Tail(Value x, bool upper) => Bounded(x, TailInside(x, upper), upper ? 1 : 0, upper ? 0 : 1);

    public Value LogTail(Value x, bool upper) =>
        Bounded(x, LogTailInside(x, upper), upper ? 0 : -Infinity, upper ? -Infinity : 0);

    protected virtual Value DrawInside(Value u) => QuantileInside(Probability.OfGenerated(u));

    protected abstract Value QuantileInside(Probability p);

    protected abstract Value LogPdfInside(Value x);

    /// <summary>A family overrides this or <see cref="LogTailInside"/>, or both.</summary>
    protected virtual Value TailInside(Value x, bool upper) => Exp(LogTailInside(x, upper));

    protected virtual Value LogTailInside(Value x, bool upper) =>
        If(Less(TailInside(x, upper), 0.5), Log(TailInside(x, upper)), Log1p(-TailInside(x, !upper)));

    protected virtual Value OrPoint(Value x) => If(IsPoint, Point, x);

    protected Value IsInSupport(Value x)
    {
        Value between = And(LessOrEqual(Lower, x), LessOrEqual(x, Min(Upper, double.MaxValue)));
        return IsIntegerValued ? And(between, Equal(Floor(x), x)) : between;
    }

    private Value Bounded(Value x, Value inside, double below, double above) => Like(
        IsUnbounded && IsPoint.Constants is not null
            ? inside
            : If(Less(x, If(IsPoint, Point, Start)), below, If(LessOrEqual(If(IsPoint, Point, End), x), above, inside)),
        x, Shape);
}
