using System.Runtime.CompilerServices;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>A quantile read from a table, as a function of the normal score.</summary>
internal sealed unsafe class Tabulated(IQuantileTable table) : Opaque("quantile", x => Single(table, x[0]), 2)
{
    public override Step AtPoint(Operand result, Operand[] arguments) => new Rows(table).Bind(result, arguments);

    private static double Single(IQuantileTable table, double value)
    {
        table.Apply(new(ref value));
        return value;
    }

    private sealed class Rows(IQuantileTable table) : Step
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            for (nint row = 0; row < Result.Length; row++)
            {
                Span<double> values = new(Result.Start + (row * Result.ElementStride), (int)Points);
                new Span<double>(A.Start + (row * A.ElementStride), (int)Points).CopyTo(values);
                table.Apply(values);
            }
        }
    }
}
