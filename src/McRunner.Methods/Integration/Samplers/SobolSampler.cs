using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class SobolSampler : FormulaSampler
{
    public override string Name => "sobol";

    public override string Summary =>
        "Scrambled Sobol points (quasi-Monte Carlo), best for smooth outputs. "
            + "Each randomization is rounded up to a power of two.";

    public override IReadOnlyList<Option> Options { get; } = [RandomizedDesign.Option];

    public override Design? Design(Model model, Realization realization, Inputs inputs) =>
        RandomizedDesign.Read(model.Cell, Tell, 1L << SobolSequence.Digits, each => new Source(each),
            inputs.Dimensions, powersOfTwo: true);

    private static Account Tell(int count) => new(
        new($"Points came from the Sobol sequence (Joe and Kuo 2008), in {count} independent nested scramblings (Owen 1995).",
            $"Los puntos provinieron de la sucesión de Sobol (Joe y Kuo 2008), en {count} aleatorizaciones anidadas "
                + "independientes (Owen 1995)."),
        [References.Joe2008, References.Owen1995]);

    /// <summary>Dimensions beyond the table keep independent uniforms, which leaves the estimate and its error valid.</summary>
    private sealed unsafe class Source(Inputs inputs) : UniformSource(inputs, "beyond sobol: ")
    {
        private static readonly ulong Purpose = StreamKey.Hash("sobol scrambling");

        private readonly SobolSequence sequence = new(Math.Min(inputs.Dimensions, SobolSequence.MostDimensions));
        private readonly bool isPadded = inputs.Dimensions > SobolSequence.MostDimensions;

        public override void Start(in Block block, Trial trial)
        {
            // The rounds of an estimate go on along one sequence; a pilot has its own.
            sequence.Scramble(trial.Key.For(Purpose).Bits(block.Group, Math.Min(block.Round, 0)).Item1);
            if (isPadded)
            {
                base.Start(block, trial);
            }
        }

        public override void Fill(in Block block, int offset, int count)
        {
            if (isPadded)
            {
                base.Fill(block, offset, count);
            }

            long first = block.Earlier + block.First + offset;
            int skipped = (int)(first % 16);
            for (int dimension = 0; dimension < sequence.Dimensions; dimension++)
            {
                sequence.Fill(dimension, first - skipped, Rows[dimension], count);
                if (skipped > 0)
                {
                    new Span<double>(Rows[dimension] + skipped, count).CopyTo(new(Rows[dimension], count));
                }
            }
        }
    }
}
