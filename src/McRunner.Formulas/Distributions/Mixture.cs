using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>One of several distributions, chosen with given weights.</summary>
internal sealed class Mixture : Distribution
{
    private const int BitsOfDouble = 64;
    private const int FirstSalt = 100;

    private readonly Distribution[] parts;
    private readonly Value shares;
    private Opaque? table;

    public Mixture(Value weights, Distribution[] parts)
        : base("mixture", [weights, .. parts.SelectMany(part => part.Arguments)])
    {
        this.parts = parts;
        Value valid = Domain.Weights(weights, Family);
        shares = valid / Sum(valid);
    }

    public override Value Shape => Graph.Widest([shares[0], .. parts.Select(part => part.Shape)]);

    public override bool IsIntegerValued => parts.All(part => part.IsIntegerValued);

    public override bool IsDiscrete => parts.All(part => part.IsDiscrete);

    public override bool HasAtoms => parts.Any(part => part.HasAtoms);

    public override double[]? Atoms =>
        parts.All(part => part.Atoms is not null) ? [.. parts.SelectMany(part => part.Atoms!).Distinct().Order()] : null;

    protected override Value Start => Possible.Select(part => part.Lower).Aggregate(Min);

    protected override Value End => Possible.Select(part => part.Upper).Aggregate(Max);

    private IEnumerable<Distribution> Possible => parts.Where((_, i) => !shares[i].Always(share => share == 0));

    protected override Value DrawInside(Value u)
    {
        Value cumulative = RunningSum(shares), draw = parts[^1].Draw(Another(u, FirstSalt));
        for (int i = parts.Length - 2; i >= 0; i--)
        {
            draw = If(Less(u, cumulative[i]), parts[i].Draw(Another(u, FirstSalt)), draw);
        }

        return draw;
    }

    protected override Value QuantileInside(Probability p)
    {
        bool isFixed = Length is null && Arguments.All(argument => argument.Constants is not null);
        if (p.IsDrawn && isFixed && (IsIntegerValued || !HasAtoms) && (table ??= QuantileTable.Of(this)) is { } known)
        {
            return Clamp(Map(known, p.Score), Lower, Upper);
        }

        Value x = Bisect(p);
        return IsDiscrete ? x : Map<Op.WithSlopeOf>(x, (p.P - Cdf(x)) * Shift(1 / Pdf(x)));
    }

    protected override Value LogPdfInside(Value x) => Blend(part => part.LogPdf(x));

    protected override Value TailInside(Value x, bool upper) =>
        parts.Select((part, i) => shares[i] * part.Tail(x, upper)).Aggregate(Add);

    protected override Value LogTailInside(Value x, bool upper) => Blend(part => part.LogTail(x, upper));

    private Value Blend(Func<Distribution, Value> logOf) =>
        parts.Select((part, i) => Log(shares[i]) + logOf(part)).Aggregate(LogAddExp);

    /// <summary>The least double whose distribution function reaches p, compared in the smaller tail.</summary>
    private Value Bisect(Probability p)
    {
        Value low = Graph.Constant(-Infinity), high = Graph.Constant(Infinity);
        Value slack = Graph.Constant(HasAtoms ? 1e-14 : 0), lowerGoal = p.LogP - slack, upperGoal = p.LogQ + slack;
        for (int round = 0; round < BitsOfDouble; round++)
        {
            Value middle = Map(Special.Halfway, low, high);
            Value reached = If(
                p.IsLower, LessOrEqual(lowerGoal, LogTail(middle, false)), LessOrEqual(LogTail(middle, true), upperGoal));
            (low, high) = (If(reached, low, middle), If(reached, middle, high));
        }

        return high;
    }
}
