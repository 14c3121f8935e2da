using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Random;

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
        Phrase text = new(
            $"A separable proposal with {bins} bins on each axis was trained in {rounds} rounds of {each} points "
                + "(VEGAS; Lepage 1978). "
                + "It was then frozen, and the estimate used only the independent weighted points drawn after that.",
            $"Una propuesta separable con {bins} intervalos por eje se entrenó en {rounds} rondas de {each} puntos "
                + "(VEGAS; Lepage 1978). "
                + "Luego se congeló, y la estimación usó solo los puntos ponderados independientes extraídos después.");
        return new IndependentDesign(new(text, [References.Lepage1978]))
        {
            Tuner = new VegasTuner(rounds, each, inputs.Dimensions, bins),
            Source = given => new VegasSource(given, bins),
        };
    }
}

/// <summary>Maps each uniform linearly into one of the equally likely bins of its axis. The tuning holds their edges.</summary>
internal sealed unsafe class VegasSource(Inputs inputs, int bins) : UniformSource(inputs)
{
    private readonly byte[] visited = new byte[inputs.Dimensions * Block.Most];
    private double[] edges = [];

    /// <summary>The bin of each point of the last block, on one axis.</summary>
    public ReadOnlySpan<byte> Bins(int dimension, int count) => visited.AsSpan(dimension * Block.Most, count);

    public override void Start(in Block block, Trial trial)
    {
        base.Start(block, trial);
        edges = trial.Tuning;
    }

    [System.Runtime.CompilerServices.MethodImpl(Numerics.Lanes.Compile.Kernel)]
    public override void Fill(in Block block, int offset, int count)
    {
        base.Fill(block, offset, count);
        double* weights = Rows[Inputs.Dimensions];
        double scale = bins;
        new Span<double>(weights, count).Fill(1);
        for (int dimension = 0; dimension < Inputs.Dimensions; dimension++)
        {
            double* uniforms = Rows[dimension];
            fixed (double* axis = &edges[dimension * (bins + 1)])
            fixed (byte* seen = &visited[(dimension * Block.Most) + offset])
            {
                for (int point = 0; point < count; point++)
                {
                    double place = uniforms[point] * scale;
                    int bin = double.ConvertToIntegerNative<int>(place);
                    double width = axis[bin + 1] - axis[bin];
                    uniforms[point] = double.MinNative(axis[bin] + ((place - bin) * width), Mixing.AlmostOne);
                    weights[point] *= width * scale;
                    seen[point] = (byte)bin;
                }
            }
        }
    }
}
