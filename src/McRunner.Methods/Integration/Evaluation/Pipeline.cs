using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Integration.Passes;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>A source joined to a machine. It also gives the points one by one, for whatever need not be fast.</summary>
internal sealed unsafe class Pipeline
{
    private readonly IReadOnlyList<Value> inputs, outputs;

    public Pipeline(Inputs inputs, IReadOnlyList<Value> outputs, PointSource source, BlockProgram? program = null)
    {
        program ??= new(inputs.Values, outputs);
        (this.inputs, this.outputs, Source, Machine, Tile) = (inputs.Values, outputs, source, program.NewMachine(), program.Tile);
        source.Attach(Machine, Tile);
    }

    public PointSource Source { get; }

    public BlockMachine Machine { get; }

    public int Tile { get; }

    /// <summary>Works out the tile that starts at this offset in the block, and gives its number of points.</summary>
    public int Run(in Block block, int offset)
    {
        int count = Math.Min(Tile, block.Count - offset);
        Source.Fill(block, offset, count);
        Machine.Run(count);
        return count;
    }

    /// <summary>
    /// Each point's index in the tile, at which <see cref="Inputs"/> and <see cref="Output"/> can then be read.
    /// </summary>
    public IEnumerable<int> Points(IEnumerable<Block> blocks, Trial trial)
    {
        foreach (Block block in blocks)
        {
            Source.Start(block, trial);
            for (int offset = 0; offset < block.Count; offset += Tile)
            {
                for (int point = 0, count = Run(block, offset); point < count; point++)
                {
                    yield return point;
                }
            }
        }
    }

    public double[][] Inputs(int point) => [.. inputs.Select((input, index) => Read(Machine.Input(index) + point, input.Length))];

    public double[] Output(int index, int point) => Read(Machine.Output(index) + point, outputs[index].Length);

    private double[] Read(double* first, int length)
    {
        double[] elements = new double[length];
        for (int element = 0; element < length; element++)
        {
            elements[element] = first[(long)element * Tile];
        }

        return elements;
    }
}
