using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Statistics;

/// <summary>
/// The count, range, mean and central sums to the fourth power of a sample, mergeable by Pébay's (2008) formulas. The mean
/// is kept in two doubles and the sums in a power of two near the range, so neither an offset nor a scale loses digits.
/// It holds no references: <c>archive.Value</c> saves it.
/// </summary>
internal unsafe struct Moments
{
    /// <summary>How many values share one shift. As it is one of them, cancellation costs at most ten bits.</summary>
    private const int Run = 1024;
    private const int Lanes = 8;

    private double meanTail, squares, cubes, fourths;

    public double Count { readonly get; private set; }

    /// <summary>NaN if any value was NaN or infinite.</summary>
    public double Mean { readonly get; private set; }

    public double Min { readonly get; private set; }

    public double Max { readonly get; private set; }

    /// <summary>The power of two in which deviations are measured: 1, unless the range is extreme.</summary>
    public readonly double Unit
    {
        [MethodImpl(Compile.Inline)]
        get => Max - Min is (> 1e-30 and < 1e30) or 0 ? 1 : PowerOfTwoNear(Max - Min);
    }

    /// <summary>√Σ(x − mean)².</summary>
    public readonly double Spread => Math.Sqrt(squares) * Unit;

    /// <summary>The standard deviation, dividing by count − 1; NaN for one value.</summary>
    public readonly double Sd => Math.Sqrt(squares / (Count - 1)) * Unit;

    public readonly bool IsConstant => Min == Max;

    public readonly double Skewness => squares > 0 ? Math.Sqrt(Count / squares) * cubes / squares : 0;

    /// <summary>(Σd²)²/Σd⁴: how many values in effect carry the variance. For a rare indicator, its hits.</summary>
    public readonly double Carriers => squares * squares / fourths;

    /// <summary>Whether every value is the least or the greatest: only then is the variance (max − mean)(mean − min).</summary>
    public readonly bool IsTwoPoint
    {
        get
        {
            double above = (Max - Mean - meanTail) / Unit, below = (Mean - Min + meanTail) / Unit;
            return Min < Max && squares >= Count * above * below * (1 - 1e-9);
        }
    }

    /// <summary>How many values are the greatest, if there are only two different ones.</summary>
    public readonly double CountAtMax => Math.Round(Count * ((Mean - Min + meanTail) / (Max - Min)));

    public static Moments Of(double value) =>
        new() { Count = 1, Mean = double.IsFinite(value) ? value : double.NaN, Min = value, Max = value };

    public static Moments Of(ReadOnlySpan<double> values)
    {
        fixed (double* start = values)
        {
            return Of(start, values.Length);
        }
    }

    public static Moments Of(double* values, int count)
    {
        Moments all = count > 0 ? OfRun(values, Math.Min(Run, count)) : default;
        for (int start = Run; start < count; start += Run)
        {
            all.Add(OfRun(values + start, Math.Min(Run, count - start)));
        }

        return all;
    }

    /// <summary>This mean less the other's, right even where the two agree in most digits.</summary>
    public readonly double MeanOver(in Moments other) => Mean - other.Mean + (meanTail - other.meanTail);

    /// <summary>The same distribution, standing for another number of values.</summary>
    public readonly Moments Reweighted(double count)
    {
        double ratio = count / Count;
        return this with { Count = count, squares = squares * ratio, cubes = cubes * ratio, fourths = fourths * ratio };
    }

    /// <summary>The moments of the deviations from the mean, each times a positive factor.</summary>
    public readonly Moments Residuals(double factor)
    {
        Moments residuals = this with
        {
            Mean = 0,
            meanTail = 0,
            Min = (Min - Mean - meanTail) * factor,
            Max = (Max - Mean - meanTail) * factor,
        };
        residuals.Rescale(Unit / residuals.Unit * factor);
        return residuals;
    }

    public void Add(double value) => Add(Of(value));

    public void Add(in Moments other)
    {
        if (Count == 0 || other.Count == 0)
        {
            this = Count == 0 ? other : this;
            return;
        }

        Moments later = other;
        double before = Unit, step = other.MeanOver(this);
        (Min, Max) = (other.Min < Min ? other.Min : Min, other.Max > Max ? other.Max : Max);
        double unit = Unit;
        if (before != unit || other.Unit != unit)
        {
            Rescale(before / unit);
            later.Rescale(other.Unit / unit);
        }

        double total = Count + other.Count, b = other.Count / total, a = Count / total;
        double d = unit == 1 ? step : step / unit, between = d * d * Count * b;
        fourths += later.fourths + (between * d * d * ((a * a) - (a * b) + (b * b)))
            + (6 * d * d * ((a * a * later.squares) + (b * b * squares))) + (4 * d * ((a * later.cubes) - (b * cubes)));
        cubes += later.cubes + (between * d * (a - b)) + (3 * d * ((a * later.squares) - (b * squares)));
        squares += later.squares + between;
        Count = total;
        SetMean(Mean, meanTail + (step * b));
    }

    [MethodImpl(Compile.Apart)]
    private static double PowerOfTwoNear(double range) => Math.ScaleB(1, Math.Clamp(Math.ILogB(range), -1000, 1000));

