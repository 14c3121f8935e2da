using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Evaluation;

/// <summary>
/// Computes outputs at a tile of points at once, with lanes across the points. Immutable: each thread makes a machine.
/// </summary>
internal sealed class BlockProgram
{
    private const int ShortestTile = 16, LongestTile = 1024;

    /// <summary>The doubles that fit the first-level cache of most CPUs.</summary>
    private const int Cached = 4096;

    private readonly Layout layout;

    /// <summary>
    /// Where even the shortest tile of long data would leave the cache, the points are taken one by one. That adds up in
    /// another order, so the rule for it, costs included, is frozen with the numbers.
    /// </summary>
    private readonly PointProgram? pointByPoint;

    public BlockProgram(IReadOnlyList<Value> inputs, IReadOnlyList<Value> outputs)
    {
        layout = new(inputs, outputs, atPoint: false);
        long exchanged = inputs.Concat(outputs).Aggregate(0L, (sum, value) => sum + value.Length);
        Cost = layout.Work + 0.1;
        if (layout.Size > Cached / 8 && layout.Size > 8 * exchanged && layout.Work > 4 * layout.Instructions.Count)
        {
            pointByPoint = new(inputs, outputs);
            Value[] ends = [.. inputs, .. outputs.Select(output => new Value(output.Graph, null, [], output.Length, true))];
            layout = new(ends, [], atPoint: false);
            InputCount = inputs.Count;
        }

        Tile = LongestTile;
        while (Tile > ShortestTile && (pointByPoint is not null || layout.Size * Tile > Cached))
        {
            Tile /= 2;
        }
    }

    /// <summary>The most points of one run: a power of two from 16 to 1024 that depends on the program alone.</summary>
    public int Tile { get; }

    /// <summary>The memory of one machine.</summary>
    public long Bytes => (layout.Size * Tile * sizeof(double)) + (pointByPoint?.Bytes ?? 0);

    /// <summary>Rough nanoseconds for each point.</summary>
    public double Cost { get; }

    private int InputCount { get; }

    public unsafe BlockMachine NewMachine()
    {
        AlignedArray<double> memory = layout.NewMemory(Tile);
        Operand[] inputs = layout.Inputs(memory.Pointer, Tile);
        if (pointByPoint is null)
        {
            return new([layout, memory], inputs, layout.Outputs(memory.Pointer, Tile), layout.Steps(memory.Pointer, Tile));
        }

        Operand[] outputs = inputs[InputCount..];
        return new([memory], inputs, outputs, [new EachPoint(pointByPoint.NewMachine(), inputs[..InputCount], outputs)]);
    }

    private sealed class EachPoint(PointMachine machine, Operand[] inputs, Operand[] outputs) : Step
    {
        public override void Run()
        {
            for (nint point = 0; point < Points; point++)
            {
                for (int i = 0; i < inputs.Length; i++)
                {
                    for (int element = 0; element < inputs[i].Length; element++)
                    {
                        machine.Input(i)[element] = inputs[i][element, point];
                    }
                }

                machine.Run();
                for (int i = 0; i < outputs.Length; i++)
                {
                    for (int element = 0; element < outputs[i].Length; element++)
                    {
                        outputs[i][element, point] = machine.Output(i)[element];
                    }
                }
            }
        }
    }
}
