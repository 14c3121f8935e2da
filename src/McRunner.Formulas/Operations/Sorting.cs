using System.Numerics;
using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>The elements of a vector in ascending order; all NaN if any is.</summary>
internal sealed unsafe class Sorting() : Operation("median", 2)
{
    public override Step AtPoint(Operand result, Operand[] arguments) => new OneVector().Bind(result, arguments);

    public override Step InBlock(Operand result, Operand[] arguments) =>
        Step.Create(Step.ForThisCpu(typeof(Network<>))).Bind(result, arguments);

    private sealed class OneVector : Step
    {
        public override void Run()
        {
            Span<double> values = new(Result.Start, Result.Length);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = A[i, 0] + 0;
            }

            values.Sort();
            if (double.IsNaN(values[0]))
            {
                values.Fill(double.NaN);
            }
        }
    }

    /// <summary>
    /// Batcher's merge exchange (Knuth 1998, algorithm 5.2.2M), whose comparisons do not depend on the values, so a lane
    /// can hold a point. An exchange spreads NaN to both places, and every place is reached from every other.
    /// </summary>
    private sealed class Network<T> : Step where T : struct, ILanes<T>
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            for (nint row = 0; row < Result.Length; row++)
            {
                double* source = A.Start + (row * A.ElementStride), target = Result.Start + (row * Result.ElementStride);
                for (nint point = 0; point < Points; point += T.Count)
                {
                    T.Store((A.PointStride == 0 ? *source : T.Load(source + point)) + 0, target + point);
                }
            }

            int half = (int)BitOperations.RoundUpToPowerOf2((uint)Result.Length) / 2;
            for (int bit = half; bit > 0; bit /= 2)
            {
                Exchange(bit, 0, bit);
                for (int span = half; span > bit; span /= 2)
                {
                    Exchange(bit, bit, span - bit);
                }
            }
        }

        /// <summary>Puts each row whose index has the wanted value of a bit in order with the row at a distance.</summary>
        [MethodImpl(Compile.Kernel)]
        private void Exchange(int bit, int wanted, int distance)
        {
            nint points = Points, stride = Result.ElementStride;
            for (nint row = 0; row < Result.Length - distance; row++)
            {
                double* first = Result.Start + (row * stride), second = first + (distance * stride);
                for (nint point = (row & bit) == wanted ? 0 : points; point < points; point += T.Count)
                {
                    T a = T.Load(first + point), b = T.Load(second + point);
                    T.Store(T.Min(a, b), first + point);
                    T.Store(T.Max(a, b), second + point);
                }
            }
        }
    }
}
