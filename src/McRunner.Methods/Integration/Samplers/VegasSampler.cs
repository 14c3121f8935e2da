using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class VegasSampler : FormulaSampler
{
    private const int MostRounds = 12;
    private const int FewestInRound = 200;
    private const int MostInRound = 1 << 22;

    public override string Name => "vegas";

    public override string Summary =>
        "Learns on a fifth of n where the first output is large, one axis at a time, then samples from that frozen proposal.";

    public override bool GivesWeights => true;

    public override Design Design(Model model, Realization realization, Inputs inputs)
    {
        long training = Tuner.Budget(model.Cell) / 5;
        int rounds = (int)Math.Min(MostRounds, Math.Min(training / FewestInRound, Math.Sqrt(training / 100.0)));
        long each = rounds == 0 ? 0 : Math.Min(training / rounds, MostInRound);

        // Every bin of every axis is estimated with noise, which adds to the variance of the weights.
        int bins = (int)Math.Clamp(Math.Sqrt((double)each / inputs.Dimensions), 2, VegasTuner.MostBins);
        double plain = PlainShare(Tuner.Budget(model.Cell));
        string percent = Phrase.Number(Math.Round(100 * plain, 1));
        Phrase text = new(
            $"A separable proposal with {bins} bins on each axis (VEGAS; Lepage 1978), mixed with {percent}% of plain points "
                + $"(Hesterberg 1995), was trained in {rounds} rounds of {each} points. "
                + "It was then frozen, and the estimate used only the independent weighted points drawn after that.",
            $"Una propuesta separable con {bins} intervalos por eje (VEGAS; Lepage 1978), mezclada con un {percent} % de puntos "
                + $"simples (Hesterberg 1995), se entrenó en {rounds} rondas de {each} puntos. "
                + "Luego se congeló, y la estimación usó solo los puntos ponderados independientes extraídos después.");
        return new IndependentDesign(new(text, [References.Lepage1978, References.Hesterberg1995]))
        {
            Tuner = new VegasTuner(rounds, each, inputs.Dimensions, bins),
            Source = given => new VegasSource(given, bins, plain),
        };
    }

    /// <summary>
    /// A separable proposal can starve a region on every axis at once. With a share α of plain points, such a region goes unseen
    /// only if it holds under about 1/(nα), which stays below the error for α ∝ 1/√n. The result is a multiple of 2⁻¹⁰.
    /// </summary>
    private static double PlainShare(long n) => Math.Ceiling(1024 * Math.Min(0.5, 20 / Math.Sqrt(n))) / 1024;
}
