using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>Resolves names through the registry. The default stands in for a wrong name, so that checking can go on.</summary>
internal sealed class StrategyChooser(Registry registry, Scope scope)
{
    private const string PluginHint = "A plugin's needs --plugin.";

    public Chosen<TargetType>? Target(Entry? entry)
    {
        string[] names = [.. registry.Targets.Select(target => target.Name)];
        ScalarNode? type = entry?.IsMapping == true ? TypeOf(entry) : null;
        if (type is null)
        {
            entry?.RefuseKey($"'target' takes a mapping whose 'type' is {Spelling.Alternatives(names)}. "
                + "'mcrunner new TYPE' prints an example.");
            return null;
        }

        if (registry.Targets.FirstOrDefault(target => target.Name == type.Meaning) is not { } found)
        {
            scope.Problems.Add(type.Where,
                $"Unknown target type '{type.Text}'. {Spelling.Hint(type.Meaning!, names)} {PluginHint}");
            return null;
        }

        return With(found, entry, "target", entry!.KeyWhere);
    }

    public (Chosen<Sampler>, Chosen<Estimator>) Method(Chosen<TargetType> target, Entry? samplerEntry, Entry? estimatorEntry)
    {
        TargetType type = target.Strategy;
        string usual = type.DefaultSampler(target.Settings);
        Sampler[] samplers = [.. registry.Samplers.Where(sampler => sampler.Serves(type))];
        Sampler? named = Find(samplerEntry, usual, samplers, registry.Samplers, _ => $"the target '{type.Name}'.");
        Sampler sampler = named ?? samplers.First(other => other.Name == usual);

        // Beside a wrong sampler, only an estimator that no sampler of this target takes is known to be wrong.
        Sampler[] possible = named is null ? samplers : [named];
        Estimator[] fitting = [.. registry.Estimators.Where(estimator => possible.Any(one => estimator.Suits(type, one)))];
        Estimator? found = Find(
            estimatorEntry, sampler.DefaultEstimator, fitting, registry.Estimators, misfit => Obstacle(misfit, type, sampler));
        bool suits = found?.Suits(type, sampler) == true;
        Estimator estimator = suits ? found! : fitting.First(other => other.Name == sampler.DefaultEstimator);

        Location fallback = samplerEntry?.KeyWhere ?? target.Settings.Where;
        return (With(sampler, named is null ? null : samplerEntry, "sampler", fallback),
            With(estimator, suits ? estimatorEntry : null, "estimator", fallback));
    }

    /// <summary>What an estimator does not work with, and the samplers with which it would.</summary>
    private string Obstacle(Estimator misfit, TargetType type, Sampler sampler)
    {
        string[] partners =
            [.. registry.Samplers.Where(one => one.Serves(type) && misfit.Suits(type, one)).Select(one => one.Name)];
        return partners.Length > 0
            ? $"the sampler '{sampler.Name}', only with {Spelling.Alternatives(partners)}."
            : $"the target '{type.Name}'.";
    }

    private static ScalarNode? TypeOf(Entry entry)
    {
        if ((entry.Node is MapNode map ? map.Find("type") : entry.Node) is not ScalarNode { IsEmpty: false } word)
        {
            return null;
        }

        word.Meaning = Keyword.Of(word.Text).Replace(' ', '_');
        return word;
    }

    private T? Find<T>(Entry? entry, string usual, T[] fitting, IEnumerable<T> all, Func<T, string> misfit) where T : Strategy
    {
        ScalarNode? word = entry is null ? null : TypeOf(entry);
        if (entry is not null && (entry.IsList || (entry.Node as MapNode)?.Find("type") is ListNode or MapNode))
        {
            entry.Refuse($"'{entry.Name}' takes one name, or a mapping with 'type'. To compare several, use 'methods'.");
            return null;
        }

        string name = word?.Meaning ?? usual;
        string[] names = [.. fitting.Select(strategy => strategy.Name)];
        if (!names.Contains(name))
        {
            scope.Problems.Add(word!.Where, all.FirstOrDefault(strategy => strategy.Name == name) is { } other
                ? $"The {entry!.Name} '{name}' does not work with {misfit(other)} Here, use {Spelling.Alternatives(names)}."
                : $"Unknown {entry!.Name} '{word.Text}'. {Spelling.Hint(name, names)}");
        }

        return fitting.FirstOrDefault(strategy => strategy.Name == name);
    }

    private Chosen<T> With<T>(T strategy, Entry? entry, string role, Location fallback) where T : Strategy
    {
        var whole = new Entry(entry?.Node ?? new MapNode(fallback, []), $"the {role} '{strategy.Name}'", scope, entry?.KeyWhere);
        return new(strategy, new(whole, [Keys.Type, .. strategy.Options, .. strategy is TargetType ? Keys.Target : []]));
    }
}
