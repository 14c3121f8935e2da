using McRunner.Core.Plugins;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;

namespace McRunner.Plugins;

/// <summary>
/// A set of strategies and formula functions. McRunner makes one of each public class in a plugin that has this.
/// </summary>
public interface IPlugin
{
    /// <summary>Adds what the plugin offers.</summary>
    void Register(Registry registry);
}

/// <summary>Everything that an experiment file can name.</summary>
public sealed class Registry
{
    private const int MostArguments = 8;
    private readonly List<Strategy> strategies = [];

    internal Registry()
    {
    }

    internal IEnumerable<TargetType> Targets => strategies.OfType<TargetType>();

    internal IEnumerable<Sampler> Samplers => strategies.OfType<Sampler>();

    internal IEnumerable<Estimator> Estimators => strategies.OfType<Estimator>();

    internal IReadOnlyList<Strategy> Strategies => strategies;

    internal Dictionary<string, CustomFunction> Functions { get; } = [];

    internal List<PluginStamp> Plugins { get; } = [];

    /// <summary>Adds a target, sampler or estimator.</summary>
    /// <exception cref="ArgumentException">Its name is malformed or taken.</exception>
    public void Add(Strategy strategy)
    {
        foreach (string name in strategy.Options.Select(option => option.Name).Prepend(strategy.Name))
        {
            if (name.Length == 0 || !name.All(letter => letter is (>= 'a' and <= 'z') or (>= '0' and <= '9') or '_'))
            {
                throw new ArgumentException($"The name '{name}' must be lower-case words joined by underscores.");
            }
        }

        if (strategies.Any(other => other.Name == strategy.Name && Compete(other, strategy)))
        {
            throw new ArgumentException($"The name '{strategy.Name}' is already registered.");
        }

        strategies.Add(strategy);
    }

    /// <summary>Adds a formula function of one to eight numbers. It must be pure and safe to call from several threads.</summary>
    /// <exception cref="ArgumentException">Its name is malformed or taken, or the arity is out of range.</exception>
    public void AddFunction(string name, int arity, Func<double[], double> evaluate)
    {
        if (arity is < 1 or > MostArguments || !Parser.IsName(name))
        {
            throw new ArgumentException($"The function '{name}' needs a plain name and 1 to {MostArguments} arguments.");
        }

        bool builtIn = Formulas.Binding.Functions.Names.Contains(name) || Formulas.Distributions.Families.Names.Contains(name);
        if (builtIn || !Functions.TryAdd(name, new(name, arity, evaluate)))
        {
            throw new ArgumentException($"The function '{name}' is already registered.");
        }
    }

    private bool Compete(Strategy first, Strategy second) => (first, second) switch
    {
        (Sampler a, Sampler b) => Targets.Any(target => a.Serves(target) && b.Serves(target)),
        (TargetType, TargetType) or (Estimator, Estimator) => true,
        _ => false,
    };
}
