using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>The operations that combine or move the elements of vectors.</summary>
internal static unsafe class Structure
{
    public static readonly Operation Sum = new Accumulation<Op.Add>("sum", running: false);
    public static readonly Operation Product = new Accumulation<Op.Multiply>("prod", running: false);
    public static readonly Operation Smallest = new Accumulation<Op.Min>("min", running: false);
    public static readonly Operation Largest = new Accumulation<Op.Max>("max", running: false);
    public static readonly Operation RunningSum = new Accumulation<Op.Add>("cumsum", running: true);
    public static readonly Operation RunningProduct = new Accumulation<Op.Multiply>("cumprod", running: true);
    public static readonly Operation RunningMin = new Accumulation<Op.Min>("cummin", running: true);
    public static readonly Operation RunningMax = new Accumulation<Op.Max>("cummax", running: true);

    /// <summary>For a point machine only.</summary>
    public static readonly Operation Dot = new Moving("dot", 0.1, () => new TotalOfProducts());

    public static readonly Operation Concat = new Moving("a list", 0.1, () => new Joining());

    /// <summary>Of a vector and the offset of the first element. A machine reads a slice where it lies.</summary>
    public static readonly Operation Slice = new Moving("a range", 0, () => new Slicing());

    /// <summary>Of a vector and positions counted from 1; NaN where there is no such element.</summary>
    public static readonly Operation Lookup = new Moving("an index", 1, () => new Gathering());

    /// <summary>Of values and positions counted from 1: adds each value at its position.</summary>
    public static readonly Operation Scatter = new Moving("an index", 1, () => new Scattering());

    /// <summary>For a point machine only, where the positions are constant and valid.</summary>
    public static readonly Operation FixedLookup = new Moving("an index", 0.3, () => new FixedGathering());

    public static readonly Operation FixedScatter = new Moving("an index", 0.5, () => new FixedScattering());

    /// <summary>Of an ascending vector and values: how many elements lie below each value.</summary>
    public static readonly Operation CountBelow = new Moving("a search", 5, () => new Searching());

    public static readonly Operation Sort = new Sorting();

    private sealed class Moving(string name, double cost, Func<Step> newStep) : Operation(name, cost)
    {
        public override Step AtPoint(Operand result, Operand[] arguments) => newStep().Bind(result, arguments);
    }

    private sealed class Joining : Step
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            double* target = Result.Start;
            foreach (ref readonly Operand part in Arguments.AsSpan())
            {
                if (Result.PointStride != 0)
                {
                    CopyRows(part, target);
                }
                else if (part.Length == 1)
                {
                    *target = *part.Start;
                }
                else
                {
                    new Span<double>(part.Start, part.Length).CopyTo(new(target, part.Length));
                }

                target += part.Length * Result.ElementStride;
            }
        }

        private void CopyRows(in Operand part, double* target)
        {
            for (nint row = 0; row < part.Length; row++, target += Result.ElementStride)
            {
                if (part.PointStride == 0)
                {
                    new Span<double>(target, (int)Points).Fill(part[row, 0]);
                }
                else
                {
                    new Span<double>(part.Start + (row * part.ElementStride), (int)Points).CopyTo(new(target, (int)Points));
                }
            }
        }
    }

    private sealed class Slicing : Step
    {
        public override void Run() =>
            new Span<double>(A.Start + (nint)(*B.Start), Result.Length).CopyTo(new(Result.Start, Result.Length));
    }

    private sealed class Searching : Step
    {
        [MethodImpl(Compile.Kernel)]
        public override void Run()
        {
            Operand result = Result, steps = A, values = B;
            for (nint point = 0; point < Points; point++)
            {
                for (nint element = 0; element < result.Length; element++)
                {
                    // Bisection without a branch, which random values would mispredict half the time.
                    double value = values[element, point];
                    nint below = 0;
                    for (nint size = steps.Length; size > 1; size -= size >> 1)
                    {
                        below += (size >> 1) & -(steps[below + (size >> 1), point] < value ? 1 : 0);
                    }

                    double step = steps[below, point];
                    result[element, point] = step < value ? below + 1 : step >= value ? below : double.NaN;
                }
            }
        }
    }
}
