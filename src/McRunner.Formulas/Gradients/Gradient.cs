using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Gradients;

/// <summary>
/// Reverse-mode differentiation (Griewank and Walther 2008) into the same graph, so a gradient is just another value.
/// </summary>
internal sealed class Gradient
{
    private readonly Graph graph;
    private readonly HashSet<Value> varying;
    private readonly Dictionary<Value, List<Adjoint>> terms = [];

    /// <summary>
    /// The derivatives of a vector's slices, kept apart so that many of them make one list, not many padded ones.
    /// </summary>
    private readonly Dictionary<Value, List<Piece>> pieces = [];

    private Gradient(Value scalar, IReadOnlyList<Value> inputs)
    {
        graph = scalar.Graph;
        varying = [.. inputs];
        List<Value> values = Graph.Reach([scalar], value => value.Constants is null && !inputs.Contains(value));
        varying.UnionWith(values.Where(value => !Slopes.IsFlat(value) && value.Arguments.Any(varying.Contains)));
        terms[scalar] = [new(graph.Constant(1), null, false)];
        foreach (Value value in values.Where(varying.Contains).Except(inputs).Reverse())
        {
            if (Collect(value) is { } adjoint)
            {
                Propagate(value, adjoint);
            }
        }
    }

    /// <summary>The derivative of a scalar with respect to each element of an input.</summary>
    public static Value Of(Value scalar, Value input) => Of(scalar, [input])[0];

    public static Value[] Of(Value scalar, IReadOnlyList<Value> inputs)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(scalar.Length, 1);
        Gradient gradient = new(scalar, inputs);
        return [.. inputs.Select(input => Like(gradient.Collect(input)?.Whole ?? scalar.Graph.Constant(0), input, scalar[0]))];
    }

    private static void Append<T>(Dictionary<Value, List<T>> lists, Value key, T item)
    {
        lists.TryAdd(key, []);
        lists[key].Add(item);
    }

    private static Adjoint Scattered(Adjoint adjoint, Value positions, int length) =>
        adjoint.Moved(positions.Length, values => Scatter(values, positions, length)) with { IsGuarded = true };

    private Adjoint? Collect(Value value)
    {
        List<Adjoint> all = [.. terms.GetValueOrDefault(value) ?? []];
        List<Piece> waiting = [.. (pieces.GetValueOrDefault(value) ?? []).OrderBy(piece => piece.Start)];
        while (waiting.Count > 0)
        {
            all.Add(JoinDisjoint(ref waiting, value.Length));
        }

        return all.Count == 0 ? null : Adjoint.Total(all);
    }

    /// <summary>Makes one vector of as many pieces as do not overlap, and leaves the others waiting.</summary>
    private Adjoint JoinDisjoint(ref List<Piece> waiting, int length)
    {
        List<Value> parts = [];
        List<Piece> later = [];
        bool isGuarded = false;
        int end = 0;
        void FillTo(int position)
        {
            if (position > end)
            {
                parts.Add(Broadcast(graph.Constant(0), position - end));
                isGuarded = true;
            }
        }

        foreach (Piece piece in waiting)
        {
            if (piece.Start < end)
            {
                later.Add(piece);
                continue;
            }

            FillTo(piece.Start);
            parts.Add(piece.Length == 1 ? piece.Adjoint.Whole : Broadcast(piece.Adjoint.Whole, piece.Length));
            isGuarded |= piece.Adjoint.IsGuarded;
            end = piece.Start + piece.Length;
        }

        FillTo(length);
        waiting = later;
        return Adjoint.Of(Concat(parts), isGuarded);
    }

    private void Propagate(Value value, Adjoint adjoint)
    {
        for (int i = 0, offset = 0; i < value.Arguments.Length; offset += value.Arguments[i++].Length)
        {
            Value argument = value.Arguments[i];
            if (!varying.Contains(argument))
            {
                continue;
            }

            if (value.Operation == Structure.Slice)
            {
                Append(pieces, argument, new((int)value.Arguments[1].Constants![0], value.Length, adjoint));
            }
            else if (value.Operation == Structure.Concat)
            {
                Adjoint part = adjoint with { Vector = adjoint.Vector?.Slice(offset, argument.Length) };
                Append(terms, argument, argument.Length == 1 ? part.Summed(1) : part);
            }
            else if (Through(value, i, adjoint) is { } term)
            {
                int length = value.Operation!.IsElementwise || value.Operation == Structure.Scatter ? Spread(value) : 1;
                Append(terms, argument, argument.Length == 1 ? term.Summed(length) : term);
            }
        }
    }

    private static int Spread(Value value) => value.Operation == Structure.Scatter ? value.Arguments[1].Length : value.Length;

    private Adjoint? Through(Value value, int argument, Adjoint adjoint) =>
        value.Operation!.IsElementwise ? Slopes.Through(value, argument, adjoint) : ThroughVector(value, argument, adjoint);

    private Adjoint? ThroughVector(Value value, int argument, Adjoint adjoint)
    {
        Value x = value.Arguments[0];
        Operation operation = value.Operation!;
        Value Following(Value vector) => Reverse(RunningSum(Reverse(vector)));
        return argument > 0 ? null
            : operation == Structure.Sum ? adjoint
            : operation == Structure.Product ? adjoint.Times(ProductBefore(x) * Reverse(ProductBefore(Reverse(x))))
            : operation == Structure.Smallest || operation == Structure.Largest
                ? adjoint.Times(1 / Sum(Equal(x, value))).Where(Equal(x, value))
            : operation == Structure.RunningSum ? adjoint.Moved(x.Length, Following)
            : operation == Structure.RunningProduct
                ? Adjoint.Of(Following(adjoint.Times(value).Whole), adjoint.IsGuarded).Times(1 / x)
            : operation == Structure.Lookup ? Scattered(adjoint, value.Arguments[1], x.Length)
            : operation == Structure.Scatter ? adjoint.Moved(value.Length, all => Lookup(all, value.Arguments[1]))
            : operation == Structure.Sort ? ThroughSort(x, value, adjoint)
            : Scattered(adjoint, RunningMax(Equal(x, value) * Sequence(graph, 1, x.Length)), x.Length);
    }

    /// <summary>Elements that tie share the derivatives of their places equally.</summary>
    private Adjoint ThroughSort(Value x, Value sorted, Adjoint adjoint)
    {
        Value places = CountBelow(sorted, sorted) + 1, ties = Scatter(graph.Constant(1), places, x.Length);
        return adjoint.Moved(x.Length, all => Lookup(Scatter(all, places, x.Length) / ties, CountBelow(sorted, x) + 1));
    }

    private Value ProductBefore(Value x) => Concat(graph.Constant(1), RunningProduct(x.Slice(0, x.Length - 1)));

    private sealed record Piece(int Start, int Length, Adjoint Adjoint);
}
