using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class AntitheticSampler : FormulaSampler
{
    private static readonly Account Account = new(
        new("Points came in antithetic pairs, from the uniforms u and 1 − u (Hammersley and Morton 1956), "
                + "and each pair's mean was one independent term.",
            "Los puntos se tomaron en pares antitéticos, a partir de los uniformes u y 1 − u (Hammersley y Morton 1956), "
                + "y la media de cada par fue un término independiente."),
        [References.Hammersley1956]);

    public override string Name => "antithetic";

    public override string Summary => "Mirrored pairs of points, from u and 1 − u. It helps where the output is monotone.";

    public override IReadOnlyList<Realization> Realize(Model model, Value? weight) =>
    [
        model.Realize(Inversion.Monotone),
        model.Realize(
            (variable, law, _) => law.Place(1 - variable.Uniform, Inversion.Monotone),
            dart: model.Dart is { } dart ? 1 - dart.Uniform : null),
    ];

    public override Design Design(Model model, Realization realization, Inputs inputs) =>
        new IndependentDesign(Account) { Evaluations = 2 };
}
