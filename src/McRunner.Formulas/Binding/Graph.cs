using System.Globalization;
using System.Runtime.CompilerServices;
using McRunner.Formulas.Operations;

namespace McRunner.Formulas.Binding;

/// <summary>
/// The values of one cell's formulas. Equal subexpressions are one value, and an operation on constants is folded as it is
/// made, so the programs made from a graph do only the work that varies.
/// </summary>
internal sealed class Graph
{
    public const int LongestVector = 10_000_000;

    private readonly HashSet<Value> values = new(new SameValue());
    private readonly Dictionary<string, Opaque> customOperations = [];
    private Site? lastSite;
    private int count;

    public Graph(IReadOnlyDictionary<string, CustomFunction>? functions = null)
    {
        Functions = functions ?? new Dictionary<string, CustomFunction>();
        Invalid = new(this, null, [], 1, false);
    }

    public IReadOnlyDictionary<string, CustomFunction> Functions { get; }

    /// <summary>Stands for a value whose problem has been reported. Whatever is made from it is invalid too, silently.</summary>
    public Value Invalid { get; }

    /// <summary>The part of a formula that new values come from; null between formulas.</summary>
    public Site? Site
    {
        get;
        set => (field, lastSite) = (value, value ?? lastSite);
    }

    /// <summary>
    /// The roots and what they are made from, arguments first, looking only into the values that pass the test.
    /// </summary>
    public static List<Value> Reach(IEnumerable<Value> roots, Func<Value, bool> lookInto)
    {
        HashSet<Value> seen = [];
        List<Value> found = [.. roots.Where(seen.Add)];
        for (int next = 0; next < found.Count; next++)
        {
            if (lookInto(found[next]))
            {
                found.AddRange(found[next].Arguments.Where(seen.Add));
            }
        }

        found.Sort((a, b) => a.Id - b.Id);
        return found;
    }

    /// <summary>A number as a message shows it.</summary>
    public static string Show(double number) => double.IsInfinity(number)
        ? (number > 0 ? "inf" : "-inf")
        : number.ToString(Math.Abs(number - Math.Round(number)) < 1e-5 ? "R" : "G6", CultureInfo.InvariantCulture)
            .Replace('E', 'e');

    public Value Constant(double value) => Share(new(this, null, [], 1, false) { Constants = [value] });

    /// <summary>A vector that uses the array itself, which must not change afterwards.</summary>
    public Value Constant(double[] vector) => vector.Length == 0
        ? Fail("This vector is empty. Give it at least one element.")
        : Share(new(this, null, [], vector.Length, true) { Constants = vector });

    /// <summary>A new input: a vector of the given length, or a scalar.</summary>
    public Value Input(int? length = null) =>
        new(this, null, [], length ?? 1, length is not null) { Id = Interlocked.Increment(ref count) };

    /// <summary>Reports a problem at the formula being bound, or else at the last one.</summary>
    public Value Fail(string message)
    {
        Site site = lastSite ?? throw new InvalidOperationException(message);
        site.Problems.Add(site.Location, message);
        return Invalid;
    }

    public Value TooLong(double length) =>
        Fail($"A vector of {Show(length)} elements is beyond the limit of {LongestVector:N0}. Make it shorter.");

    public Value Call(CustomFunction function, Value[] arguments)
    {
        customOperations.TryAdd(function.Name, new(function.Name, function.Evaluate));
        return Map(customOperations[function.Name], arguments);
    }

    /// <summary>An operation element by element. A single element goes with a vector of any length.</summary>
    public Value Map(Operation operation, params Value[] arguments) =>
        Widest(arguments) is { IsValid: true } shape ? Make(operation, arguments, shape.Length, shape.IsVector) : Invalid;

    /// <summary>The value whose shape all these broadcast to.</summary>
    public Value Widest(IReadOnlyList<Value> arguments)
    {
        if (arguments.Contains(Invalid))
        {
            return Invalid;
        }

        Value widest = arguments[0];
        foreach (Value argument in arguments)
        {
            if (argument.Length > 1 && widest.Length > 1 && argument.Length != widest.Length)
            {
                return Fail($"A vector of length {widest.Length} meets one of length {argument.Length}. "
                    + "Give them the same length, or take a part of one, as in z[1:3].");
            }

            widest = argument.IsVector && argument.Length >= widest.Length ? argument : widest;
        }

        return widest;
    }

    public Value Make(Operation operation, Value[] arguments, int length, bool isVector) =>
        arguments.Contains(Invalid) ? Invalid : Share(new(this, operation, arguments, length, isVector));

    private Value Share(Value value)
    {
        lock (values)
        {
            if (values.TryGetValue(value, out Value? known))
            {
                known.Origin ??= Site;
                return known;
            }

            if (value.Operation is not null && Array.TrueForAll(value.Arguments, argument => argument.Constants is not null))
            {
                double[][] arguments = Array.ConvertAll(value.Arguments, argument => argument.Constants!);
                value.Constants = Folding.Evaluate(value.Operation, arguments, value.Length);
            }

            value.Id = Interlocked.Increment(ref count);
            value.Origin = Site;
            values.Add(value);
            return value;
        }
    }

    /// <summary>A literal scalar is known by its bits and a literal vector by its array, so data is never read here.</summary>
    private sealed class SameValue : IEqualityComparer<Value>
    {
        public bool Equals(Value? a, Value? b) =>
            a!.Operation == b!.Operation && a.Length == b.Length && a.IsVector == b.IsVector && (a.Operation is not null
                ? a.Arguments.SequenceEqual(b.Arguments)
                : a.IsVector ? a.Constants == b.Constants : Bits(a) == Bits(b));

        public int GetHashCode(Value value)
        {
            int hash = value.Operation is not null ? RuntimeHelpers.GetHashCode(value.Operation)
                : value.IsVector ? RuntimeHelpers.GetHashCode(value.Constants) : Bits(value).GetHashCode();
            foreach (Value argument in value.Arguments)
            {
                hash = (hash * 1_000_003) + argument.Id;
            }

            return hash;
        }

        private static long Bits(Value scalar) => BitConverter.DoubleToInt64Bits(scalar.Constants![0]);
    }
}
