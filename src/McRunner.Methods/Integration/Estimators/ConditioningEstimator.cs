using McRunner.Core.Results;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Estimators;

internal sealed class ConditioningEstimator : PointEstimator
{
    public override string Name => "conditioning";

    public override string Summary => "The mean of the output's conditional expectation, which varies less than the output.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("expectation", OptionKind.Any,
            "The output's mean given some of the variables: a formula, or one for each output by name. The others are not drawn.")
        {
            Required = true,
        },
    ];

    public override Estimation Read(Settings settings)
    {
        Phrase text = new(
            "The output was replaced by its conditional expectation (Blackwell 1947), whose mean was the estimate, "
                + "with Student's t interval.",
            "La salida se sustituyó por su esperanza condicional (Blackwell 1947), cuya media fue la estimación, "
                + "con el intervalo t de Student.");
        return new(new Account(text, [References.Blackwell1947])) { Expectations = settings["expectation"] };
    }
}
