using McRunner.Numerics.Functions;

namespace McRunner.Numerics.TimeSeries;

/// <summary>
/// Rank-normalised split R̂ and the bulk and tail autocorrelation times (Vehtari and others 2021), summed over replicates. What
/// cannot be told, as of a constant series or of chains under <see cref="LeastLength"/>, is NaN.
/// </summary>
/// <param name="Bulk">From the normal scores of the ranks.</param>
/// <param name="Folded">From those of the distances to the median, which shows chains that differ in scale.</param>
/// <param name="BulkTimes">The sum of the recorded draws to an effective one, for the normal scores.</param>
/// <param name="TailTimes">The same for the indicator of the 5% or the 95% quantile, whichever is slower.</param>
internal readonly record struct RankDiagnostics(Disagreement Bulk, Disagreement Folded, double BulkTimes, double TailTimes)
{
    public const int LeastLength = 12;

    // Every series and replicate of a cell has the same length, so the last table is nearly always the one wanted.
    private static double[] lastScores = [];

    public double Rhat => Folded.Rhat > Bulk.Rhat ? Folded.Rhat : Bulk.Rhat;

    public double BulkTime => BulkTimes / Bulk.Replicates;

    public double TailTime => TailTimes / Bulk.Replicates;

    public static RankDiagnostics operator +(RankDiagnostics a, RankDiagnostics b) =>
        new(a.Bulk + b.Bulk, a.Folded + b.Folded, a.BulkTimes + b.BulkTimes, a.TailTimes + b.TailTimes);

    public static RankDiagnostics Of(ChainSet draws)
    {
        if (draws.Length < LeastLength)
        {
            return default;
        }

        ChainSet halves = draws.Split();
        var sorted = new SortedDraws(halves.Values);
        var bulk = new SplitChains(NormalScores(sorted, halves.Chains));
        double time = bulk.Time();
        if (double.IsNaN(time))
        {
            return default;
        }

        double lower = new SplitChains(AtOrBelow(halves, sorted.Quantile(0.05))).Time();
        double upper = new SplitChains(AtOrBelow(halves, sorted.Quantile(0.95))).Time();
        var folded = new SplitChains(NormalScores(sorted.Folded(), halves.Chains));
        return new(bulk.Disagreement(), folded.Disagreement(), time, double.MaxNumber(lower, upper));
    }

    /// <summary>1 where a draw is at or below the limit, else 0.</summary>
    public static ChainSet AtOrBelow(ChainSet draws, double limit)
    {
        double[] values = draws.Values, hits = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            hits[i] = values[i] <= limit ? 1 : 0;
        }

        return new(hits, draws.Chains);
    }

    /// <summary>Φ⁻¹((r − 3/8)/(N + 1/4)) for each draw's rank r, which ties share (Blom 1958).</summary>
    private static ChainSet NormalScores(SortedDraws sorted, int chains)
    {
        (double[] values, int[] places) = (sorted.Values, sorted.Places);
        double[] table = ScoresOfHalfRanks(values.Length), scores = new double[values.Length];
        for (int first = 0, last; first < values.Length; first = last + 1)
        {
            last = first;
            while (last + 1 < values.Length && values[last + 1] == values[first])
            {
                last++;
            }

            for (int i = first; i <= last; i++)
            {
                scores[places[i]] = table[first + last];
            }
        }

        return new(scores, chains);
    }

    private static double[] ScoresOfHalfRanks(int count)
    {
        double[] table = Volatile.Read(ref lastScores);
        if (table.Length != (2 * count) - 1)
        {
            table = new double[(2 * count) - 1];
            for (int i = 0; i < count; i++)
            {
                table[i] = Real.NormalQuantile(((i / 2.0) + 0.625) / (count + 0.25));
                table[^(i + 1)] = -table[i];
            }

            Volatile.Write(ref lastScores, table);
        }

        return table;
    }
}
