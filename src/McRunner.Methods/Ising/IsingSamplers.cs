using McRunner.Core.Planning;
using McRunner.Methods.Chains;
using McRunner.Methods.Ising.Updates;
using McRunner.Plugins;

namespace McRunner.Methods.Ising;

/// <summary>A sampler of the Ising model. Its step is a sweep.</summary>
internal abstract class IsingSampler : ChainSampler
{
    internal override string DefaultEstimator => "batch_means";

    protected override int DefaultChains => 1;

    protected override long? DefaultWarmup => null;

    public abstract Update UpdateIn(Cell cell);

    /// <summary>Puts each of a method's cells into one model. After a problem, it may leave some out.</summary>
    public abstract IEnumerable<IsingModel> Arrange(IReadOnlyList<IsingObservables> cells);

    internal override bool Serves(TargetType target) => target is IsingTarget;
}

/// <summary>One update, in each cell by itself.</summary>
internal sealed class UpdateSampler(Update update) : IsingSampler
{
    public override string Name => update.Name;

    public override string Summary => update.Summary;

    public override Update UpdateIn(Cell cell) => update;

    public override IEnumerable<IsingModel> Arrange(IReadOnlyList<IsingObservables> cells) =>
        cells.Select(cell => new IsingModel([cell], update, over: null));
}
