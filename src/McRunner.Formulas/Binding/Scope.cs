using System.Runtime.CompilerServices;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Syntax;

namespace McRunner.Formulas.Binding;

/// <summary>
/// The names that formulas may use. Binding never throws on bad input: it adds a problem and gives an invalid value.
/// </summary>
internal sealed class Scope(Graph graph, Problems problems)
{
    private readonly Dictionary<string, Entry> entries = [];
    private Scope? parent;

    public Graph Graph => graph;

    public Problems Problems => problems;

    /// <summary>The names that have values, the nearest scope's first.</summary>
    public IEnumerable<string> Names => entries.Where(pair => pair.Value.Explanation is null).Select(pair => pair.Key)
        .Concat(parent?.Names ?? []).Distinct();

    /// <summary>A scope whose names hide this one's.</summary>
    public Scope Child() => new(graph, problems) { parent = this };

    public void Define(string name, Value value) => entries[name] = new() { Value = value };

    /// <summary>Defines a name whose value is made when it is first used.</summary>
    public void DefineLazy(string name, Func<Value> make) => entries[name] = new() { Make = make };

    /// <summary>Makes any use of a name a problem with this message.</summary>
    public void Explain(string name, string message) => entries[name] = new() { Explanation = message };

    public string? Explanation(string name) => Lookup(name)?.Explanation;

    public Value? Find(string name)
    {
        if (Lookup(name) is not { Explanation: null } entry)
        {
            return null;
        }

        if (entry.Value is null && entry.Make is null)
        {
            return graph.Fail($"'{name}' is defined in terms of itself. Define each name from earlier ones.");
        }

        if (entry.Make is { } make)
        {
            entry.Make = null;
            entry.Value = RuntimeHelpers.TryEnsureSufficientExecutionStack() ? make()
                : graph.Fail($"The chain of names that leads to '{name}' is too deep. Use a vector and cumsum, or fewer names.");
        }

        return entry.Value;
    }

    public Value Bind(Formula formula) => Within(formula, binder => binder.Bind(formula.Root));

    /// <summary>The logarithm of a formula, taken in log space.</summary>
    public Value BindLog(Formula formula) => Within(formula, binder => Maths.LogOf(binder.Bind(formula.Root)));

    public Distribution? BindDistribution(Formula formula) => Within(formula, binder => binder.BindDistribution(formula.Root));

    private Entry? Lookup(string name) => entries.GetValueOrDefault(name) ?? parent?.Lookup(name);

    private T Within<T>(Formula formula, Func<Binder, T> bind)
    {
        Site? outer = graph.Site;
        Site start = graph.Site = new(formula.Source, 0, problems);
        T result = bind(new(this, formula.Source));

        // What callers build from the result has no place of its own, so its problems go to the formula's start.
        graph.Site = start;
        graph.Site = outer;
        return result;
    }

    private sealed class Entry
    {
        public Value? Value { get; set; }

        public Func<Value>? Make { get; set; }

        public string? Explanation { get; init; }
    }
}
