using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Plugins;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Methods.Integration.Estimators;

internal sealed class HitOrMissEstimator : PointEstimator
{
    public override string Name => "hit_or_miss";

    public override string Summary => "The share of darts that fall under the integrand. It is never more precise than 'mean'.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("height", OptionKind.Formula, "The height of the box. An integrand below 0 or above it stops the run.") { Required =
            true },
    ];

    /// <summary>The height for a dart under the integrand, else 0; undefined where the integrand leaves the box.</summary>
    public static Value Score(Value integrand, Value dart, Estimation estimation)
    {
        double height = estimation.Height!.Value;

        // An integrand whose maximum is the height may round just above it.
        Value inBox = And(LessOrEqual(0, integrand), LessOrEqual(integrand, height * (1 + 1e-14)));
        return Less(
            dart * height, Require(integrand, inBox, $"It must lie between 0 and 'height' ({Entry.Show(height)})")) * height;
    }

    public override Estimation Read(Settings settings)
    {
        double height = settings.Number("height", double.Epsilon, double.MaxValue);
        Phrase text = new(
            $"Each point got a uniform height between 0 and {Entry.Show(height)}, and the estimate came from the share that fell "
                + "under the integrand (hit-or-miss; Hammersley and Handscomb 1964).",
            $"Cada punto recibió una altura uniforme entre 0 y {Entry.Show(height)}, "
                + "y la estimación se obtuvo de la fracción que cayó "
                + "bajo el integrando (acierto y error; Hammersley y Handscomb 1964).");
        return new(new Account(text, [References.Hammersley1964])) { Height = height };
    }
}
