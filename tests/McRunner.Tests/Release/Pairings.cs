using McRunner.Plugins;

namespace McRunner.Tests.Release;

/// <summary>An experiment with a known answer for every pairing of target, sampler and estimator in the registry.</summary>
internal static class Pairings
{
    /// <summary>Skewed, since a symmetric target hides a wrong sign.</summary>
    private static readonly Dictionary<string, string> Targets = new()
    {
        ["integral"] = "over: {x: [0, 1], y: [0, 2]}\n  integrand: x^2 * exp(-y)\n  exact: -expm1(-2) / 3\nn: 4096",
        ["expectation"] =
            "variables: {x: 'beta(2, 1)', y: 'bernoulli(0.3)'}\n  outputs: x^2 * (1 + y) / 2\n  exact: 0.325\nn: 4096",
        ["density"] = "over: {x: [0, 1], y: [0, 2]}\n  density: x^2 * exp(-y)\n  outputs: {mean: x + y}\n"
            + "  exact: {mean: 0.75 + 1 - 2 / expm1(2)}\nn: 3000",
        ["markov_chain"] = "transitions: [[0.5, 0.4, 0.1], [0.2, 0.2, 0.6], [0.7, 0, 0.3]]\nn: 4000",
        ["ising"] = "size: 4\n  temperature: T\nsweep: {T: [2.4, 3]}\nn: 6000",
    };

    /// <summary>The options that a strategy cannot do without.</summary>
    private static readonly Dictionary<string, string> Options = new()
    {
        ["integral importance"] = "proposal: {x: 'beta(2, 1)'}",
        ["expectation importance"] = "proposal: {x: 'beta(3, 1)'}",
        ["density importance"] = "proposal: {x: 'beta(2, 1)', y: 'uniform(0, 2)'}",
        ["density sir"] = "proposal: {x: 'beta(2, 1)', y: 'uniform(0, 2)'}",
        ["density metropolis_hastings"] = "proposal: {x: 'beta(2, 1)', y: 'exponential(1 / (0.5 + y))'}",
        ["ising parallel_tempering"] = "over: T",
        ["integral hit_or_miss"] = "height: 1",
        ["expectation hit_or_miss"] = "height: 1",
        ["integral control_variates"] = "controls: [{formula: x^2, mean: 1 / 3}]",
        ["expectation control_variates"] = "controls: [{formula: x^2, mean: 1 / 2}]",
        ["integral conditioning"] = "expectation: -x^2 * expm1(-2) / 2",
        ["expectation conditioning"] = "expectation: 0.65 * x^2",
    };

    public static IEnumerable<string> All()
    {
        Registry registry = BuiltIn.Registry();
        return from target in registry.Targets
               from sampler in registry.Samplers.Where(sampler => sampler.Serves(target))
               from estimator in registry.Estimators.Where(estimator => estimator.Suits(target, sampler))
               select $"{target.Name}-{sampler.Name}-{estimator.Name}";
    }

    public static string Experiment(string pairing)
    {
        string[] names = pairing.Split('-');
        string Strategy(string name) => Options.TryGetValue($"{names[0]} {name}", out string options)
            ? $"{{type: {name}, {options}}}"
            : name;
        return $"target:\n  type: {names[0]}\n "
            + $" {Targets[names[0]]}\nsampler: {Strategy(names[1])}\nestimator: {Strategy(names[2])}\nreplications: 3\n";
    }
}
