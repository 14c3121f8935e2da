using McRunner.Core.Results;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Estimators;

internal sealed class ControlVariatesEstimator : PointEstimator
{
    private static readonly Option[] ControlKeys =
    [
        new("formula", OptionKind.Formula, "A formula of the variables that moves with the output. A vector is many controls.")
        {
            Required = true,
        },
        new("mean", OptionKind.Formula,
            "Its exact mean. For an integral, its average over the box; if a bound is infinite or varies, its integral.")
        {
            Required = true,
        },
    ];

    public override string Name => "control_variates";

    public override string Summary => "The mean, corrected by regression on formulas whose means are known.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("controls", OptionKind.List,
            "A list of {formula, mean}. One that is constant, or follows from the others, is dropped.")
        {
            Required = true,
            Keys = ControlKeys,
        },
        new("pilot", OptionKind.Formula,
            "The size of a separate run that fixes the coefficients, so that the estimate is unbiased. "
                + "By default the run itself does."),
    ];

    public override Estimation Read(Settings settings)
    {
        if (settings["controls"] is { Items.Count: 0 } empty)
        {
            empty.Refuse("'controls' is empty. Give at least one, as in [{formula: x, mean: 0.5}].");
        }

        Control[] controls = [.. (settings["controls"]?.Items ?? []).Select(item => item.Settings(ControlKeys))
            .Where(keys => keys.Has("formula") && keys.Has("mean")).Select(keys => new Control(keys["formula"]!, keys["mean"]!))];
        long pilot = settings.Has("pilot") ? settings.WholeNumber("pilot", controls.Length + 3, 1L << 31) : 0;
        return new(Tell(controls, pilot)) { Controls = controls, Pilot = pilot };
    }

    private static Account Tell(Control[] controls, long pilot)
    {
        string list = string.Join(
            "; ", controls.Select(control => string.Join(", ", control.Formula.Node.Scalars.Select(each => each.Text))));
        Phrase used = new(
            $"The mean was corrected with control variates of known mean ({list}).",
            $"La media se corrigió con variables de control de media conocida ({list}).");
        Phrase fitted = pilot > 0
            ? new($"Their coefficients were fixed by least squares on a separate pilot run of {pilot} points, "
                + "and intervals used Student's t.",
                $"Sus coeficientes se fijaron por mínimos cuadrados en una ejecución piloto aparte de {pilot} puntos, "
                    + "y los intervalos usaron la t de Student.")
            : new("Their coefficients were fitted by least squares on the same points, "
                + "which the errors and Student's t intervals "
                    + "allow for (Lavenberg and Welch 1981).",
                "Sus coeficientes se ajustaron por mínimos cuadrados con los mismos puntos, "
                    + "lo que se tuvo en cuenta en los errores "
                    + "y en los intervalos t de Student (Lavenberg y Welch 1981).");
        return new(used + fitted, pilot > 0 ? [] : [References.Lavenberg1981]);
    }
}
