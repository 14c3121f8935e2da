using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>Arithmetic on the rows of a block.</summary>
internal static unsafe class Elementwise
{
    private const int Step = 8;

    /// <summary>target += factor·(source − centre).</summary>
    [MethodImpl(Compile.Kernel)]
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source, double centre)
    {
        fixed (double* into = target, from = source[..target.Length])
        {
            int i = 0;
            for (; i + Step <= target.Length; i += Step)
            {
                (Vector512.Load(into + i) + ((Vector512.Load(from + i) - Vector512.Create(centre)) * factor)).Store(into + i);
            }

            for (; i < target.Length; i++)
            {
                into[i] += (from[i] - centre) * factor;
            }
        }
    }

    /// <summary>target = factor·(source − centre), the count rounded up to eight.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Centre(double* target, double factor, double* source, double centre, int count)
    {
        for (int i = 0; i < count; i += Step)
        {
            ((Vector512.Load(source + i) - Vector512.Create(centre)) * factor).Store(target + i);
        }
    }

    /// <summary>Moves uniforms into the slice that starts here, still short of 1. The count is rounded up to eight.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Narrow(double* uniforms, double start, double width, int count)
    {
        Vector512<double> most = Vector512.Create(Numerics.Random.Mixing.AlmostOne);
        for (int i = 0; i < count; i += Step)
        {
            Vector512.MinNative(Vector512.Create(start) + (Vector512.Load(uniforms + i) * width), most).Store(uniforms + i);
        }
    }
}
