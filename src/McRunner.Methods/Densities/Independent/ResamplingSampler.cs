using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The sampler <c>sir</c>.</summary>
internal sealed class ResamplingSampler : DrawSampler
{
    public override string Name => "sir";

    public override string Summary =>
        "Sampling importance resampling: unweighted draws, picked from n candidates in proportion to their weights.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        ProposalOption,
        new("resample", OptionKind.Formula, "How many draws are picked, with replacement. By default, n."),
    ];

    protected override DrawSimulation Plan(Proposal proposal, Settings settings)
    {
        long? draws = settings.Has("resample") ? settings.WholeNumber("resample", 2, Limits.Size) : null;
        if (draws is not null && proposal.Density.Cell.Stop is not null)
        {
            settings.Refuse("resample", "With a fixed 'resample', the error cannot fall as 'stop' asks. Remove one of them.");
        }

        Phrase from = Describe(proposal);
        Phrase count = draws is { } given ? Phrase.Same(Phrase.Number(given)) : new("as many", "otras tantas");
        Account account = new(
            new($"The density was sampled by sampling importance resampling (Rubin 1988): from the candidates of {from.En}, "
                + $"{count.En} draws were picked with replacement, in proportion to their weights. Standard errors include the "
                + "noise of both stages.",
                $"La densidad se muestreó por importancia con remuestreo (Rubin 1988): de los candidatos de {from.Es} se "
                    + $"eligieron {count.Es} muestras con reemplazo, en proporción a sus pesos. Los errores estándar incluyen el "
                    + "ruido de ambas etapas."),
            [Sources.Rubin]);
        return new(proposal, account) { Resampled = candidates => draws ?? candidates };
    }
}
