using McRunner.Core.Running;
using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Model;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Walks;

/// <summary>A sampler that walks over a density in Markov chains.</summary>
internal abstract class WalkSampler : ChainSampler, IDensitySampler
{
    protected sealed override IReadOnlyList<Option> OwnOptions =>
    [
        .. MoveOptions,
        new("start", OptionKind.Mapping, "Variable → the value at which every chain starts. Others start at dispersed points."),
    ];

    /// <summary>Its options beyond those of every chain.</summary>
    protected abstract IReadOnlyList<Option> MoveOptions { get; }

    public Simulation? Plan(Density density)
    {
        int before = density.Cell.Problems.Count;
        density.Declare(normalizer: false);
        WalkModel? model = Model(density);
        return model is null || density.Cell.Problems.Count > before ? null : new ChainSimulation(model);
    }

    internal sealed override bool Serves(TargetType target) => target is DensityTarget;

    /// <summary>Null after reporting a problem.</summary>
    public abstract WalkModel? Model(Density density);
}
