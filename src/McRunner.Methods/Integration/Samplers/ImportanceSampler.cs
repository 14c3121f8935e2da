using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class ImportanceSampler : FormulaSampler
{
    public override string Name => "importance";

    public override string Summary =>
        "Points from a proposal of your choice, weighted by the target's density over the proposal's.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("proposal", OptionKind.Mapping,
            "A distribution for some of the variables, which may use earlier ones. It must reach wherever the output is not 0.")
        {
            Required = true,
        },
    ];

    internal override bool TakesClassicGenerators => true;

    public override IReadOnlyList<Realization> Realize(Model model, Value? weight)
    {
        Dictionary<string, Entry> proposals = Proposals(model);
        return [model.Realize((variable, law, scope) => proposals.TryGetValue(variable.Name, out Entry? entry)
            ? Propose(model, variable, law, entry, scope)
            : model.Draw(variable, law, Inversion.Fastest))];
    }

    public override Design Design(Model model, Realization realization, Inputs inputs)
    {
        Dictionary<string, Entry> proposals = Proposals(model);
        string list = string.Join("; ", proposals.Select(pair => $"{pair.Key} ~ {pair.Value.Text()}"));
        Phrase text = new(
            $"Points were drawn independently from a proposal ({list}), and each term was weighted by the target's density over "
                + "the proposal's (importance sampling; Hammersley and Handscomb 1964).",
            $"Los puntos se extrajeron de forma independiente de una propuesta ({list}), "
                + "y cada término se ponderó por el cociente "
                + "entre la densidad objetivo y la propuesta (muestreo por importancia; Hammersley y Handscomb 1964).");
        return new IndependentDesign(new(text, [References.Hammersley1964]))
        {
            Probe = new ProposalProbe(model, proposals).Run,
            Unreached = proposals.Count > 0 ? new ProposalReach(model, proposals).Findings : null,
        };
    }

    private static Dictionary<string, Entry> Proposals(Model model)
    {
        var proposals = new Dictionary<string, Entry>();
        foreach (Entry entry in model.Cell.Sampler.Settings["proposal"]?.Pairs("{x: \"normal(3, 1)\"}") ?? [])
        {
            if (entry.Name.Contains('[', StringComparison.Ordinal))
            {
                entry.RefuseKey(
                    "A proposal goes under the variable's bare name, and applies to each element. Its arguments may be vectors.");
            }
            else if (model.Knows(entry.Name, entry.KeyWhere))
            {
                proposals[entry.Name] = entry;
            }
        }

        return proposals;
    }

    private static Placement Propose(Model model, Variable variable, Law law, Entry entry, Scope scope)
    {
        if (entry.BindDistribution(scope) is not { IsValid: true } proposal
            || !Model.Fits(new Distributed(proposal), variable, entry))
        {
            return new(scope.Graph.Invalid);
        }

        var target = (law as Distributed)?.Distribution;
        if (proposal.IsDiscrete != (target?.IsDiscrete ?? false)
            || (!proposal.IsDiscrete && (proposal.HasAtoms || target?.HasAtoms == true)))
        {
            entry.Refuse($"'{variable.Name}' and its proposal must both be discrete, or both have a density with no point mass. "
                + "Choose another proposal.");
        }

        return law.Weigh(model.Draw(variable, new Distributed(proposal), Inversion.Fastest).X, proposal);
    }
}
