using McRunner.Core.Results;
using McRunner.Methods.Integration.Samplers;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Estimators;

internal sealed class MeanEstimator : PointEstimator
{
    public override string Name => "mean";

    public override string Summary =>
        "The average of the terms, with its error from independent points, pairs, strata or randomizations.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("interval", OptionKind.Text,
            "'normal' uses Student's t. 'chebyshev' assumes no shape for the error, and at 95% is 2.3 times as wide.")
        {
            Default = "normal",
            Choices = ["normal", "chebyshev"],
        },
    ];

    internal override bool Suits(TargetType target, Sampler sampler) =>
        sampler is IPointSampler || sampler.DefaultEstimator == Name;

    public override Estimation Read(Settings settings)
    {
        bool chebyshev = settings.Text("interval") == "chebyshev";
        Phrase text = chebyshev
            ? new("Each estimate was the mean of the terms, with an interval from Chebyshev's inequality.",
                "Cada estimación fue la media de los términos, con un intervalo de la desigualdad de Chebyshev.")
            : new("Each estimate was the mean of the terms, with Student's t interval.",
                "Cada estimación fue la media de los términos, con el intervalo t de Student.");
        return new(new Account(text, [])) { Chebyshev = chebyshev };
    }
}
