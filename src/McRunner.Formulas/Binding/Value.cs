using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Binding;

/// <summary>
/// A scalar or vector in a <see cref="Binding.Graph"/>: an input, a constant, or an operation on earlier values.
/// </summary>
internal sealed class Value(Graph graph, Operation? operation, Value[] arguments, int length, bool isVector)
{
    public Graph Graph => graph;

    /// <summary>Null for an input or a literal. A folded constant keeps its operation, so its logarithm can be had.</summary>
    public Operation? Operation => operation;

    public Value[] Arguments => arguments;

    public int Length => length;

    public bool IsVector => isVector;

    public bool IsValid => this != graph.Invalid;

    /// <summary>The elements, when they depend on no input. Never change them.</summary>
    public double[]? Constants { get; set; }

    /// <summary>The order of creation, in which every value follows its arguments.</summary>
    public int Id { get; set; }

    /// <summary>The part of a formula that first gave this value.</summary>
    public Site? Origin { get; set; }

    /// <summary>What this value demands of its first argument, where it checks a domain.</summary>
    public string? Requirement { get; set; }

    public Value this[int zeroBased] => Maths.Part(this, zeroBased, 1, isVector: false);

    public static Value operator +(Value a, Value b) => Maths.Add(a, b);

    public static Value operator +(Value a, double b) => a + a.Graph.Constant(b);

    public static Value operator +(double a, Value b) => b + a;

    public static Value operator -(Value a, Value b) => Maths.Subtract(a, b);

    public static Value operator -(Value a, double b) => a - a.Graph.Constant(b);

    public static Value operator -(double a, Value b) => b.Graph.Constant(a) - b;

    public static Value operator *(Value a, Value b) => Maths.Multiply(a, b);

    public static Value operator *(Value a, double b) => a * a.Graph.Constant(b);

    public static Value operator *(double a, Value b) => b * a;

    public static Value operator /(Value a, Value b) => Maths.Divide(a, b);

    public static Value operator /(Value a, double b) => a / a.Graph.Constant(b);

    public static Value operator /(double a, Value b) => b.Graph.Constant(a) / b;

    public static Value operator -(Value a) => Maths.Negate(a);

    public Value Slice(int start, int length) => Maths.Part(this, start, length, isVector: true);

    public bool Is<TOp>() where TOp : struct, IOp => operation is Elementwise<TOp>;

    /// <summary>Whether this is a constant and every element of it passes the test.</summary>
    public bool Always(Func<double, bool> test)
    {
        foreach (double element in Constants ?? [])
        {
            if (!test(element))
            {
                return false;
            }
        }

        return Constants is not null;
    }

    public bool DependsOn(Value input) => Graph.Reach([this], value => value.Id > input.Id).Contains(input);
}
