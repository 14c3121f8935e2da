using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Experiments;

/// <summary>The remedy for an unknown key: it may be another program's word, in the wrong place, or misspelt.</summary>
internal static class KeyHints
{
    private static readonly (string Key, string[] Words)[] Synonyms =
    [
        ("n", ["samples", "n_samples", "num_samples", "sample_size", "iterations", "draws", "trials", "steps", "sweeps"]),
        ("replications", ["reps", "replicates", "repeats", "repetitions", "runs"]),
        ("warmup", ["burn_in", "burnin", "warm_up", "tune"]),
        ("type", ["name", "kind"]),
        ("over", ["bounds", "domain", "limits"]),
        ("integrand", ["f", "function"]),
        ("parameters", ["params", "constants"]),
        ("seed", ["random_seed", "random_state"]),
    ];

    /// <summary>The commonest keys of the built-in strategies, which lose their place when the indentation slips.</summary>
    private static readonly (string Parent, string[] Keys)[] Nested =
    [
        ("target", ["type", "over", "integrand", "variables", "outputs", "density", "log_density", "where", "quantiles",
            "transitions", "lattice", "temperature", .. Keys.Target.Select(option => option.Name)]),
        ("sampler", ["chains", "warmup", "thin", "proposal", "strata", "randomizations"]),
        ("stop", [.. Keys.Stop.Select(option => option.Name)]),
        ("report", [.. Keys.Report.Select(option => option.Name)]),
    ];

    public static string For(string word, Node value, IReadOnlyList<Option> options)
    {
        string[] names = [.. options.Select(option => option.Name)];
        string meant = Synonyms.FirstOrDefault(synonym => synonym.Words.Contains(word)).Key ?? word;
        if (names.Contains(meant))
        {
            return $"Did you mean '{meant}'?";
        }

        bool atTop = ReferenceEquals(options, Keys.Top);
        if (atTop && Nested.FirstOrDefault(nest => nest.Keys.Contains(meant)).Parent is { } parent)
        {
            return $"Write '{meant}' indented under '{parent}'.";
        }

        if (!atTop && Spelling.Nearest(word, names).Length == 0 && Keys.Top.Any(option => option.Name == meant))
        {
            return $"Write '{meant}' at the top level, without indentation.";
        }

        return names is not ["type"] ? Spelling.Hint(word, names)
            : value is MapNode ? $"It takes no options. To choose another, write 'type: {word}' with its options beside it."
            : "It takes no options.";
    }
}
