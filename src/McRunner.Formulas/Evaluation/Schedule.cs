using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Evaluation;

/// <summary>One operation of a program. It may do the work of two values of the graph, always with the same bits.</summary>
internal sealed record Instruction(Operation Operation, Value Result, Value[] Arguments);

/// <summary>Puts the work that a program's outputs need in order, fusing an operation into the only one that uses it.</summary>
internal sealed class Schedule
{
    private readonly HashSet<Value> inputs;
    private readonly HashSet<Value> used = [], shared = [], absorbed = [];
    private readonly bool atPoint;

    public Schedule(IReadOnlyList<Value> inputs, IReadOnlyList<Value> outputs, bool atPoint)
    {
        this.inputs = [.. inputs];
        this.atPoint = atPoint;
        List<Value> values = Graph.Reach(outputs, IsComputed);
        if (values.Exists(value => value is { Operation: null, Constants: null } && !this.inputs.Contains(value)))
        {
            throw new ArgumentException("An output is invalid, or needs an input that is not listed.", nameof(outputs));
        }

        values.RemoveAll(value => !IsComputed(value));
        shared.UnionWith(outputs.Concat(values.SelectMany(value => value.Arguments)).Where(value => !used.Add(value)));
        for (int i = values.Count - 1; i >= 0; i--)
        {
            if (!absorbed.Contains(values[i]) && !IsView(values[i]))
            {
                Instructions.Add(Fused(values[i]) ?? new(values[i].Operation!, values[i], values[i].Arguments));
            }
        }

        Instructions.Reverse();
        HashSet<Value> taken = [];
        Outputs = [.. outputs.Select(value => IsComputed(value) && !IsView(value) && taken.Add(value) ? value : Copy(value))];
    }

    public List<Instruction> Instructions { get; } = [];

    /// <summary>Each has memory of its own, which every run writes.</summary>
    public Value[] Outputs { get; }

    /// <summary>Whether a value is a part of another, read where that one lies.</summary>
    public bool IsView(Value value) => value.Operation == Structure.Slice && IsComputed(value);

    private bool IsComputed(Value value) => value is { Operation: not null, Constants: null } && !inputs.Contains(value);

    private Value Copy(Value value)
    {
        Value copy = new(value.Graph, Elementwise<Op.Copy>.Instance, [value], value.Length, value.IsVector);
        Instructions.Add(new(copy.Operation!, copy, copy.Arguments));
        return copy;
    }

    private Instruction? Fused(Value value)
    {
        Value a = value.Arguments[0], b = value.Arguments[^1];
        if (value.Operation == Structure.Sum)
        {
            return atPoint && a.Arguments.All(factor => factor.Length == a.Length) && Absorbs<Op.Multiply>(a, a.Length)
                ? new(Structure.Dot, value, a.Arguments)
                : null;
        }

        if (atPoint && (value.Operation == Structure.Lookup || value.Operation == Structure.Scatter))
        {
            bool gathers = value.Operation == Structure.Lookup;
            return b.Always(position => double.IsInteger(position) && position >= 1 && position <= (gathers ? a : value).Length)
                ? new(gathers ? Structure.FixedLookup : Structure.FixedScatter, value, value.Arguments)
                : null;
        }

        bool adds = value.Is<Op.Add>() || value.Is<Op.AddTerms>(), multiplies = value.Is<Op.Multiply>();
        return adds && Absorbs<Op.Multiply>(b, value.Length) ? Of<Op.MultiplyAdd>(value, [.. b.Arguments, a])
            : adds && Absorbs<Op.Multiply>(a, value.Length) ? Of<Op.MultiplyAdd>(value, [.. a.Arguments, b])
            : value.Is<Op.Subtract>() && Absorbs<Op.Multiply>(b, value.Length)
                ? Of<Op.SubtractProduct>(value, [.. b.Arguments, a])
            : multiplies && Absorbs<Op.Subtract>(a, value.Length) ? Of<Op.ScaleDifference>(value, [.. a.Arguments, b])
            : multiplies && Absorbs<Op.Subtract>(b, value.Length) ? Of<Op.ScaleDifference>(value, [.. b.Arguments, a])
            : value.Is<Op.Negate>() && Absorbs<Op.Multiply>(a, value.Length) ? Of<Op.NegateProduct>(value, a.Arguments)
            : null;
    }

    private static Instruction Of<TOp>(Value result, Value[] arguments) where TOp : struct, IOp =>
        new(Elementwise<TOp>.Instance, result, arguments);

    private bool Absorbs<TOp>(Value inner, int length) where TOp : struct, IOp =>
        inner.Is<TOp>() && inner.Length == length && IsComputed(inner) && !shared.Contains(inner) && absorbed.Add(inner);
}
