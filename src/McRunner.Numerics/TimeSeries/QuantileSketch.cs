using McRunner.Numerics.Storage;

namespace McRunner.Numerics.TimeSeries;

/// <summary>
/// A distribution function in a few hundred steps that are finest around one probability, so that quantiles pool through the
/// distribution: their mean would keep each one's bias. A step stands for a cell of probability and holds the draw in its middle.
/// The cells start at an eighth of the least possible standard error and widen by an eighth of their distance.
/// </summary>
internal sealed class QuantileSketch(double probability) : IPersistent
{
    private const double Fineness = 8;
    private double[] values = [], tops = [];
    private double draws;

    public QuantileSketch(double probability, SortedDraws sorted)
        : this(probability)
    {
        draws = sorted.Values.Length;
        Fill(sorted.Quantile);
    }

    public double Probability => probability;

    public double Quantile(double level) => Search(values, tops, level);

    /// <summary>Mixes in another, which gets this share of the weight.</summary>
    public void Pool(QuantileSketch later, double share)
    {
        double[] merged = new double[values.Length + later.values.Length], levels = new double[merged.Length];
        for (int i = 0, own = 0, other = 0; i < merged.Length; i++)
        {
            bool takeOwn = other == later.values.Length || (own < values.Length && values[own] <= later.values[other]);
            merged[i] = takeOwn ? values[own++] : later.values[other++];
            levels[i] = (own == 0 ? 0 : (1 - share) * tops[own - 1]) + (other == 0 ? 0 : share * later.tops[other - 1]);
        }

        draws += later.draws;
        Fill(level => Search(merged, levels, level));
    }

    public void Persist(Archive archive)
    {
        archive.Value(ref draws);
        archive.Array(ref values);
        archive.Array(ref tops);
    }

    private static double Search(double[] values, double[] tops, double level)
    {
        int found = Array.BinarySearch(tops, level);
        return values[Math.Min(found < 0 ? ~found : found, values.Length - 1)];
    }

    private void Fill(Func<double, double> quantile)
    {
        double finest = Math.Sqrt(Math.Max(probability * (1 - probability), 1 / draws) / draws) / Fineness;
        var edges = new List<double> { 0, 1 };
        for (double reach = finest / 2; reach < 1; reach += Math.Max(finest, reach / Fineness))
        {
            edges.Add(probability - reach);
            edges.Add(probability + reach);
        }

        edges.RemoveAll(edge => edge is < 0 or > 1);
        edges.Sort();
        tops = [.. edges[1..]];
        values = new double[tops.Length];
        for (int i = 0; i < tops.Length; i++)
        {
            values[i] = quantile(edges[i] <= probability && probability <= tops[i] ? probability : (edges[i] + tops[i]) / 2);
        }
    }
}
