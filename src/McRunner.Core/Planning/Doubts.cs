using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>What an experiment says validly, but can hardly mean.</summary>
internal static class Doubts
{
    /// <summary>A swept name such as 'temperature' sets no option by itself, so its rows would be labelled falsely.</summary>
    public static void RefuseSweptOptions(Experiment experiment, IReadOnlyList<Cell> cells)
    {
        foreach (Entry entry in UnusedSwept(experiment))
        {
            string key = Keyword.Of(entry.Name);
            bool Takes(Strategy strategy) => strategy.Options.Any(option => option.Name == key);
            if (key == Sweep.Size)
            {
                entry.RefuseKey($"Nothing uses '{entry.Name}'. To sweep the sample size, write 'n' in lower case.");
            }
            else if (cells.Any(
                cell => Takes(cell.Target.Strategy) || Takes(cell.Sampler.Strategy) || Takes(cell.Estimator.Strategy)))
            {
                entry.RefuseKey($"Nothing uses '{entry.Name}': a sweep defines a parameter, and sets no option by itself. "
                    + $"Write '{key}: {entry.Name}' where that option belongs.");
            }
        }
    }

    public static IEnumerable<Problem> Warnings(Experiment experiment, IReadOnlyList<Cell> cells, Registry registry) =>
    [
        .. UnusedNames(experiment), .. HiddenSettings(experiment), .. MisnamedMethods(experiment, cells, registry),
        .. LowConfidence(experiment),
    ];

    private static IEnumerable<Problem> UnusedNames(Experiment experiment)
    {
        foreach (Entry entry in UnusedSwept(experiment))
        {
            yield return new(entry.KeyWhere, $"Nothing uses '{entry.Name}', so its cells differ only in their random numbers.");
        }

        foreach (Entry entry in experiment.Parameters.Entries.Where(entry => entry.KeyWhere.File == Overrides.Origin
            && !experiment.Root.Scalars.Any(scalar => scalar.Parsed?.Names.Contains(entry.Name) == true)))
        {
            yield return new(entry.KeyWhere, $"Nothing uses the new parameter '{entry.Name}'. Check its spelling.");
        }
    }

    /// <summary>A --set of a top-level key that every method gives for itself.</summary>
    private static IEnumerable<Problem> HiddenSettings(Experiment experiment) =>
        from key in Keys.Method.Select(option => option.Name)
        let typed = experiment.Top[key]?.Node.Scalars.FirstOrDefault(scalar => scalar.Where.File == Overrides.Origin)
        where typed is not null && experiment.Methods.Count > 0
            && experiment.Methods.All(method => (method.Node as MapNode)?.Find(key) is not (null or ScalarNode { IsEmpty: true }))
        select new Problem(typed.Where, $"Every method has its own '{key}', so this changes nothing. "
            + $"Set it for one, as in methods.{experiment.Methods[0].Name}.{key}.");

    private static IEnumerable<Problem> MisnamedMethods(Experiment experiment, IReadOnlyList<Cell> cells, Registry registry) =>
        from method in experiment.Methods
        where (method.Node as MapNode)?.Find("sampler") is null
        join cell in cells.DistinctBy(one => one.Method) on method.Name equals cell.Method
        let named = Keyword.Of(method.Name)
        where named != cell.Sampler.Strategy.Name
            && registry.Samplers.Any(sampler => sampler.Name == named && sampler.Serves(cell.Target.Strategy))
        select new Problem(method.KeyWhere, "A method's name is only a label, and this one runs the sampler "
            + $"'{cell.Sampler.Strategy.Name}'. Add 'sampler: {named}' to it.");

    private static IEnumerable<Problem> LowConfidence(Experiment experiment)
    {
        if (experiment.Confidence < 0.5)
        {
            yield return new(experiment.Top["confidence"]!.Where, "Most intervals at this level will miss. "
                + $"If it is a significance level, write {Entry.Show(Math.Round(1 - experiment.Confidence, 12))}.");
        }
    }

    private static IEnumerable<Entry> UnusedSwept(Experiment experiment) =>
        experiment.Sweep.Entries
            .Where(entry => entry.Name != Sweep.Size && !experiment.Parameters.UsedSwept.Contains(entry.Name));
}
