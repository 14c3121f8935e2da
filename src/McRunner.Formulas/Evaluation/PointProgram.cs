using System.Runtime.CompilerServices;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Evaluation;

/// <summary>
/// Computes outputs at one point at a time, with lanes across the data. Immutable: each thread makes a machine.
/// </summary>
internal sealed class PointProgram(IReadOnlyList<Value> inputs, IReadOnlyList<Value> outputs)
{
    private const double CostOfStep = 2;

    private readonly Layout layout = new(inputs, outputs, atPoint: true);

    /// <summary>Rough nanoseconds for a run.</summary>
    public double Cost => layout.Work + (CostOfStep * (layout.Instructions.Count + 1));

    /// <summary>The memory of one machine.</summary>
    public long Bytes => layout.Size * sizeof(double);

    public PointMachine NewMachine() => new(layout);
}

/// <summary>The memory in which one thread runs a <see cref="PointProgram"/>. A run leaves the inputs as they were.</summary>
internal sealed unsafe class PointMachine
{
    private readonly object[] owners;
    private readonly Operand[] inputs, outputs;
    private readonly Step[] steps;

    public PointMachine(Layout layout)
    {
        AlignedArray<double> memory = layout.NewMemory(1);
        owners = [layout, memory];
        inputs = layout.Inputs(memory.Pointer, 1);
        outputs = layout.Outputs(memory.Pointer, 1);
        steps = layout.Steps(memory.Pointer, 1);
    }

    [MethodImpl(Compile.Inline)]
    public Span<double> Input(int i) => new(inputs[i].Start, inputs[i].Length);

    [MethodImpl(Compile.Inline)]
    public ReadOnlySpan<double> Output(int i) => new(outputs[i].Start, outputs[i].Length);

    [MethodImpl(Compile.Kernel)]
    public void Run()
    {
        foreach (Step step in steps)
        {
            step.Run();
        }

        GC.KeepAlive(owners);
    }
}
