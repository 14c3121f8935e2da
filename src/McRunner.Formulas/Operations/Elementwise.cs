using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>A function of up to three registers, lane by lane.</summary>
internal interface IOp
{
    static abstract T Of<T>(T a, T b, T c) where T : struct, ILanes<T>;
}

/// <summary>An operation that takes many instructions.</summary>
internal interface ICostlyOp : IOp;

/// <summary>An <see cref="IOp"/> applied to every element.</summary>
internal sealed class Elementwise<TOp>() : Elementwise(typeof(TOp)) where TOp : struct, IOp
{
    public static readonly Elementwise<TOp> Instance = new();

    [MethodImpl(Compile.Kernel)]
    protected override double At(double a, double b, double c) => TOp.Of<Lanes128>(a, b, c).First;

    protected override Step NewScalarStep() => new ScalarStep();

    private sealed unsafe class ScalarStep : Step
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run() => *Result.Start = TOp.Of<Lanes128>(*A.Start, *B.Start, *C.Start).First;
    }
}

/// <summary>Chooses the kernel of an elementwise operation: one for each way its arguments lie in memory.</summary>
internal abstract unsafe class Elementwise(Type op) : Operation(op.Name, op.IsAssignableTo(typeof(ICostlyOp)) ? 0.8 : 0.08)
{
    private readonly Type?[] kernels = new Type?[16];

    private interface IReader
    {
        static abstract T Read<T>(double* start, nint index, T first) where T : struct, ILanes<T>;
    }

    public override bool IsElementwise => true;

    public override Step AtPoint(Operand result, Operand[] arguments) =>
        (result.Length == 1 ? NewScalarStep() : Kernel(arguments, inBlock: false)).Bind(result, arguments);

    public override Step InBlock(Operand result, Operand[] arguments) => Kernel(arguments, inBlock: true).Bind(result, arguments);

    public override double[] Evaluate(double[][] arguments, int length)
    {
        double[] a = arguments[0], b = arguments[Math.Min(1, arguments.Length - 1)], c = arguments[^1];
        double[] result = new double[length];
        for (int i = 0; i < length; i++)
        {
            result[i] = At(a[a.Length == 1 ? 0 : i], b[b.Length == 1 ? 0 : i], c[c.Length == 1 ? 0 : i]);
        }

        return result;
    }

    public double At(double[] arguments) => At(arguments[0], arguments[Math.Min(1, arguments.Length - 1)], arguments[^1]);

    protected abstract double At(double a, double b, double c);

    protected abstract Step NewScalarStep();

    private Step Kernel(Operand[] arguments, bool inBlock)
    {
        int shape = inBlock ? 8 : 0;
        for (int i = 0; i < arguments.Length; i++)
        {
            shape |= (inBlock ? arguments[i].PointStride : arguments[i].ElementStride) == 0 ? 0 : 1 << i;
        }

        Type Reader(int i) => (shape & (1 << i)) == 0 ? typeof(Repeated) : typeof(Consecutive);
        Type definition = inBlock ? typeof(BlockStep<,,,,>) : typeof(VectorStep<,,,,>);
        return Step.Create(kernels[shape] ??= Step.ForThisCpu(definition, op, Reader(0), Reader(1), Reader(2)));
    }

    private struct Repeated : IReader
    {
        [MethodImpl(Compile.Inline)]
        static T IReader.Read<T>(double* start, nint index, T first) => first;
    }

    private struct Consecutive : IReader
    {
        [MethodImpl(Compile.Inline)]
        static T IReader.Read<T>(double* start, nint index, T first) => T.Load(start + index);
    }

    /// <summary>Covers whole registers: a point machine pads its vectors.</summary>
    private sealed class VectorStep<T, TOp, TA, TB, TC> : Step
        where T : struct, ILanes<T> where TOp : struct, IOp
        where TA : struct, IReader where TB : struct, IReader where TC : struct, IReader
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            double* result = Result.Start, a = A.Start, b = B.Start, c = C.Start;
            T x = *a, y = *b, z = *c;
            nint i = 0, length = Result.Length;
            do
            {
                T.Store(TOp.Of(TA.Read(a, i, x), TB.Read(b, i, y), TC.Read(c, i, z)), result + i);
            }
            while ((i += T.Count) < length);
        }
    }

    private sealed class BlockStep<T, TOp, TA, TB, TC> : Step
        where T : struct, ILanes<T> where TOp : struct, IOp
        where TA : struct, IReader where TB : struct, IReader where TC : struct, IReader
    {
        private nint rows, columns;

        /// <summary>Full rows that lie end to end are one long row.</summary>
        public override void Resize(int points)
        {
            bool joined = Joins(Result, points) && Joins(A, points) && Joins(B, points) && Joins(C, points);
            rows = joined ? 1 : Result.Length;
            columns = joined ? (nint)Result.Length * points : points;
        }

        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            // Counting up to 0 from the row's end leaves few enough values for all to stay in registers across a rare call.
            for (nint row = 0; row < rows; row++)
            {
                double* a = A.Start + (row * A.ElementStride), b = B.Start + (row * B.ElementStride);
                double* c = C.Start + (row * C.ElementStride), result = Result.Start + (row * Result.ElementStride) + columns;
                T x = *a, y = *b, z = *c;
                nint i = -columns;
                a += columns;
                b += columns;
                c += columns;
                do
                {
                    T.Store(TOp.Of(TA.Read(a, i, x), TB.Read(b, i, y), TC.Read(c, i, z)), result + i);
                }
                while ((i += T.Count) < 0);
            }
        }
    }

    private static bool Joins(in Operand operand, int points) => operand.ElementStride == operand.PointStride * points;
}
