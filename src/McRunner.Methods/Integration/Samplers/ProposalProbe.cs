using McRunner.Core.Experiments;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>
/// Looks for points that a proposal never draws and where a term is not 0: leaving them out would bias the estimate, with no
/// sign of it in the sample. Most elements follow the proposal, as the output is likeliest to matter there. The others come
/// from the target, or from beyond either end of the proposal at distances of many scales.
/// </summary>
internal sealed class ProposalProbe
{
    private const int MostPoints = 8192;

    private readonly Model model;
    private readonly List<Variable> choices = [];
    private readonly List<(Entry Proposal, Value IsLeftOut)> gaps = [];
    private readonly Realization realization;
    private readonly Value[] missed;

    public ProposalProbe(Model model, Dictionary<string, Entry> proposals)
    {
        this.model = model;
        Value strays = Square(Choice("share of strays", null));
        realization = model.Realize((variable, law, scope) => proposals.TryGetValue(variable.Name, out Entry? entry)
            ? Place(variable, law, entry, entry.BindDistribution(scope)!, strays)
            : law.Place(variable.Uniform, Inversion.Monotone));
        Value matters = realization.Averaged.Select(term => Largest(Less(0, Abs(term)))).Aggregate(Or);
        missed = [.. gaps.Select(gap => And(gap.IsLeftOut, matters))];
    }

    /// <exception cref="RunFailedException">Such a point was found.</exception>
    public void Run()
    {
        var inputs = new Inputs([.. model.Variables, .. choices, .. new[] { model.Dart }.OfType<Variable>()]);
        var pipeline = new Pipeline(inputs, missed, new UniformSource(inputs, "probe: "));
        var pass = new EvenPass(0, 1, 0, Math.Clamp((1 << 22) / inputs.Dimensions, 64, MostPoints));
        foreach (int point in pipeline.Points(pass.InOrder(), new(default, 0, [])))
        {
            for (int gap = 0; gap < gaps.Count; gap++)
            {
                if (pipeline.Output(gap, point)[0] == 1)
                {
                    throw new RunFailedException(gaps[gap].Proposal.Where,
                        $"The proposal for '{gaps[gap].Proposal.Name}' never reaches "
                            + $"{realization.Describe(inputs, pipeline.Inputs(point))}, "
                        + "where the output is not 0, so the estimate would be biased. "
                        + "Choose a proposal that covers the whole domain.");
                }
            }
        }
    }

    private Value Choice(string name, Variable? like)
    {
        choices.Add(new($"{name} {like?.Name}", model.Cell.Graph.Input(like?.Uniform.IsVector == true ? like.Length : null)));
        return choices[^1].Uniform;
    }

    private Placement Place(Variable variable, Law law, Entry entry, Distribution proposal, Value strays)
    {
        Value proposed = proposal.Transform(variable.Uniform), own = law.Place(variable.Uniform, Inversion.Monotone).X;
        Value choice = Choice("choice for", variable) / strays, scale = Exp((24 * Choice("scale for", variable)) - 16);
        Value Beyond(Value end, double direction)
        {
            Value distance = Abs(proposed - end) * scale;
            Value x = end + (direction * (proposal.IsDiscrete ? Floor(distance) + 1 : distance));
            return If(And(Less(Abs(x), double.PositiveInfinity), law.Contains(x)), x, own);
        }

        Value beyond = If(Less(choice, 2.0 / 3), Beyond(proposal.Lower, -1), Beyond(proposal.Upper, 1));
        Value stray = If(Less(choice, 1.0 / 3), own, beyond);
        Value placed = If(Less(choice, 1), stray, proposed);

        // A density that underflows far out has left nothing out, and nor has one that is 0 just at an end.
        Value outside = Or(Less(placed, proposal.Lower), Less(proposal.Upper, placed));
        bool hasHoles = proposal.IsDiscrete || proposal.Family is "mixture" or "truncated";
        gaps.Add((entry, Largest(hasHoles ? Or(outside, Equal(proposal.LogPdf(placed), double.NegativeInfinity)) : outside)));
        return law.Weigh(placed);
    }
}
