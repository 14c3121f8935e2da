using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class LatinHypercubeSampler : FormulaSampler
{
    public override string Name => "latin_hypercube";

    public override string Summary =>
        "One point in every slice of every variable. It removes the variance that is additive in them.";

    public override IReadOnlyList<Option> Options { get; } = [RandomizedDesign.Option];

    public override Design? Design(Model model, Realization realization, Inputs inputs) =>
        RandomizedDesign.Read(model.Cell, Tell, LatinColumn.MostPoints, each => new Source(each), inputs.Dimensions);

    private static Account Tell(int count) => new(
        new($"Points formed {count} independent Latin hypercubes (McKay, Beckman and Conover 1979).",
            $"Los puntos formaron {count} hipercubos latinos independientes (McKay, Beckman y Conover 1979)."),
        [References.McKay1979]);

    /// <summary>Each round of each randomization is a hypercube of its own.</summary>
    private sealed unsafe class Source(Inputs inputs) : UniformSource(inputs, "within a slice: ")
    {
        private readonly ulong[] purposes =
            [.. inputs.Variables.SelectMany(variable => variable.Elements)
                .Select(element => StreamKey.Hash($"slices of {element}"))];

        private ulong seed;

        public override void Start(in Block block, Trial trial)
        {
            base.Start(block, trial);
            seed = trial.Key.Bits(block.Group, block.Round).Item1;
        }

        public override void Fill(in Block block, int offset, int count)
        {
            base.Fill(block, offset, count);
            for (int dimension = 0; dimension < purposes.Length; dimension++)
            {
                LatinColumn.Spread(Mixing.Mix(seed + purposes[dimension]), block.GroupSize,
                    block.First + offset, Rows[dimension], count);
            }
        }
    }
}
