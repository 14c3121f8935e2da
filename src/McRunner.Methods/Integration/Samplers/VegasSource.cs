using System.Runtime.CompilerServices;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>
/// Maps each uniform linearly into one of the equally likely bins of its axis, whose edges the tuning holds. A share α of the
/// points stay plain, so for a density q of the bins the weight is 1/(α + (1 − α)q), and never above 1/α (Hesterberg 1995).
/// </summary>
internal sealed unsafe class VegasSource(Inputs inputs, int bins, double plainShare) : UniformSource(inputs)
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

    [MethodImpl(Compile.Kernel)]
    public override void Fill(in Block block, int offset, int count)
    {
        base.Fill(block, offset, count);
        double* weights = Rows[Inputs.Dimensions];
        new Span<double>(weights, count).Fill(1);
        ChoosePlainPoints(count);
        for (int dimension = 0; dimension < Inputs.Dimensions; dimension++)
        {
            MapAxis(dimension, offset, count);
        }

        double plain = plainShare;
        for (int point = 0; point < count; point++)
        {
            weights[point] = 1 / (plain + ((1 - plain) / weights[point]));
        }
    }

    /// <summary>The first uniform chooses, and is stretched back over (0, 1). Plain points are mapped backwards.</summary>
    [MethodImpl(Compile.Kernel)]
    private void ChoosePlainPoints(int count)
    {
        double* first = Rows[0];
        double plain = plainShare, stretch = 1 / (1 - plain);
        for (int point = 0; point < count && Inputs.Dimensions > 0; point++)
        {
            bool isPlain = first[point] < plain;
            first[point] = isPlain ? first[point] / plain : double.MinNative((first[point] - plain) * stretch, Mixing.AlmostOne);
            for (int dimension = 0; isPlain && dimension < Inputs.Dimensions; dimension++)
            {
                Rows[dimension][point] = Unmap(edges.AsSpan(dimension * (bins + 1), bins + 1), Rows[dimension][point]);
            }
        }
    }

    private double Unmap(ReadOnlySpan<double> axis, double x)
    {
        int found = axis.BinarySearch(x), bin = Math.Min(found < 0 ? ~found - 1 : found, bins - 1);
        return double.MinNumber((bin + ((x - axis[bin]) / (axis[bin + 1] - axis[bin]))) / bins, Mixing.AlmostOne);
    }

    /// <summary>Multiplies each weight by the slope of the map, so that after all the axes it is 1/q.</summary>
    [MethodImpl(Compile.Kernel)]
    private void MapAxis(int dimension, int offset, int count)
    {
        double* uniforms = Rows[dimension], weights = Rows[Inputs.Dimensions];
        double scale = bins;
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
