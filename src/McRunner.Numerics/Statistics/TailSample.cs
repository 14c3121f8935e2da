using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Numerics.Statistics;

/// <summary>The greatest and the least values of a sample, in bounded memory, for judging how heavy its tails are.</summary>
/// <param name="size">How many values the fit of the whole sample wants from each end: see <see cref="SizeFor"/>.</param>
/// <param name="parts">
/// Into how many like parts the whole sample falls, of which this is one. A part keeps its likely share and a wide margin,
/// which costs far less. Should that be too few, the merged tail is shorter but never wrong.
/// </param>
internal sealed unsafe class TailSample(int size = TailSample.Most, double parts = 1) : IPersistent
{
    public const int Most = 1000;

    private End upper = new(1), lower = new(-1);

    private int Quota => (int)Math.Min(size, (size / parts) + (4 * Math.Sqrt(size / parts)) + 3);

    /// <summary>The length of tail to fit, as in Vehtari et al. (2024), up to a limit.</summary>
    public static int SizeFor(double count) => (int)Math.Min(Math.Min(count / 5, 3 * Math.Sqrt(count)), Most);

    /// <summary>Whether any value in this range would be kept.</summary>
    public bool Wants(double min, double max) => max > upper.Floor || -min > lower.Floor;

    /// <summary>Takes in finite values.</summary>
    public void Add(ReadOnlySpan<double> values)
    {
        fixed (double* start = values)
        {
            Add(start, values.Length, double.NegativeInfinity, double.PositiveInfinity);
        }
    }

    /// <summary>Takes in finite values with a known range, which mostly spares looking at them.</summary>
    public void Add(double* values, int count, double min, double max)
    {
        if (max > upper.Floor)
        {
            upper.Scan(values, count, Quota);
        }

        if (-min > lower.Floor)
        {
            lower.Scan(values, count, Quota);
        }
    }

    public void Add(TailSample other)
    {
        upper.Merge(other.upper, size);
        lower.Merge(other.lower, size);
    }

    /// <summary>The fit of the heavier tail, given how many values were taken in.</summary>
    public ParetoFit Fit(double count) => ParetoFit.Heavier(FitUpper(count), ParetoFit.Of(lower.Excesses(SizeFor(count))));

    public ParetoFit FitUpper(double count) => ParetoFit.Of(upper.Excesses(SizeFor(count)));

    public void Persist(Archive archive)
    {
        upper.Persist(archive);
        lower.Persist(archive);
    }

    /// <summary>Every value, times the sign, that lies above a floor. The floor rises whenever too many do.</summary>
    private struct End(double sign)
    {
        private double[] kept = [];
        private int count;

        public double Floor { get; private set; } = double.NegativeInfinity;

        [MethodImpl(Compile.Kernel)]
        public void Scan(double* values, int length, int quota)
        {
            const int Step = 16;
            int i = 0;
            for (; i + Step <= length; i += Step)
            {
                Vector512<double> most = Vector512.MaxNative(
                    Vector512.Load(values + i) * sign, Vector512.Load(values + i + 8) * sign);
                if (Vector512.GreaterThanAny(most, Vector512.Create(Floor)))
                {
                    Take(values + i, Step, sign, quota);
                }
            }

            Take(values + i, length - i, sign, quota);
        }

        public void Merge(in End other, int size)
        {
            if (other.Floor > Floor)
            {
                Raise(other.Floor);
            }

            fixed (double* values = other.kept)
            {
                Take(values, other.count, 1, size);
            }
        }

        /// <summary>How far the greatest values lie above the next one, in rising order.</summary>
        public readonly double[] Excesses(int size)
        {
            double[] sorted = kept[..count];
            Array.Sort(sorted);
            double threshold = count > size ? sorted[count - size - 1] : double.IsFinite(Floor) || count == 0 ? Floor : sorted[0];
            return [.. sorted.Where(value => value > threshold).Select(value => (value / 2) - (threshold / 2))];
        }

        public void Persist(Archive archive)
        {
            Floor = archive.Pass(Floor);
            archive.Value(ref count);
            Reserve(count);
            archive.Values(kept.AsSpan(0, count));
        }

        /// <summary>Hoare's selection: the value that sorting would put at this rank.</summary>
        private static double Select(Span<double> values, int rank)
        {
            for (int left = 0, right = values.Length - 1; left < right;)
            {
                double pivot = values[rank];
                int i = left, j = right;
                while (i <= j)
                {
                    while (values[i] < pivot)
                    {
                        i++;
                    }

                    while (values[j] > pivot)
                    {
                        j--;
                    }

                    if (i <= j)
                    {
                        (values[i], values[j]) = (values[j], values[i]);
                        (i, j) = (i + 1, j - 1);
                    }
                }

                (left, right) = (j < rank ? i : left, rank < i ? j : right);
            }

            return values[rank];
        }

        [MethodImpl(Compile.Kernel)]
        private void Take(double* values, int length, double factor, int quota)
        {
            Reserve(count + length);
            (double[] into, int filled, double floor) = (kept, count, Floor);
            for (int i = 0; i < length; i++)
            {
                double value = values[i] * factor;
                into[filled] = value;
                filled += value > floor ? 1 : 0;
            }

            count = filled;
            if (count > 2 * quota)
            {
                Raise(Select(kept.AsSpan(0, count), count - quota - 1));
            }
        }

        private void Raise(double floor)
        {
            int filled = 0;
            for (int i = 0; i < count; i++)
            {
                double value = kept[filled] = kept[i];
                filled += value > floor ? 1 : 0;
            }

            (count, Floor) = (filled, floor);
        }

        private void Reserve(int length)
        {
            if (kept.Length < length)
            {
                Array.Resize(ref kept, Math.Max(length, 2 * kept.Length));
            }
        }
    }
}
