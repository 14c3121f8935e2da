namespace McRunner.Numerics.TimeSeries;

/// <summary>Draws in ascending order, with the place that each came from.</summary>
internal sealed class SortedDraws
{
    private const int DigitBits = 11, Digits = 1 << DigitBits;

    /// <summary>
    /// A radix sort: sorting is most of the analysis, and comparisons of random draws defeat branch prediction.
    /// </summary>
    public SortedDraws(double[] draws)
    {
        ulong[] keys = new ulong[draws.Length], spareKeys = new ulong[draws.Length];
        int[] places = new int[draws.Length], sparePlaces = new int[draws.Length];
        ulong varying = 0;
        for (int i = 0; i < draws.Length; i++)
        {
            // Flipped so that the bits sort as the numbers do.
            long bits = BitConverter.DoubleToInt64Bits(draws[i]);
            (keys[i], places[i]) = ((ulong)(bits ^ ((bits >> 63) | long.MinValue)), i);
            varying |= keys[i] ^ keys[0];
        }

        for (int shift = 0; shift < 64; shift += DigitBits)
        {
            if (((varying >> shift) & (Digits - 1)) != 0)
            {
                Distribute(keys, places, spareKeys, sparePlaces, shift);
                (keys, spareKeys, places, sparePlaces) = (spareKeys, keys, sparePlaces, places);
            }
        }

        (Places, Values) = (places, new double[draws.Length]);
        for (int i = 0; i < places.Length; i++)
        {
            Values[i] = draws[places[i]];
        }
    }

    private SortedDraws(double[] values, int[] places) => (Values, Places) = (values, places);

    public double[] Values { get; }

    public int[] Places { get; }

    /// <summary>The smallest draw with at least this share of the draws at or below it (Hyndman and Fan 1996, type 1).</summary>
    public double Quantile(double probability) =>
        Values[Math.Clamp((int)Math.Ceiling((probability * Values.Length) - 1e-9) - 1, 0, Values.Length - 1)];

    /// <summary>The distances from the median, merged outwards from it.</summary>
    public SortedDraws Folded()
    {
        int count = Values.Length, above = count / 2, below = above - 1;
        double median = (Values[(count - 1) / 2] / 2) + (Values[count / 2] / 2);
        double[] distances = new double[count];
        int[] places = new int[count];
        for (int i = 0; i < count; i++)
        {
            int next = above == count || (below >= 0 && median - Values[below] < Values[above] - median) ? below-- : above++;
            (distances[i], places[i]) = (Math.Abs(Values[next] - median), Places[next]);
        }

        return new(distances, places);
    }

    private static void Distribute(ulong[] keys, int[] places, ulong[] toKeys, int[] toPlaces, int shift)
    {
        Span<int> starts = stackalloc int[Digits];
        starts.Clear();
        foreach (ulong key in keys)
        {
            starts[(int)(key >> shift) & (Digits - 1)]++;
        }

        for (int digit = 0, start = 0; digit < Digits; digit++)
        {
            (starts[digit], start) = (start, start + starts[digit]);
        }

        for (int i = 0; i < keys.Length; i++)
        {
            int to = starts[(int)(keys[i] >> shift) & (Digits - 1)]++;
            (toKeys[to], toPlaces[to]) = (keys[i], places[i]);
        }
    }
}
