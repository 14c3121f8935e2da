using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>An <see cref="IOp"/> applied along a vector from its start: the last result, or all of them.</summary>
internal sealed unsafe class Accumulation<TOp>(string name, bool running) : Operation(name, 0.1) where TOp : struct, IOp
{
    public override Step AtPoint(Operand result, Operand[] arguments) =>
        (!running && typeof(TOp) == typeof(Op.Add) ? new Total() : (Step)new Serial()).Bind(result, arguments);

    public override Step InBlock(Operand result, Operand[] arguments) =>
        Step.Create(Step.ForThisCpu(running ? typeof(RunningRows<,>) : typeof(ReducedRows<,>), typeof(TOp)))
            .Bind(result, arguments);

    /// <summary>A scalar result has stride 0, so it keeps the last value.</summary>
    private sealed class Serial : Step
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            Lanes128 soFar = *Result.Start = *A.Start;
            for (nint i = 1; i < A.Length; i++)
            {
                soFar = TOp.Of<Lanes128>(soFar, A.Start[i], 0);
                Result.Start[i * Result.ElementStride] = soFar.First;
            }
        }
    }
}

/// <summary>Reduces two registers of points at once, to hide the latency of each.</summary>
internal sealed unsafe class ReducedRows<T, TOp> : Step where T : struct, ILanes<T> where TOp : struct, IOp
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        nint stride = A.ElementStride, rows = A.Length, points = Points;
        for (nint point = 0; point < points; point += 2 * T.Count)
        {
            double* source = A.Start + point;
            T first = T.Load(source), second = T.Load(source + T.Count);
            for (nint left = rows - 1; left > 0; left--)
            {
                source += stride;
                first = TOp.Of(first, T.Load(source), first);
                second = TOp.Of(second, T.Load(source + T.Count), second);
            }

            T.Store(first, Result.Start + point);
            T.Store(second, Result.Start + point + T.Count);
        }
    }
}

/// <summary>As <see cref="ReducedRows{T, TOp}"/>, keeping every row. The result may lie over the argument.</summary>
internal sealed unsafe class RunningRows<T, TOp> : Step where T : struct, ILanes<T> where TOp : struct, IOp
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        nint stride = A.ElementStride, rows = A.Length, points = Points;
        for (nint point = 0; point < points; point += 2 * T.Count)
        {
            double* source = A.Start + point, target = Result.Start + point;
            T first = T.Load(source), second = T.Load(source + T.Count);
            T.Store(first, target);
            T.Store(second, target + T.Count);
            for (nint left = rows - 1; left > 0; left--)
            {
                source += stride;
                target += stride;
                T.Store(first = TOp.Of(first, T.Load(source), first), target);
                T.Store(second = TOp.Of(second, T.Load(source + T.Count), second), target + T.Count);
            }
        }
    }
}
