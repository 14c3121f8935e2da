using McRunner.Core.Results;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Metropolis;

/// <summary>The sampler <c>metropolis_hastings</c>.</summary>
internal sealed class HastingsSampler : WalkSampler
{
    public override string Name => "metropolis_hastings";

    public override string Summary =>
        "Proposes moves from your distributions, and corrects for their asymmetry by the Hastings ratio.";

    protected override IReadOnlyList<Option> MoveOptions { get; } =
    [
        new("proposal", OptionKind.Mapping, "Variable → the distribution of its next value, for every variable. "
            + "It may use the current state, as in {x: \"lognormal(log(x), 1)\"}."),
        new("proposal_matrix", OptionKind.List, "For one integer variable, in place of proposal: row i holds the chances of "
            + "proposing each of its values from the i-th."),
    ];

    public static Account Account(Phrase proposal) => new(
        new($"The density was sampled by the Metropolis–Hastings algorithm (Hastings 1970), with {proposal.En}.",
            $"La densidad se muestreó con el algoritmo de Metropolis–Hastings (Hastings 1970), con {proposal.Es}."),
        [Sources.Hastings]);

    public override WalkModel? Model(Density density)
    {
        Settings settings = density.Cell.Sampler.Settings;
        if (settings.Has("proposal") == settings.Has("proposal_matrix"))
        {
            settings.Refuse("proposal_matrix",
                "'metropolis_hastings' needs either 'proposal', as in {x: \"normal(x, 1)\"}, or 'proposal_matrix'.");
            return null;
        }

        return settings["proposal_matrix"] is { } matrix ? MatrixModel.Read(density, matrix) : ProposalModel.Read(density);
    }
}
