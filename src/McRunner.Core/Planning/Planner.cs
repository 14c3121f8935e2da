using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>Turns an experiment into cells and simulations, going on past a problem so as to report all at once.</summary>
internal sealed class Planner(Experiment experiment, Registry registry, Problems problems)
{
    private const int MostIllustrated = 24;

    /// <summary>After this many faulty cells, the rest of a sweep has nothing new to tell.</summary>
    private const int MostFaultyCells = 200;

    private readonly IReadOnlyList<IReadOnlyDictionary<string, double>> points = [.. experiment.Sweep.Points];

    /// <summary>Null if there is any problem.</summary>
    public static Plan? Make(string path, IReadOnlyList<string> overrides, Registry registry, Problems problems)
    {
        Experiment? experiment = Experiment.Read(path, overrides, registry, problems);
        return experiment is null || experiment.Parameters.DataFailed ? null : new Planner(experiment, registry, problems).Make();
    }

    /// <summary>
    /// The streams depend on the method's name and the swept names and values, never on their order or position.
    /// </summary>
    private static ulong StreamOf(string method, IReadOnlyDictionary<string, double> point)
    {
        IEnumerable<string> values = point.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => $"\0{pair.Key}={BitConverter.DoubleToUInt64Bits(pair.Value):x}");
        return StreamKey.Hash(method + string.Concat(values));
    }

    private Plan? Make()
    {
        List<Cell> cells = [];
        List<Simulation> simulations = [];
        foreach (Entry? method in experiment.Methods.DefaultIfEmpty())
        {
            Cell[] own = [.. points.TakeWhile((_, index) => index < MostFaultyCells || !problems.Any)
                .Select((point, index) => MakeCell(method, point, IsIllustrated(index))).OfType<Cell>()];
            cells.AddRange(own);
            simulations.AddRange(Simulate(own));
        }

        Quantities[] declared = [.. cells.Where(cell => cell.IsDeclared).Select(cell => cell.Quantities)];
        CheckDerivedNames(declared);
        CheckExactNames(declared);
        if (!problems.Any)
        {
            CheckLimits(cells, simulations);
            Doubts.RefuseSweptOptions(experiment, cells);
        }

        return problems.Any
            ? null
            : new(experiment, cells, simulations, [.. registry.Plugins], [.. Doubts.Warnings(experiment, cells, registry)]);
    }

    /// <summary>Evenly spread over the sweep, both ends included.</summary>
    private bool IsIllustrated(int index)
    {
        int wanted = Math.Max(1, MostIllustrated / Math.Max(1, experiment.Methods.Count));
        double step = (points.Count - 1.0) / Math.Max(1, wanted - 1);
        return points.Count <= wanted || (wanted == 1 ? index == 0 : index == Math.Round(Math.Round(index / step) * step));
    }

    private IReadOnlyList<Simulation> Simulate(Cell[] cells)
    {
        try
        {
            return cells.Length == 0 ? [] : cells[0].Target.Strategy.Plan(cells);
        }
        catch (Exception) when (problems.Any)
        {
            // The target has met a stand-in for something already reported, and that is what the user must hear of.
            return [];
        }
    }

    private Cell? MakeCell(Entry? method, IReadOnlyDictionary<string, double> point, bool illustrated)
    {
        var parameters = new Scope(new Graph(registry.Functions), problems);
        experiment.Parameters.Define(parameters, point);
        var lets = new Lets((experiment.Top["target"]?.Node as MapNode)?.Find("let"), parameters);
        Scope scope = lets.Constants;
        Settings? own = method is null || method.Node is ScalarNode { IsEmpty: true } ? null
            : new Entry(method.Node, $"the method '{method.Name}'", scope, method.KeyWhere).Settings(Keys.Method);
        Entry? Given(string key) => own?[key] ?? experiment.Top[key]?.In(scope);

        (long n, StopRule? stop, Location sizeWhere) = ReadSize(own, point, scope);
        var chooser = new StrategyChooser(registry, scope);
        if (chooser.Target(experiment.Top["target"]) is not { } target)
        {
            return null;
        }

        (Chosen<Sampler> sampler, Chosen<Estimator> estimator) = chooser.Method(target, Given("sampler"), Given("estimator"));
        string name = method?.Name ?? Experiment.DefaultMethod;
        return new()
        {
            Experiment = experiment,
            Method = name,
            Point = point,
            Target = target,
            Sampler = sampler,
            Estimator = estimator,
            N = n,
            SizeWhere = sizeWhere,
            Stop = stop,
            Generator = ReadGenerator(Given("generator"), sampler.Strategy, stop),
            Lets = lets,
            Stream = experiment.CommonRandomNumbers ? 0 : StreamOf(name, point),
            Illustrated = illustrated,
        };
    }

    /// <summary>
    /// A method's own n or rule wins over a swept n, and that over the top level. Beside a rule, n is the least size.
    /// </summary>
    private (long N, StopRule? Stop, Location Where) ReadSize(Settings? own,
        IReadOnlyDictionary<string, double> point, Scope scope)
    {
        const long StandIn = 1 << 20;
        Settings level = own is not null && (own.Has("n") || own.Has("stop")) ? own : experiment.Top;
        Entry? size = level["n"]?.In(scope), rule = level["stop"]?.In(scope);
        long? n = size is null ? null : size.WholeNumber(1, Limits.Size) ?? StandIn;
        if (level != own && point.TryGetValue(Sweep.Size, out double swept))
        {
            (n, size) = ((long)swept, experiment.Sweep.Entries.First(entry => entry.Name == Sweep.Size));
        }

        if (rule is not null)
        {
            StopRule stop = StopRule.Read(rule, n);
            return (stop.MinN, stop, rule.KeyWhere);
        }

        if (size is null)
        {
            problems.Add(level.Where, "The size is missing. " + (point.ContainsKey("N")
                ? "To sweep it, write 'n' in lower case: 'N' there is a name of your own."
                : "Add 'n', as in 'n: 1e6', or a 'stop' rule."));
        }

        return (n ?? StandIn, null, size?.Where ?? level.Where);
    }

    private ClassicGenerator? ReadGenerator(Entry? entry, Sampler sampler, StopRule? stop)
    {
        ClassicGenerator? generator = entry is null ? null : ClassicGenerator.Read(entry);
        if (generator is not null && (!sampler.TakesClassicGenerators || stop is not null))
        {
            problems.Add(generator.Where,
                $"The generator '{generator.Name}' repeats published numbers, so it works only on an integral "
                + "or an expectation, with the sampler 'random' or 'importance' and a fixed n. "
                + "Remove 'generator', or change those.");
            return null;
        }

        return generator;
    }

    /// <summary>A derived quantity that no cell can form is bound in the one with most quantities, to say why not.</summary>
    private static void CheckDerivedNames(Quantities[] all)
    {
        IEnumerable<Entry> leftOut = all.MaxBy(own => own.Names.Count)?.LeftOut ?? [];
        foreach (Entry entry in leftOut.Where(entry => all.All(own => own.LeftOut.Any(other => other.Name == entry.Name))))
        {
            entry.Scope.Define(entry.Name, entry.Bind(entry.Scope));
        }
    }

    private static void CheckExactNames(Quantities[] all)
    {
        Entry[] unmatched = [.. all.SelectMany(own => own.UnmatchedExact).DistinctBy(entry => entry.Name)];
        HashSet<string> known = unmatched.Length == 0 ? []
            : [.. all.SelectMany(own => own.ExactKeys.Concat(own.LeftOut.Select(entry => entry.Name)))];
        foreach (Entry entry in unmatched.Where(entry => !known.Contains(entry.Name)))
        {
            entry.RefuseKey($"There is no quantity '{entry.Name}'. {Spelling.Hint(entry.Name, known)}");
        }
    }

    private void CheckLimits(List<Cell> cells, List<Simulation> simulations)
    {
        long rows = cells.Sum(cell => (long)cell.Quantities.Names.Count);
        if (rows > Limits.Rows || rows * experiment.ReplicateCount > Limits.ReplicateRows)
        {
            experiment.Top.Refuse("replications",
                $"This gives {rows} rows of results and {rows * experiment.ReplicateCount} of replicates; "
                + $"the limits are {Limits.Rows} and {Limits.ReplicateRows}. Ask for fewer quantities, cells or replications.");
        }

        if ((long)experiment.SavedDraws * cells.Count > Limits.SavedDraws)
        {
            experiment.Top.Refuse("save",
                $"Over {cells.Count} cells this passes the limit of {Limits.SavedDraws} saved draws. Save fewer.");
        }

        if (simulations.FirstOrDefault(simulation => simulation.Bytes > Limits.Memory) is { } large)
        {
            problems.Add(large.Cells[0].Target.Settings.Where,
                $"This needs about {large.Bytes / 1e9:0.#} GB of memory, over this "
                + $"machine's limit of {Limits.Memory / 1e9:0.#} GB. Make the model smaller, or save fewer draws.");
        }
    }
}
