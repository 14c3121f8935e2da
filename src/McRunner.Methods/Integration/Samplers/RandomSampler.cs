using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class RandomSampler : FormulaSampler
{
    public override string Name => "random";

    public override string Summary => "Independent points: plain Monte Carlo.";

    internal override bool TakesClassicGenerators => true;

    public override IReadOnlyList<Realization> Realize(Model model, Value? weight) => [model.Realize(Inversion.Fastest)];

    public override Design Design(Model model, Realization realization, Inputs inputs)
    {
        Phrase text = !model.IsIntegral
            ? new("The variables were drawn independently at each point.",
                "Las variables se extrajeron de forma independiente en cada punto.")
            : realization.Placed.Any(each => each.Law!.IsUnbounded)
            ? new("Points were drawn independently and uniformly, after mapping each infinite range onto the unit interval.",
                "Los puntos se extrajeron de forma independiente y uniforme, "
                    + "tras llevar cada rango infinito al intervalo unidad.")
            : new("Points were drawn independently and uniformly between the bounds.",
                "Los puntos se extrajeron de forma independiente y uniforme entre los límites.");
        return new IndependentDesign(new(text, []));
    }

    internal override bool Serves(TargetType target) => target is FormulaTarget or SimulationTarget;
}
