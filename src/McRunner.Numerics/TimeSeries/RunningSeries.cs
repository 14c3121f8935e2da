using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Numerics.TimeSeries;

/// <summary>
/// One series of one chain in bounded memory: the sums of all draws and of their squares in bins that double when they run out
/// (Flyvbjerg and Petersen 1989), and a record of every k-th draw, where k doubles likewise. Sums are of (x − first draw) × a
/// power of two, so that neither an offset nor an extreme scale loses digits. How the draws are split into calls changes nothing.
/// </summary>
internal sealed class RunningSeries : IPersistent
{
    private const double LargestSquare = 1e100;
    private readonly int mostBins, mostRecorded;
    private readonly List<double> sums, squares, record, opening = [];
    private long count, binSize, stride;
    private double origin, scale = Math.ScaleB(1, 1000), openSum, openSquare;

    /// <param name="leastDraws">How many draws are sure to come.</param>
    /// <param name="mostBins">An even number.</param>
    /// <param name="mostRecorded">An even number no smaller than that, or 0 for no record.</param>
    public RunningSeries(long leastDraws, int mostBins, int mostRecorded)
    {
        (this.mostBins, this.mostRecorded) = (mostBins, mostRecorded);
        binSize = Spacing(leastDraws, mostBins);
        stride = mostRecorded == 0 ? long.MaxValue : Spacing(leastDraws, mostRecorded);
        sums = new((int)(leastDraws / binSize));
        squares = new(sums.Capacity);
        record = new((int)(leastDraws / stride));
    }

    /// <summary>How many of the first draws are also kept unthinned.</summary>
    public int MostOpening { get; init; }

    public long Count => count;

    /// <summary>The draws in a bin: a power of two.</summary>
    public long BinSize => binSize;

    /// <summary>The number of full bins.</summary>
    public int Bins => sums.Count;

    /// <summary>The draws to a recorded one: a power of two, at most <see cref="BinSize"/>.</summary>
    public long Stride => stride;

    public ReadOnlySpan<double> Record => CollectionsMarshal.AsSpan(record);

    public ReadOnlySpan<double> Opening => CollectionsMarshal.AsSpan(opening);

    public double Mean => origin + (MeanOf(sums, openSum) / scale);

    /// <summary>The root mean square about <see cref="Mean"/>; exactly 0 if the series never changed.</summary>
    public double Sd
    {
        get
        {
            double mean = MeanOf(sums, openSum);
            return Math.Sqrt(Math.Max(0, MeanOf(squares, openSquare) - (mean * mean))) / scale;
        }
    }

    public void Add(ReadOnlySpan<double> draws)
    {
        if (count == 0 && !draws.IsEmpty)
        {
            origin = draws[0];
        }

        opening.AddRange(draws[..Math.Min(draws.Length, MostOpening - opening.Count)]);
        if (mostRecorded > 0)
        {
            Keep(draws);
        }

        while (!draws.IsEmpty)
        {
            draws = draws[Accumulate(draws)..];
            if (!draws.IsEmpty)
            {
                Rescale(draws[0] - origin);
            }
        }
    }

    /// <summary>Writes each full bin's mean of x − centre.</summary>
    public void Deviations(double centre, Span<double> bins)
    {
        double offset = origin - centre, unit = 1 / scale, share = 1.0 / binSize;
        ReadOnlySpan<double> totals = CollectionsMarshal.AsSpan(sums);
        for (int i = 0; i < totals.Length; i++)
        {
            bins[i] = offset + (totals[i] * share * unit);
        }
    }

    /// <summary>Writes each full bin's mean of (x − centre)².</summary>
    public void SquaredDeviations(double centre, Span<double> bins)
    {
        double offset = origin - centre, unit = 1 / scale, share = 1.0 / binSize;
        for (int i = 0; i < sums.Count; i++)
        {
            bins[i] = (((squares[i] * unit) + (2 * offset * sums[i])) * share * unit) + (offset * offset);
        }
    }

    public void Persist(Archive archive)
    {
        (count, binSize, stride) = archive.Pass((count, binSize, stride));
        (origin, scale, openSum, openSquare) = archive.Pass((origin, scale, openSum, openSquare));
        archive.List(sums);
        archive.List(squares);
        archive.List(record);
        archive.List(opening);
    }

    private static long Spacing(long draws, int most)
    {
        long spacing = 1;
        while (draws / spacing > most)
        {
            spacing *= 2;
        }

        return spacing;
    }

    /// <summary>Joins neighbouring bins, and gives the odd one at the end.</summary>
    private static double Halve(List<double> bins)
    {
        double last = bins[^1];
        for (int i = 0; i < bins.Count / 2; i++)
        {
            bins[i] = bins[2 * i] + bins[(2 * i) + 1];
        }

        CollectionsMarshal.SetCount(bins, bins.Count / 2);
        return last;
    }

    private double MeanOf(List<double> bins, double open) => (Reductions.Sum(CollectionsMarshal.AsSpan(bins)) + open) / count;

    /// <summary>Takes draws up to the first that is too large for the scale, and says how many.</summary>
    [MethodImpl(Compile.Kernel)]
    private int Accumulate(ReadOnlySpan<double> draws)
    {
        (double sum, double square, double first, double factor) = (openSum, openSquare, origin, scale);
        long room = binSize - (count & (binSize - 1));
        int taken = 0;
        for (; taken < draws.Length; taken++)
        {
            double deviation = (draws[taken] - first) * factor, squared = deviation * deviation;
            if (squared > LargestSquare && factor > double.Epsilon)
            {
                break;
            }

            sum += deviation;
            square += squared;
            if (--room == 0)
            {
                (openSum, openSquare) = (sum, square);
                room = CloseBin();
                (sum, square) = (openSum, openSquare);
            }
        }

        (openSum, openSquare) = (sum, square);
        count += taken;
        return taken;
    }

    /// <summary>Gives the room in the bin that is open afterwards.</summary>
    [MethodImpl(Compile.Kernel)]
    private long CloseBin()
    {
        sums.Add(openSum);
        squares.Add(openSquare);
        if (sums.Count <= mostBins)
        {
            (openSum, openSquare) = (0, 0);
            return binSize;
        }

        (openSum, openSquare) = (Halve(sums), Halve(squares));
        binSize *= 2;
        return binSize / 2;
    }

    private void Rescale(double deviation)
    {
        int change = -Math.Min(Math.ILogB(deviation), 1074) - Math.ILogB(scale);
        scale = Math.ScaleB(scale, change);
        (openSum, openSquare) = (Math.ScaleB(openSum, change), Math.ScaleB(openSquare, 2 * change));
        for (int i = 0; i < sums.Count; i++)
        {
            (sums[i], squares[i]) = (Math.ScaleB(sums[i], change), Math.ScaleB(squares[i], 2 * change));
        }
    }

    /// <summary>Records the last draw of each stride.</summary>
    private void Keep(ReadOnlySpan<double> draws)
    {
        if (stride == 1 && record.Count + draws.Length <= mostRecorded)
        {
            record.AddRange(draws);
            return;
        }

        for (long next; (next = ((record.Count + 1) * stride) - 1 - count) < draws.Length;)
        {
            if (record.Count < mostRecorded)
            {
                record.Add(draws[(int)next]);
                continue;
            }

            for (int i = 0; i < record.Count / 2; i++)
            {
                record[i] = record[(2 * i) + 1];
            }

            CollectionsMarshal.SetCount(record, record.Count / 2);
            stride *= 2;
        }
    }
}
