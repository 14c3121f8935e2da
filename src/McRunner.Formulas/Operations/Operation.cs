using System.Runtime.InteropServices;

namespace McRunner.Formulas.Operations;

/// <summary>What a node of the graph computes, and the steps that compute it in each machine.</summary>
internal abstract class Operation(string name, double cost)
{
    /// <summary>The name that a message shows.</summary>
    public string Name => name;

    /// <summary>Rough nanoseconds for each element.</summary>
    public double Cost => cost;

    /// <summary>Whether each element of the result depends on the same element of the arguments alone.</summary>
    public virtual bool IsElementwise => false;

    /// <summary>A step for one point, with lanes across the elements.</summary>
    public abstract Step AtPoint(Operand result, Operand[] arguments);

    /// <summary>A step for a tile of points, with lanes across the points.</summary>
    public virtual Step InBlock(Operand result, Operand[] arguments) => AtPoint(result, arguments);

    /// <summary>The result for known arguments.</summary>
    public virtual unsafe double[] Evaluate(double[][] arguments, int length)
    {
        double[][] arrays = [.. arguments, new double[length]];
        var pins = new GCHandle[arrays.Length];
        var operands = new Operand[arrays.Length];
        try
        {
            for (int i = 0; i < arrays.Length; i++)
            {
                pins[i] = GCHandle.Alloc(arrays[i], GCHandleType.Pinned);
                operands[i] = new((double*)pins[i].AddrOfPinnedObject(), arrays[i].Length, 1, 0);
            }

            AtPoint(operands[^1], operands[..^1]).Run();
            return arrays[^1];
        }
        finally
        {
            for (int i = 0; i < pins.Length && pins[i].IsAllocated; i++)
            {
                pins[i].Free();
            }
        }
    }
}
