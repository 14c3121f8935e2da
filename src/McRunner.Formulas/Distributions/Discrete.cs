using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Functions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>Listed values with weights. They may come in any order, be repeated, and vary.</summary>
internal sealed class Discrete : Distribution
{
    /// <summary>Up to this many values, comparing with each on the vector path is faster than a search.</summary>
    private const int MostCompared = 32;

    private readonly Value sorted, masses, cumulative;

    public Discrete(Value values, Value weights)
        : base("discrete", values, Broadcast(weights, values.Length))
    {
        sorted = Graph.Make(Structure.Sort, [values], values.Length, true);
        Value merged = Scatter(Arguments[1], CountBelow(sorted, values) + 1, values.Length);
        Value running = RunningSum(merged), total = running[running.Length - 1];
        masses = merged / total;
        cumulative = running / total;
    }

    public override Value Shape => Start;

    public override bool IsDiscrete => true;

    public override bool IsIntegerValued => sorted.Always(double.IsInteger);

    public override double[]? Atoms =>
        sorted.Constants?.Where((_, i) => masses.Constants is not { } known || known[i] > 0).Distinct().ToArray();

    protected override Value Start => Smallest(masses.Constants is null ? sorted : If(Less(0, masses), sorted, Infinity));

    protected override Value End => Largest(masses.Constants is null ? sorted : If(Less(0, masses), sorted, -Infinity));

    public override Value Pdf(Value x)
    {
        Value position = Min(CountBelow(sorted, x) + 1, sorted.Length);
        return If(Equal(Element(sorted, position), x), Element(masses, position), 0);
    }

    protected override Value QuantileInside(Probability p)
    {
        Value level = p.IsUniform ? p.P : Min(p.P * p.Fuzz, 1);
        if (sorted.Length > MostCompared && Arguments[1].Constants is [double first, ..] && Arguments[1].Always(w => w == first))
        {
            return Element(sorted, Max(Ceiling(level * sorted.Length), 1));
        }

        return sorted.Length is 1 or > MostCompared
            ? Element(sorted, CountBelow(cumulative, level) + 1)
            : Enumerable.Range(1, sorted.Length - 1)
                .Aggregate(sorted[0], (x, i) => If(Less(cumulative[i - 1], level), sorted[i], x));
    }

    protected override Value LogPdfInside(Value x) => Log(Pdf(x));

    protected override Value TailInside(Value x, bool upper)
    {
        Value zero = Graph.Constant(0), position = CountBelow(Map(Special.JustBelow, sorted), x) + 1;
        return Element(upper ? Concat(Reverse(RunningSum(Reverse(masses))), zero) : Concat(zero, cumulative), position);
    }

    /// <summary>A lookup that gives NaN for NaN even when that is constant.</summary>
    private Value Element(Value vector, Value position) =>
        Graph.Make(Structure.Lookup, [vector, position], position.Length, position.IsVector);
}
