using McRunner.Core.Experiments.Data;
using McRunner.Formulas.Binding;

namespace McRunner.Core.Experiments;

/// <summary>
/// The names that every formula may use: data, parameters and swept values. What no sweep changes is worked out once.
/// </summary>
internal sealed class Parameters
{
    private readonly DataNames data;
    private readonly List<(string Name, Value Value)> fixedValues = [];
    private readonly List<Entry> varying = [];

    /// <summary>Defines the data and the fixed parameters in the scope, where the swept ones have no value.</summary>
    public Parameters(Entry? parameters, DataNames data, IReadOnlyList<string> swept, Scope scope)
    {
        this.data = data;
        data.Define(scope);
        HashSet<string> moving = [.. swept];
        Entries = Definitions.InOrder(parameters?.Pairs("{a: 1, b: 2 * a}") ?? [], swept.Contains);
        foreach (Entry entry in Entries.Where(entry => !swept.Contains(entry.Name)))
        {
            if (Definitions.NamesUsed(entry).Any(moving.Contains))
            {
                moving.Add(entry.Name);
                varying.Add(entry);
            }
            else
            {
                fixedValues.Add((entry.Name, Evaluate(entry, scope)));
                scope.Define(entry.Name, fixedValues[^1].Value);
            }
        }

        foreach (string name in moving)
        {
            scope.Explain(name, $"'{name}' changes along the sweep, but this needs one value for the whole experiment.");
        }
    }

    public IReadOnlyList<Entry> Entries { get; }

    /// <summary>The swept names that some formula has used.</summary>
    public HashSet<string> UsedSwept { get; } = [];

    public bool DataFailed => data.Failed;

    /// <summary>Defines every name in a cell's scope. A swept value hides a parameter, and a parameter a data column.</summary>
    public void Define(Scope scope, IReadOnlyDictionary<string, double> point)
    {
        data.Define(scope);
        foreach ((string name, Value value) in fixedValues)
        {
            scope.DefineLazy(name, () => !value.IsValid || value.Constants is not { } numbers ? scope.Graph.Invalid
                : value.IsVector ? scope.Graph.Constant(numbers) : scope.Graph.Constant(numbers[0]));
        }

        foreach ((string name, double value) in point)
        {
            scope.DefineLazy(name, () =>
            {
                UsedSwept.Add(name);
                return scope.Graph.Constant(value);
            });
        }

        foreach (Entry entry in varying)
        {
            scope.Define(entry.Name, Evaluate(entry.In(scope), scope));
        }
    }

    private static Value Evaluate(Entry entry, Scope scope) => entry.Numbers() is not { } numbers ? scope.Graph.Invalid
        : entry.IsList ? scope.Graph.Constant(numbers) : entry.Bind(scope);
}
