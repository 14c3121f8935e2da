using McRunner.Core.Experiments;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Gradients;
using McRunner.Formulas.Operations;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>A cell's rows: the primary quantities that a method estimates, then the user's derived ones. Thread-safe.</summary>
internal sealed class Quantities
{
    private readonly List<string> names = [];
    private readonly Dictionary<string, (int Start, int Length)> places = [];
    private readonly List<(int Start, Value Input)> inputs = [];
    private readonly List<Value> derived = [];
    private readonly List<int[]> sources = [];
    private readonly List<Entry> leftOut = [];
    private readonly PointProgram? valueProgram, slopeProgram;
    private readonly Lock gate = new();
    private PointMachine? valueMachine, slopeMachine;

    public Quantities(IReadOnlyList<Declaration> primary, Settings target, Scope constants)
    {
        Scope scope = constants.Child();
        foreach (Declaration quantity in primary)
        {
            inputs.Add((names.Count, scope.Graph.Input(quantity.Length)));
            scope.Define(quantity.Name, inputs[^1].Input);
            Place(quantity);
        }

        PrimaryCount = names.Count;
        foreach (Entry entry in target["derived"]?.Pairs("{ratio: top / bottom}") ?? [])
        {
            if (Definitions.NamesUsed(entry).All(name => Definitions.IsKnown(name, scope)) || places.ContainsKey(entry.Name))
            {
                AddDerived(entry, scope);
            }
            else
            {
                // Its scope must not see later names, in case it is bound to explain what is missing.
                leftOut.Add(entry.In(scope));
                scope = scope.Child();
            }
        }

        if (names.CountBy(name => name).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            scope.Problems.Add(target.Where, $"Two quantities are named '{repeated}'. Rename one.");
        }

        Exact = ReadExact(primary.Count == 0 ? null : target["exact"]);
        if (derived.Count > 0 && !scope.Problems.Any)
        {
            inputs.RemoveAll(pair => !derived.Any(value => value.DependsOn(pair.Input)));
            Value[] used = [.. inputs.Select(pair => pair.Input)];
            valueProgram = new(used, derived);
            slopeProgram = new(used, [.. derived.SelectMany(value => used.Select(input => Gradient.Of(value, input)))]);
        }
    }

    /// <summary>The name of every row, vectors element by element.</summary>
    public IReadOnlyList<string> Names => names;

    public int PrimaryCount { get; }

    public int DerivedCount => derived.Count;

    /// <summary>The exact value that the user gave for each row, or NaN.</summary>
    public double[] Exact { get; }

    /// <summary>Exact values given for what this cell does not estimate. Another may, as with <c>log_normalizer</c>.</summary>
    public List<Entry> UnmatchedExact { get; } = [];

    /// <summary>The derived quantities that use a name this cell lacks, each in its scope. Another may have it.</summary>
    public IReadOnlyList<Entry> LeftOut => leftOut;

    /// <summary>The names that <c>exact</c> may use: each quantity's, and each element's.</summary>
    public IEnumerable<string> ExactKeys => places.Keys;

    /// <summary>The primary rows that a derived quantity may use. Only their covariances are needed.</summary>
    public int[] Sources(int derivedIndex) => sources[derivedIndex];

    /// <summary>The derived quantities, given the primary ones.</summary>
    public double[] Derive(ReadOnlySpan<double> primary)
    {
        double[] values = new double[DerivedCount];
        if (valueProgram is not null)
        {
            lock (gate)
            {
                PointMachine machine = Run(valueMachine ??= valueProgram.NewMachine(), primary);
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = machine.Output(i)[0];
                }
            }
        }

        return values;
    }

    /// <summary>For each derived quantity, its derivative by each primary one.</summary>
    public double[][] Jacobian(ReadOnlySpan<double> primary)
    {
        double[][] rows = new double[DerivedCount][];
        if (slopeProgram is not null)
        {
            lock (gate)
            {
                PointMachine machine = Run(slopeMachine ??= slopeProgram.NewMachine(), primary);
                for (int i = 0; i < rows.Length; i++)
                {
                    rows[i] = new double[PrimaryCount];
                    for (int k = 0; k < inputs.Count; k++)
                    {
                        machine.Output((i * inputs.Count) + k).CopyTo(rows[i].AsSpan(inputs[k].Start));
                    }
                }
            }
        }

        return rows;
    }

    private PointMachine Run(PointMachine machine, ReadOnlySpan<double> primary)
    {
        for (int k = 0; k < inputs.Count; k++)
        {
            primary.Slice(inputs[k].Start, inputs[k].Input.Length).CopyTo(machine.Input(k));
        }

        machine.Run();
        return machine;
    }

    private void Place(Declaration quantity)
    {
        places[quantity.Name] = (names.Count, quantity.Length ?? 1);
        foreach (string element in quantity.Elements)
        {
            places[element] = (names.Count, 1);
            names.Add(element);
        }
    }

    private void AddDerived(Entry entry, Scope scope)
    {
        if (places.ContainsKey(entry.Name))
        {
            entry.RefuseKey($"'{entry.Name}' is already a quantity. Give the derived one another name.");
            return;
        }

        Value value = entry.Bind(scope);
        scope.Define(entry.Name, value);
        Place(new(entry.Name, value.IsValid && value.IsVector ? value.Length : null));
        int[] used = value.IsValid ? RowsRead(value) : [];
        for (int i = 0; i < places[entry.Name].Length; i++)
        {
            derived.Add(value.IsValid && value.IsVector ? value[i] : value);
            sources.Add(used);
        }
    }

    /// <summary>The primary rows that a value reads: of a vector that is only indexed, just those elements.</summary>
    private int[] RowsRead(Value value)
    {
        Dictionary<Value, int> starts = inputs.ToDictionary(pair => pair.Input, pair => pair.Start);
        bool IsPart(Value node) => node.Operation == Structure.Slice && starts.ContainsKey(node.Arguments[0]);
        IEnumerable<int> Rows(Value node) =>
            IsPart(node) ? Enumerable.Range(starts[node.Arguments[0]] + (int)node.Arguments[1].Constants![0], node.Length)
            : starts.TryGetValue(node, out int start) ? Enumerable.Range(start, node.Length)
            : [];
        return [.. Graph.Reach([value], node => !IsPart(node)).SelectMany(Rows).Distinct().Order()];
    }

    private double[] ReadExact(Entry? given)
    {
        double[] exact = [.. names.Select(_ => double.NaN)];
        if (given is { IsMapping: false } && inputs.Count != 1 && !(inputs.Count == 2 && places.ContainsKey("log_normalizer")))
        {
            given.Refuse(
                $"There are several quantities, so 'exact' must name each, as in {{{places.Keys.FirstOrDefault()}: 1}}.");
            return exact;
        }

        foreach (Entry entry in given?.Named(places.Keys.First()) ?? [])
        {
            if (!places.TryGetValue(entry.Name, out (int Start, int Length) place))
            {
                UnmatchedExact.Add(entry);
            }
            else if (entry.Numbers() is { } values)
            {
                if ((values.Length != 1 && values.Length != place.Length) || !values.All(double.IsFinite))
                {
                    entry.Refuse($"The exact value of '{entry.Name}' must be finite: one number, or one for each element.");
                }

                for (int i = 0; i < place.Length; i++)
                {
                    exact[place.Start + i] = values[i % values.Length];
                }
            }
        }

        return exact;
    }
}
