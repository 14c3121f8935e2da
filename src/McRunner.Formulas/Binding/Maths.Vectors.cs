using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Binding;

internal static partial class Maths
{
    private const int DeepestSumRewrite = 12;

    /// <summary>A vector of the given length: a single element repeated, or the vector itself.</summary>
    public static Value Broadcast(Value value, int length) =>
        !value.IsValid || (value.IsVector && value.Length == length) ? value
        : value.Length == 1 ? value.Graph.Make(Elementwise<Op.Copy>.Instance, [value], length, true)
        : value.Graph.Fail($"This vector has length {value.Length} where {length} is needed. Give it {length} elements, or one.");

    /// <summary>The value, broadcast to the shape that it would have in an operation with the others.</summary>
    public static Value Like(Value value, params Value[] others) => value.Graph.Widest([value, .. others]) switch
    {
        { IsValid: false } invalid => invalid,
        { IsVector: true } shape => Broadcast(value, shape.Length),
        _ => value,
    };

    public static Value Concat(params IEnumerable<Value> parts)
    {
        Value[] all = [.. parts];
        long length = 0;
        Array.ForEach(all, part => length += part.Length);
        return all.Length == 1 ? Broadcast(all[0], all[0].Length)
            : length > Graph.LongestVector ? all[0].Graph.TooLong(length)
            : all[0].Graph.Make(Structure.Concat, all, (int)length, true);
    }

    /// <summary>Consecutive elements, from one counted from 0.</summary>
    public static Value Part(Value vector, int start, int length, bool isVector)
    {
        if (!vector.IsValid || (length == vector.Length && start == 0 && isVector == vector.IsVector))
        {
            return vector;
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)start + (long)length, vector.Length);
        if (vector.Operation == Structure.Slice)
        {
            return Part(vector.Arguments[0], (int)vector.Arguments[1].Constants![0] + start, length, isVector);
        }

        if (vector.Operation == Structure.Concat && Holder(vector, start, length) is ({ } part, int offset))
        {
            return Part(part, offset, length, isVector);
        }

        return vector.Graph.Make(Structure.Slice, [vector, vector.Graph.Constant(start)], length, isVector);
    }

    /// <summary>The elements at positions counted from 1; NaN where a varying position names no element.</summary>
    public static Value Lookup(Value vector, Value position)
    {
        if (!vector.IsValid)
        {
            return vector;
        }

        foreach (double at in position.Constants ?? [])
        {
            if (!(double.IsInteger(at) && at >= 1 && at <= vector.Length))
            {
                return vector.Graph.Fail(
                    $"This vector has no element {Graph.Show(at)}. Use a whole number from 1 to {vector.Length}.");
            }
        }

        return position.Constants is [double only]
            ? Part(vector, (int)only - 1, 1, position.IsVector)
            : vector.Graph.Make(Structure.Lookup, [vector, position], position.Length, position.IsVector);
    }

    /// <summary>A vector of zeros with each value added at its position, counted from 1.</summary>
    public static Value Scatter(Value values, Value positions, int length) =>
        values.Graph.Make(Structure.Scatter, [values, positions], length, true);

    /// <summary>How many elements of an ascending vector lie below x.</summary>
    public static Value CountBelow(Value ascending, Value x) =>
        x.Graph.Make(Structure.CountBelow, [ascending, x], x.Length, x.IsVector);

    public static Value Sequence(Graph graph, double first, int length, double step = 1)
    {
        double[] elements = new double[length];
        for (int i = 0; i < length; i++)
        {
            elements[i] = first + (i * step);
        }

        return graph.Constant(elements);
    }

    public static Value Reverse(Value vector) => Lookup(vector, Sequence(vector.Graph, vector.Length, vector.Length, -1));

    public static Value Sum(Value vector) => Sum(vector, vector.Length, DeepestSumRewrite);

    public static Value Product(Value vector) => Reduce(Structure.Product, vector);

    public static Value Smallest(Value vector) => Reduce(Structure.Smallest, vector);

    public static Value Largest(Value vector) => Reduce(Structure.Largest, vector);

    public static Value Mean(Value vector) => Sum(vector) / vector.Length;

    public static Value Variance(Value vector) => Sum(Square(vector - Mean(vector))) / (vector.Length - 1);

    public static Value Median(Value vector)
    {
        Value sorted = Along(Structure.Sort, vector), upper = sorted[vector.Length / 2];
        return vector.Length % 2 == 1 ? upper : (0.5 * sorted[(vector.Length / 2) - 1]) + (0.5 * upper);
    }

    public static Value LogSumExp(Value vector)
    {
        Value shift = Shift(Largest(vector));
        return shift + Log(Sum(Exp(vector - shift)));
    }

    /// <summary>A finite number to take from logarithms before exponentiating. It cancels, so it has no gradient.</summary>
    public static Value Shift(Value largest) =>
        Map<Op.WithSlopeOf>(Max(Min(largest, double.MaxValue), double.MinValue), largest.Graph.Constant(0));

    public static Value RunningSum(Value vector) => Along(Structure.RunningSum, vector);

    public static Value RunningProduct(Value vector) => Along(Structure.RunningProduct, vector);

    public static Value RunningMin(Value vector) => Along(Structure.RunningMin, vector);

    public static Value RunningMax(Value vector) => Along(Structure.RunningMax, vector);

    private static Value Along(Operation operation, Value vector) =>
        vector.Length == 1 ? vector : vector.Graph.Make(operation, [vector], vector.Length, true);

    private static Value Reduce(Operation operation, Value vector) =>
        vector.Length == 1 ? vector[0] : vector.Graph.Make(operation, [vector], 1, false);

    /// <summary>The sum of a value broadcast to a length, with scalar factors taken outside.</summary>
    private static Value Sum(Value vector, int length, int depth)
    {
        Value Of(Value part) => Sum(part, length, depth - 1);
        Value[] parts = depth == 0 || vector.Constants is not null ? [] : vector.Arguments;
        return vector.Length == 1 ? vector[0] * length : parts switch
        {
            [var a] when vector.Is<Op.Copy>() => Of(a),
            [var a] when vector.Is<Op.Negate>() => -Of(a),
            [var a, var b] when vector.Is<Op.AddTerms>() => Of(a) + Of(b),
            [{ IsVector: false } a, var b] when vector.Is<Op.Multiply>() => a * Of(b),
            [{ IsVector: false } a, var b] when vector.Is<Op.Weigh>() => Weigh(a, Of(b)),
            [var a, { IsVector: false } b] when vector.Is<Op.Multiply>() => Of(a) * b,
            [var a, { IsVector: false } b] when vector.Is<Op.Divide>() => Of(a) / b,
            _ => Reduce(Structure.Sum, vector),
        };
    }

    /// <summary>The one part of a concatenation that holds these elements, if any does.</summary>
    private static (Value? Part, int Offset) Holder(Value list, int start, int length)
    {
        foreach (Value part in list.Arguments)
        {
            if (start < part.Length)
            {
                return (start + length <= part.Length && part.Operation != Structure.Concat ? part : null, start);
            }

            start -= part.Length;
        }

        return (null, 0);
    }
}
