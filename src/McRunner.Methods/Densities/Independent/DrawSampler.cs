using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Densities.Model;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Independent;

/// <summary>A sampler that makes independent candidates from a proposal.</summary>
internal abstract class DrawSampler : Sampler, IDensitySampler
{
    protected static readonly Option ProposalOption = new("proposal", OptionKind.Mapping,
        "Variable → the distribution of its candidates, which may use earlier variables and must cover the density's support. "
        + "A variable left out is uniform between its bounds, which must then be finite.");

    internal override string DefaultEstimator => "self_normalized";

    public Simulation? Plan(Density density)
    {
        int before = density.Cell.Problems.Count;
        density.Declare(normalizer: true);
        DrawSimulation? simulation = Proposal.Read(density) is { } proposal
            ? Plan(proposal, density.Cell.Sampler.Settings)
            : null;
        return density.Cell.Problems.Count > before ? null : simulation;
    }

    internal sealed override bool Serves(TargetType target) => target is DensityTarget;

    /// <summary>Such as "the proposal x ~ normal(0, 2)".</summary>
    protected static Phrase Describe(Proposal proposal)
    {
        string given = Proposal.Describe(proposal.Entries);
        return proposal.Entries.Count == 0 ? new("a uniform proposal", "una propuesta uniforme")
            : proposal.Entries.Count == proposal.Density.Variables.Count ? new($"the proposal {given}", $"la propuesta {given}")
            : new($"the proposal {given}, uniform in the other variables",
                $"la propuesta {given}, uniforme en las demás variables");
    }

    protected abstract DrawSimulation Plan(Proposal proposal, Settings settings);
}
