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
            else if (cells.Any(cell => Takes(cell.Target.Strategy) || Takes(cell.Sampler.Strategy) || Takes(cell.Estimator.Strategy)))
            {
                entry.RefuseKey($"Nothing uses '{entry.Name}': a sweep defines a parameter, and sets no option by itself. "
                    + $"Write '{key}: {entry.Name}' where that option belongs.");
            }
        }
    }

    public static IEnumerable<Problem> Warnings(Experiment experiment, IReadOnlyList<Cell> cells, Registry registry)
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

        foreach (Entry method in experiment.Methods.Where(method => (method.Node as MapNode)?.Find("sampler") is null))
        {
            Cell cell = cells.First(one => one.Method == method.Name);
            string named = Keyword.Of(method.Name), used = cell.Sampler.Strategy.Name;
            if (named != used && registry.Samplers.Any(sampler => sampler.Name == named && sampler.Serves(cell.Target.Strategy)))
            {
                yield return new(method.KeyWhere,
                    $"A method's name is only a label, and this one runs the sampler '{used}'. Add 'sampler: {named}' to it.");
            }
        }

        if (experiment.Confidence < 0.5)
        {
            yield return new(experiment.Top["confidence"]!.Where, "Most intervals at this level will miss. "
                + $"If it is a significance level, write {Entry.Show(Math.Round(1 - experiment.Confidence, 12))}.");
        }
    }

    private static IEnumerable<Entry> UnusedSwept(Experiment experiment) =>
        experiment.Sweep.Entries.Where(entry => entry.Name != Sweep.Size && !experiment.Parameters.UsedSwept.Contains(entry.Name));
}
