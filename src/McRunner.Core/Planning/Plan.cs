using McRunner.Core.Experiments;
using McRunner.Core.Plugins;
using McRunner.Core.Running;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Planning;

/// <summary>A valid experiment, frozen: all that running it needs.</summary>
/// <param name="Experiment">What was read.</param>
/// <param name="Cells">Method by method, each over the whole sweep: the order of the results.</param>
/// <param name="Simulations">Each cell is in exactly one.</param>
/// <param name="Plugins">The third-party code that was loaded.</param>
/// <param name="Warnings">What is allowed but looks like a slip.</param>
internal sealed record Plan(
    Experiment Experiment, IReadOnlyList<Cell> Cells, IReadOnlyList<Simulation> Simulations, IReadOnlyList<PluginStamp> Plugins,
    IReadOnlyList<Problem> Warnings)
{
    public string Fingerprint { get; } = Experiments.Fingerprint.Of(Experiment, Plugins);

    /// <summary>Roughly the nanoseconds of all the work.</summary>
    public double Cost => Simulations.Sum(simulation => simulation.Cost) * Experiment.ReplicateCount;
}
