using McRunner.Core.Results;
using McRunner.Numerics.TimeSeries;
using McRunner.Plugins;

namespace McRunner.Methods.Chains.Estimators;

/// <summary>See <see cref="MeanError.FromAutocorrelation"/>.</summary>
internal sealed class AutocorrelationEstimator : Estimator, IChainEstimator
{
    public override string Name => "autocorrelation";

    public override string Summary =>
        "The mean of all chains, with an error from their autocorrelations (Geyer's initial sequence).";

    public ErrorRule Rule(Settings settings) => new InitialSequence();

    internal override bool Suits(TargetType target, Sampler sampler) => sampler is ChainSampler;

    private sealed class InitialSequence : ErrorRule
    {
        public override Account Account => new(
            new("Standard errors came from the autocorrelations of all chains, summed by the initial monotone sequence "
                    + "(Geyer 1992), with the delta method for nonlinear quantities.",
                "Los errores estándar se obtuvieron de las autocorrelaciones de todas las cadenas, sumadas con la "
                    + "secuencia monótona inicial (Geyer 1992), con el método delta para las cantidades no lineales."),
            ["Geyer, C. J. (1992). Practical Markov chain Monte Carlo. Statistical Science 7, 473–483."]);

        public override MeanError Error(ChainSet series, double effectiveDraws) => MeanError.FromAutocorrelation(series);
    }
}
