using McRunner.Core.Results;
using McRunner.Numerics.TimeSeries;
using McRunner.Plugins;

namespace McRunner.Methods.Chains.Estimators;

/// <summary>See <see cref="MeanError.FromBatches"/>.</summary>
internal sealed class BatchMeansEstimator : Estimator, IChainEstimator
{
    private const int MostBatches = 100_000;

    public override string Name => "batch_means";

    public override string Summary =>
        "The mean of all chains, with an error from the scatter of long batches, jackknifed where nonlinear.";

    public override IReadOnlyList<Option> Options =>
    [
        new("batches", OptionKind.Formula, "The batches in a replicate, over all its chains. By default each spans at least "
            + "20 autocorrelation times, and there are at least 10."),
    ];

    public ErrorRule Rule(Settings settings) =>
        new BatchRule(settings.Has("batches") ? (int)settings.WholeNumber("batches", 2, MostBatches) : null);

    internal override bool Suits(TargetType target, Sampler sampler) => sampler is ChainSampler;
}

/// <summary>Batch means with the given number of batches, or with one chosen from the autocorrelation time.</summary>
internal sealed class BatchRule(int? given) : ErrorRule
{
    // Batches of b autocorrelation times understate the variance by 1/(2b).
    private const double TimesPerBatch = 20, LeastBatches = 10;

    public override int LeastBins => 8 * (given ?? 0);

    public override Account Account => new(
        new($"Standard errors came from the means of {Batching.En} (Schmeiser 1982), "
                + "with a jackknife over the batches for nonlinear quantities.",
            $"Los errores estándar se obtuvieron de las medias de {Batching.Es} (Schmeiser 1982), "
                + "con jackknife sobre los lotes para las cantidades no lineales."),
        ["Schmeiser, B. (1982). Batch size effects in the analysis of simulation output. Operations Research 30, 556–568."]);

    private Phrase Batching => given is { } count
        ? new($"{count} batches", $"{count} lotes")
        : new("batches whose length followed the autocorrelation time", "lotes de longitud acorde al tiempo de autocorrelación");

    public override MeanError Error(ChainSet series, double effectiveDraws) =>
        MeanError.FromBatches(series, Math.Min(series.Count, given ?? Batches(series, effectiveDraws)));

    /// <summary>In a long run the batches grow in length as well as in number, for correlations too faint to show in τ.</summary>
    private static int Batches(ChainSet series, double effectiveDraws)
    {
        // A square can be slower than the series that it is made from. The bias goes as τ − 1/τ, so antithetic bins count too.
        ChainSet centred = series.Standardised(out _);
        (double error, double windows) = MeanError.FromAutocorrelation(centred);
        double time = error * error * series.Count / Autocovariance.At(centred, 0);
        double effective = double.MinNumber(effectiveDraws, series.Count / Math.Abs(time - (1 / time)));
        double batches = Math.Min(effective / TimesPerBatch, 3 * Math.Sqrt(effectiveDraws));

        // No batch is shorter than the window over which the correlations had to be summed.
        return (int)Math.Max(LeastBatches, double.MinNumber(batches, windows));
    }
}
