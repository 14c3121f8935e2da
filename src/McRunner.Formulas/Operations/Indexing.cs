using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

internal sealed unsafe class Gathering : Step
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        Operand result = Result, vector = A, positions = B;
        for (nint point = 0; point < Points; point++)
        {
            for (nint element = 0; element < result.Length; element++)
            {
                result[element, point] = vector.Holds(positions[element, point], out nint at) ? vector[at, point] : double.NaN;
            }
        }
    }
}

internal sealed unsafe class Scattering : Step
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        Operand result = Result, values = A, positions = B;
        for (nint point = 0; point < Points; point++)
        {
            for (nint element = 0; element < result.Length; element++)
            {
                result[element, point] = 0;
            }

            for (nint element = 0; element < positions.Length; element++)
            {
                if (result.Holds(positions[element, point], out nint at))
                {
                    result[at, point] += values[element, point];
                }
            }
        }
    }
}

/// <summary>A step at one point whose second argument holds constant positions, such as the group of each row of data.</summary>
internal abstract class FixedIndexing : Step
{
    protected int[] Indices => field ??= [.. Enumerable.Range(0, B.Length).Select(i => (int)B[i, 0] - 1)];
}

internal sealed unsafe class FixedGathering : FixedIndexing
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        double* vector = A.Start, target = Result.Start;
        foreach (int index in Indices)
        {
            *target++ = vector[index];
        }
    }
}

internal sealed unsafe class FixedScattering : FixedIndexing
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        double* totals = Result.Start, value = A.Start;
        nint stride = A.ElementStride;
        new Span<double>(totals, Result.Length).Clear();
        foreach (int index in Indices)
        {
            totals[index] += *value;
            value += stride;
        }
    }
}