    [MethodImpl(Compile.Inline)]
    private static double Greatest(Vector512<double> lanes)
    {
        Vector256<double> four = Vector256.MaxNative(lanes.GetLower(), lanes.GetUpper());
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    [MethodImpl(Compile.Kernel), SkipLocalsInit]
    private static Moments OfRun(double* values, int count)
    {
        double* sums = stackalloc double[6 * Lanes];
        Powers<Plain>(values, count, 1, sums);

        // Adding zero gives the two zeros one sign.
        var run = new Moments
        {
            Count = count,
            Min = 0 - Greatest(-Vector512.Load(sums + (4 * Lanes))),
            Max = 0 + Greatest(Vector512.Load(sums + (5 * Lanes))),
        };
        double unit = run.Unit;
        if (unit != 1)
        {
            Powers<Scaled>(values, count, 1 / unit, sums);
        }

        double first = Reductions.Join(Vector512.Load(sums)), second = Reductions.Join(Vector512.Load(sums + Lanes));
        double third = Reductions.Join(Vector512.Load(sums + (2 * Lanes))), mean = first / count;
        run.squares = Math.Max(0, second - (mean * first));
        run.cubes = third - (mean * ((3 * second) - (2 * mean * first)));
        run.fourths = Reductions.Join(Vector512.Load(sums + (3 * Lanes)))
            - (mean * ((4 * third) - (mean * ((6 * second) - (3 * mean * first)))));
        run.SetMean(values[0], mean * unit);
        return run;
    }

    [MethodImpl(Compile.Inline)]
    private static void Powers<TScale>(double* values, int count, double factor, double* sums) where TScale : struct
    {
        switch (Compile.Width)
        {
            case 8: Powers<Lanes512, TScale>(values, count, factor, sums); break;
            case 4: Powers<Lanes256, TScale>(values, count, factor, sums); break;
            default: Powers<Lanes128, TScale>(values, count, factor, sums); break;
        }

        for (int i = count & -Lanes; i < count; i++)
        {
            double d = (values[i] * factor) - (values[0] * factor);
            double* lane = sums + (i % Lanes);
            lane[0] += d;
            lane[Lanes] += d * d;
            lane[2 * Lanes] += d * d * d;
            lane[3 * Lanes] += Real.Square(d * d);
            lane[4 * Lanes] = double.MinNative(lane[4 * Lanes], values[i]);
            lane[5 * Lanes] = double.MaxNative(lane[5 * Lanes], values[i]);
        }
    }

    /// <summary>
    /// For each of eight lanes: the sums of four powers of the distance from the first value, the least and the most.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private static void Powers<T, TScale>(double* values, nint count, double factor, double* sums)
        where T : struct, ILanes<T> where TScale : struct
    {
        T scale = factor, shift = values[0] * factor;
        for (int lane = 0; lane < Lanes; lane += 2 * T.Count)
        {
            // Narrower registers go two at a time, since each sum waits for its last addition.
            LanePowers<T> low = new(values[0]), high = low;
            for (double* at = values + lane, end = values + (count & -Lanes); at < end; at += Lanes)
            {
                T x = T.Load(at);
                low.Add(x, (typeof(TScale) == typeof(Scaled) ? x * scale : x) - shift);
                if (typeof(T) != typeof(Lanes512))
                {
                    x = T.Load(at + T.Count);
                    high.Add(x, (typeof(TScale) == typeof(Scaled) ? x * scale : x) - shift);
                }
            }

            low.Store(sums + lane);
            if (typeof(T) != typeof(Lanes512))
            {
                high.Store(sums + lane + T.Count);
            }
        }
    }

    /// <summary>Knuth's exact sum of two doubles.</summary>
    [MethodImpl(Compile.Inline)]
    private void SetMean(double head, double rest)
    {
        double sum = head + rest, taken = sum - head;
        meanTail = head - (sum - taken) + (rest - taken);
        Mean = double.IsFinite(sum) ? sum : double.NaN;
    }

    private void Rescale(double ratio)
    {
        if (squares > 0)
        {
            double square = ratio * ratio;
            (squares, cubes, fourths) = (squares * square, cubes * square * ratio, fourths * square * square);
        }
    }

    private struct Plain;

    private struct Scaled;

    private struct LanePowers<T>(T start) where T : struct, ILanes<T>
    {
        private T first, second, third, fourth, least = start, most = start;

        [MethodImpl(Compile.Inline)]
        public void Add(T x, T distance)
        {
            T square = distance * distance;
            first += distance;
            second += square;
            third = T.Fma(square, distance, third);
            fourth = T.Fma(square, square, fourth);
            least = T.QuickMin(least, x);
            most = T.QuickMax(most, x);
        }

        [MethodImpl(Compile.Inline)]
        public readonly void Store(double* sums)
        {
            T.Store(first, sums);
            T.Store(second, sums + Lanes);
            T.Store(third, sums + (2 * Lanes));
            T.Store(fourth, sums + (3 * Lanes));
            T.Store(least, sums + (4 * Lanes));
            T.Store(most, sums + (5 * Lanes));
        }
    }
}
