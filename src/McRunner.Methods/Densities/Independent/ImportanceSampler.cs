using McRunner.Core.Results;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The sampler <c>importance</c> of a density.</summary>
internal sealed class ImportanceSampler : DrawSampler
{
    public override string Name => "importance";

    public override string Summary =>
        "Independent draws from a proposal, weighted by the density over the proposal's. Gives log_normalizer.";

    public override IReadOnlyList<Option> Options { get; } = [ProposalOption];

    protected override DrawSimulation Plan(Proposal proposal, Settings settings)
    {
        Phrase from = Describe(proposal);
        return new(proposal, new(
            new($"The density was sampled by self-normalised importance sampling (Geweke 1989) from {from.En}. Standard errors "
                + "came from the delta method, and the normalising constant was estimated by the mean weight.",
                $"La densidad se muestreó por importancia autonormalizada (Geweke 1989) con {from.Es}. Los errores estándar se "
                    + "obtuvieron por el método delta, y la constante de normalización se estimó con el peso medio."),
            [Sources.Geweke]));
    }
}
