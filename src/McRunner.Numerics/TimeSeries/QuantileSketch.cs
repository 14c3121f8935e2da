using McRunner.Numerics.Storage;

namespace McRunner.Numerics.TimeSeries;

/// <summary>
/// A distribution function in about a thousand steps that are finest around one probability, so that quantiles pool through the
/// distribution: their mean would keep each one's bias. A step stands for a cell of probability and holds the draw in its middle.
/// A cell spans 2% of its distance from that probability, but no less than 2% of the least possible standard error.
/// </summary>
internal sealed class QuantileSketch(double probability) : IPersistent
{
    private const double Fineness = 48;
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
        List<double> reaches = [];
        for (double reach = finest / 2; reach < 1; reach += Math.Max(finest, reach / Fineness))
        {
            reaches.Add(reach);
        }

        double[] below = [.. reaches.Select(reach => probability - reach).Where(edge => edge > 0).Reverse()];
        tops = [.. below, .. reaches.Select(reach => probability + reach).Where(edge => edge < 1), 1];
        values = new double[tops.Length];
        for (int i = 0; i < tops.Length; i++)
        {
            values[i] = quantile(i == below.Length ? probability : ((i == 0 ? 0 : tops[i - 1]) + tops[i]) / 2);
        }
    }
}
