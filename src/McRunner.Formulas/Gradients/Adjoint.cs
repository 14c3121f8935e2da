using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Gradients;

/// <summary>
/// A derivative with respect to each element of a value, as Factor·Vector. The scalar factor stays apart, so that a chain
/// of scalings costs no pass over the data; without a vector, every element has the same derivative.
/// A guarded one is 0 in elements that were not used, where a slope may be undefined and must not leak.
/// </summary>
internal sealed record Adjoint(Value Factor, Value? Vector, bool IsGuarded)
{
    public Value Whole => Vector is null ? Factor : Factor * Vector;

    public static Adjoint Of(Value whole, bool isGuarded) =>
        whole.Length == 1 ? new(whole[0], null, isGuarded) : new(whole.Graph.Constant(1), whole, isGuarded);

    public static Adjoint Total(IReadOnlyList<Adjoint> terms)
    {
        bool isGuarded = terms.Any(term => term.IsGuarded);
        Adjoint[] merged = [.. terms.GroupBy(term => term.Vector)
            .Select(group => new Adjoint(group.Select(term => term.Factor).Aggregate(Add), group.Key, isGuarded))];
        return merged.Length == 1 ? merged[0] : Of(merged.Select(term => term.Whole).Aggregate(Add), isGuarded);
    }

    public Adjoint Times(Value slope)
    {
        if (IsGuarded && !slope.Always(double.IsFinite))
        {
            return Of(Weigh(Whole, slope), true);
        }

        if (slope.Length == 1)
        {
            return this with { Factor = Factor * slope[0] };
        }

        return slope.Is<Op.Negate>() && slope.Constants is null
            ? (this with { Factor = -Factor }).Times(-slope)
            : this with { Vector = Vector is null ? slope : Vector * slope };
    }

    public Adjoint Times(double slope) => Times(Factor.Graph.Constant(slope));

    /// <summary>Times a weight whose zeros switch off whatever lies behind them.</summary>
    public Adjoint Weighed(Value weight) => Times(weight) with { IsGuarded = IsGuarded || !weight.Always(w => w != 0) };

    public Adjoint Where(Value condition) => Of(If(condition, Whole, 0), true);

    public Adjoint Unless(Value condition) => Of(If(condition, 0, Whole), true);

    /// <summary>The derivative with respect to a scalar that was repeated to this length.</summary>
    public Adjoint Summed(int length) =>
        new(Factor * (Vector is null ? Factor.Graph.Constant(length) : Sum(Vector)), null, IsGuarded);

    /// <summary>A linear map of the elements, which leaves the factor outside.</summary>
    public Adjoint Moved(int length, Func<Value, Value> move) =>
        this with { Vector = move(Vector ?? Broadcast(Factor.Graph.Constant(1), length)) };
}
