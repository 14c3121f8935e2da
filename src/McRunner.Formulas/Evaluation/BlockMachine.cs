using System.Runtime.CompilerServices;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Evaluation;

/// <summary>
/// The memory in which one thread runs a <see cref="BlockProgram"/>. Element r of point p lies at [r·Tile + p], and rows
/// start on a cache line. The pointers stay the same, and are good for as long as the machine is reachable.
/// </summary>
internal sealed unsafe class BlockMachine(object[] owners, Operand[] inputs, Operand[] outputs, Step[] steps)
{
    private int points;

    public double* Input(int i) => inputs[i].Start;

    public double* Output(int i) => outputs[i].Start;

    /// <summary>Computes the first points of the tile, and leaves the inputs as they were. Later points get any values.</summary>
    [MethodImpl(Compile.Kernel)]
    public void Run(int count)
    {
        if (count != points)
        {
            points = count;
            foreach (Step step in steps)
            {
                step.Resize(count);
            }
        }

        foreach (Step step in steps)
        {
            step.Run();
        }

        GC.KeepAlive(owners);
    }
}
