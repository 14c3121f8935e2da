using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>
/// A distribution given that min ≤ X ≤ max. Both of its tails are mixed from the tails at the two ends, in logarithms where
/// those underflow, so an interval far out in either tail is as accurate as one in the middle.
/// </summary>
internal sealed class Truncated : Distribution
{
    private const double LogUnderflow = -600;

    private readonly Distribution whole;
    private readonly Value min, max, logMass;
    private readonly Tails first, last;

    public Truncated(Distribution whole, Value min, Value max)
        : base("truncated", [.. whole.Arguments, min, max])
    {
        this.whole = whole;
        this.min = min;
        this.max = Domain.Check(max, LessOrEqual(min, max), "max", Family, "at least its min");
        first = TailsAt(whole.HasAtoms ? Map(Special.JustBelow, min) : min);
        last = TailsAt(this.max);
        Value mass = LogBetween(first, last);
        Value holds = Or(Less(-Infinity, mass), And(IsPoint, LessOrEqual(Start, End)));
        logMass = mass + Check(holds, "The range of truncated must hold some of the distribution's probability");
    }

    public override Value Shape => Graph.Widest([whole.Shape, min, max, logMass]);

    public override bool IsIntegerValued => whole.IsIntegerValued;

    public override bool IsDiscrete => whole.IsDiscrete;

    public override bool HasAtoms => whole.HasAtoms || base.HasAtoms;

    public override double[]? Atoms => (min.Constants, max.Constants) is ([double least], [double most])
        ? whole.Atoms?.Where(atom => atom >= least && atom <= most).ToArray()
        : whole.Atoms;

    protected override Value Start => Atoms is [var least, ..] && min.Constants is [_] && max.Constants is [_]
        ? Graph.Constant(least)
        : Max(whole.Lower, IsIntegerValued ? Ceiling(min) : min);

    protected override Value End => Atoms is [.., var most] && min.Constants is [_] && max.Constants is [_]
        ? Graph.Constant(most)
        : Min(whole.Upper, IsIntegerValued ? Floor(max) : max);

    protected override Value IsPoint => whole.HasAtoms ? Graph.Constant(0) : Equal(min, max);

    protected override Value QuantileInside(Probability p)
    {
        Value Mix(Value atFirst, Value atLast) => (p.Q * Exp(atFirst)) + (p.P * Exp(atLast));
        Value MixLogs(Value atFirst, Value atLast) => LogAddExp(p.LogQ + atFirst, p.LogP + atLast);
        Probability inWhole = p.IsDrawn && logMass.Always(x => x > LogUnderflow)
            ? Probability.OfBoth(Mix(first.Lower, last.Lower), Mix(first.Upper, last.Upper), true)
            : Probability.OfLogs(MixLogs(first.Lower, last.Lower), MixLogs(first.Upper, last.Upper), p.IsDrawn);
        Value x = Clamp(whole.At(inWhole), Start, End);
        return logMass.Constants is null ? x + (0 * Max(logMass, -1)) : x;
    }

    protected override Value LogPdfInside(Value x) => AddTerms(whole.LogPdf(x), -logMass);

    protected override Value LogTailInside(Value x, bool upper) =>
        Min((upper ? LogBetween(TailsAt(x), last) : LogBetween(first, TailsAt(x))) - logMass, 0);

    /// <summary>The log probability between two points, as a difference of whichever tails are the smaller.</summary>
    private static Value LogBetween(Tails from, Tails to)
    {
        if (from.Lower.Always(double.IsNegativeInfinity) || to.Upper.Always(double.IsNegativeInfinity))
        {
            return Like(from.Lower.Always(double.IsNegativeInfinity) ? to.Lower : from.Upper, from.Lower, to.Upper);
        }

        Value low = Less(to.Lower, from.Upper);
        Value larger = If(low, to.Lower, from.Upper), smaller = If(low, from.Lower, to.Upper);
        return If(Equal(larger, -Infinity), larger, larger + LogOneMinusExp(smaller - larger));
    }

    /// <summary>An end known to cut nothing off has constant tails, which keeps infinities out of gradients.</summary>
    private Tails TailsAt(Value x) =>
        x.Always(double.IsNegativeInfinity)
        || (whole.HasAtoms ? Less(x, whole.Lower) : LessOrEqual(x, whole.Lower)).Always(c => c == 1)
            ? new(Graph.Constant(-Infinity), Graph.Constant(0))
        : x.Always(double.IsPositiveInfinity) || LessOrEqual(whole.Upper, x).Always(c => c == 1)
            ? new(Graph.Constant(0), Graph.Constant(-Infinity))
        : new(whole.LogTail(x, upper: false), whole.LogTail(x, upper: true));

    /// <summary>The logarithms of both tails at a point.</summary>
    private sealed record Tails(Value Lower, Value Upper);
}
