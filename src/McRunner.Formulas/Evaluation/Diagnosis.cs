using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Formulas.Syntax;

namespace McRunner.Formulas.Evaluation;

/// <summary>Where a value first became undefined or infinite, and how: "sqrt(-0.3) is not a number".</summary>
internal sealed record Fault(Location? Where, string Description);

/// <summary>The slow path that explains a NaN or an infinity, once a machine has met one.</summary>
internal sealed class Diagnosis
{
    private readonly Dictionary<Value, double[]> known = [];

    /// <summary>The cause of the output's first NaN, or else of its first infinity; null if it is finite at this point.</summary>
    public static Fault? Find(IReadOnlyList<Value> inputs, IReadOnlyList<double[]> point, Value output)
    {
        Diagnosis diagnosis = new();
        for (int i = 0; i < inputs.Count; i++)
        {
            diagnosis.known[inputs[i]] = point[i];
        }

        foreach (Value value in Graph.Reach([output], value => !inputs.Contains(value)).Except(inputs))
        {
            diagnosis.known[value] = value.Constants
                ?? value.Operation!.Evaluate(Array.ConvertAll(value.Arguments, part => diagnosis.known[part]), value.Length);
        }

        return diagnosis.Trace(output);
    }

    private static string? Symbol(Value value) =>
        value.Is<Op.Add>() || value.Is<Op.AddTerms>() ? "+"
        : value.Is<Op.Subtract>() ? "-"
        : value.Is<Op.Multiply>() || value.Is<Op.Weigh>() ? "*"
        : value.Is<Op.Divide>() ? "/"
        : value.Is<Op.Pow>() ? "^"
        : null;

    private Fault? Trace(Value output)
    {
        int element = Array.FindIndex(known[output], double.IsNaN);
        element = element >= 0 ? element : Array.FindIndex(known[output], double.IsInfinity);
        if (element < 0)
        {
            return null;
        }

        Cell cell = new(output, element);
        Site? site = output.Origin;
        while (Cause(cell) is { } cause)
        {
            cell = cause;
            site = cell.Value.Origin ?? site;
        }

        return new(site?.Location, Describe(cell));
    }

    private double At(Cell cell) => known[cell.Value][cell.Element];

    /// <summary>An argument that already has this value's fault.</summary>
    private Cell? Cause(Cell cell)
    {
        bool undefined = double.IsNaN(At(cell));
        return Sources(cell).FirstOrDefault(source => undefined
            ? double.IsNaN(At(source))
            : double.IsInfinity(At(source)) && (source.Value.Operation is not null || source.Value.Constants is null));
    }

    /// <summary>The elements that this one is made from, leaving out a branch not taken.</summary>
    private IEnumerable<Cell> Sources(Cell cell)
    {
        (Value value, int element) = cell;
        Value[] arguments = value.Arguments.All(known.ContainsKey) ? value.Arguments : [];
        Cell Same(Value argument) => new(argument, argument.Length == 1 ? 0 : element);
        IEnumerable<Cell> All(Value argument) => Enumerable.Range(0, argument.Length).Select(i => new Cell(argument, i));
        return arguments switch
        {
            [var test, var then, var otherwise] when value.Is<Op.If>() =>
                [Same(double.IsNaN(At(Same(test))) ? test : At(Same(test)) == 0 ? otherwise : then)],
            [var a, var b, _] when value.Is<Op.LogAddExp>() => [Same(a), Same(b)],
            [var a, _] when value.Is<Op.NormalQuantile>() || value.Is<Op.FirstFinite>() => [Same(a)],
            [var vector, var start] when value.Operation == Structure.Slice => [new(vector, (int)known[start][0] + element)],
            [var vector, var position] when value.Operation == Structure.Lookup =>
                [Same(position), .. All(vector).Where(source => source.Element + 1 == At(Same(position)))],
            _ when value.Operation == Structure.Concat => arguments.SelectMany(All).Skip(element).Take(1),
            _ => value.Operation is { IsElementwise: true } ? arguments.Select(Same) : arguments.SelectMany(All),
        };
    }

    private string Describe(Cell cell)
    {
        Value value = cell.Value;
        string outcome = double.IsNaN(At(cell)) ? "not a number" : At(cell) > 0 ? "infinite" : "minus infinity";
        string[] shown = [.. Sources(cell).Take(8).Select(source => Graph.Show(At(source)))];
        if (value.Requirement is { } requirement)
        {
            string found = value.Arguments[0].Constants is null ? $", not {shown[0]}" : "";
            return $"{char.ToLowerInvariant(requirement[0])}{requirement[1..]}{found}";
        }

        return shown.Length == 0 || value.Is<Op.If>() ? $"the value is {outcome}"
            : value.Operation == Structure.Lookup && double.IsNaN(At(cell))
                ? $"a vector of length {value.Arguments[0].Length} has no element {shown[0]}"
            : Symbol(value) is { } symbol
                ? $"{string.Join($" {symbol} ", shown.Select(text => text[0] == '-' ? $"({text})" : text))} is {outcome}"
            : value.Operation!.IsElementwise
                ? $"{value.Operation.Name.ToLowerInvariant()}({string.Join(", ", shown)}) is {outcome}"
            : $"{value.Operation.Name} is {outcome}";
    }

    private sealed record Cell(Value Value, int Element);
}
