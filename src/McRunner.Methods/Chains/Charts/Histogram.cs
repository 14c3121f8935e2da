using McRunner.Core.Results;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Charts;

/// <summary>The chart of a series' distribution, against the target's own where that is known.</summary>
internal static class Histogram
{
    private const int MostBars = 60, CurvePoints = 200, FinestLattice = 2000;
    private const double Tail = 0.002;

    /// <summary>Null where nearly all the draws are equal.</summary>
    public static Chart? Of(Observables observables, int series, SortedDraws sorted)
    {
        double low = sorted.Quantile(Tail), high = sorted.Quantile(1 - Tail);
        if (!(high > low) || double.IsInfinity(high - low))
        {
            return null;
        }

        bool whole = high - low < FinestLattice && Array.TrueForAll(sorted.Values, double.IsInteger);
        double[] edges = Edges(low, high, whole ? 1 : LeastGap(sorted.Values), sorted.Values.Length);
        double width = edges[1] - edges[0];
        double[] heights = new double[edges.Length - 1];
        foreach (double value in sorted.Values.Where(value => value >= edges[0] && value <= edges[^1]))
        {
            heights[Math.Min((int)((value - edges[0]) / width), heights.Length - 1)] += 1 / (width * sorted.Values.Length);
        }

        int count = whole ? (int)(high - low) + 1 : CurvePoints;
        double[] points = [.. Enumerable.Range(0, count).Select(i => whole ? low + i : low + ((high - low) * i / (count - 1)))];
        string name = observables.Series[series];
        Phrase caption = new($"The distribution of the draws of {name}.", $"Distribución de las muestras de {name}.");
        List<Series> marks = [new(Mark.Bars, new("draws", "muestras"), edges, heights)];
        if (observables.Curve(series, points) is { } curve)
        {
            marks.Add(new(whole && count <= MostBars ? Mark.Points : Mark.Reference, new("target", "objetivo"), points, curve));
        }

        Axis up = new(whole ? new("probability", "probabilidad") : new("density", "densidad"));
        return new("histogram", caption, new(Phrase.Same(name)), up, marks) { Quantity = name };
    }

    /// <summary>
    /// Values on a lattice, such as energies, get bars that each hold as many of its points, lest they look like a comb.
    /// </summary>
    private static double[] Edges(double low, double high, double gap, int draws)
    {
        int bars = (int)Math.Clamp(Math.Sqrt(draws), 10, MostBars);
        double start = low, width = (high - low) / bars, points = Math.Round((high - low) / gap) + 1;
        if (points <= FinestLattice && draws > 4 * points)
        {
            double each = Math.Ceiling(points / MostBars);
            (start, width, bars) = (low - (gap / 2), each * gap, (int)Math.Ceiling(points / each));
        }

        return [.. Enumerable.Range(0, bars + 1).Select(i => start + (i * width))];
    }

    /// <summary>The least distance between two values that differ by more than rounding.</summary>
    private static double LeastGap(double[] sorted)
    {
        double range = sorted[^1] - sorted[0], gap = range;
        for (int i = 1; i < sorted.Length; i++)
        {
            double step = sorted[i] - sorted[i - 1];
            gap = step > 1e-12 * range ? Math.Min(gap, step) : gap;
        }

        return gap;
    }
}
