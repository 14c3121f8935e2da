namespace McRunner.Core.Results;

/// <summary>The replicates' own intervals against the exact value, or against their pooled estimate.</summary>
internal static class ReplicateChart
{
    private const int Fewest = 5, Most = 100;

    /// <summary>For the first quantity with an exact value, else the first of all.</summary>
    public static Chart? Of(FinishedCell cell, ResultRow[] rows)
    {
        int quantity = Math.Max(0, Array.FindIndex(rows, row => row.Exact is not null));
        ResultRow shown = rows[quantity];
        if (shown.Replications < Fewest || shown.StdError is not > 0 || (shown.Exact ?? shown.Estimate) is not { } level)
        {
            return null;
        }

        int count = Math.Min(Most, shown.Replications);
        ILookup<bool, int> byCover = Enumerable.Range(0, count)
            .Where(ordinal => double.IsFinite(cell.Of(ordinal, quantity).Value))
            .ToLookup(ordinal => shown.Exact is null || cell.Of(ordinal, quantity).Covers(level));
        Series Marks(bool covers, Phrase label)
        {
            double[] Column(Func<Estimate, double> part) =>
                [.. byCover[covers].Select(ordinal => part(cell.Of(ordinal, quantity)))];
            double[] numbers = [.. byCover[covers].Select(ordinal => ordinal + 1.0)];
            return new(Mark.Points, label, numbers, Column(own => own.Value), Column(own => own.Lower), Column(own => own.Upper));
        }

        Series[] series =
        [
            Marks(true, shown.Exact is null ? new("replicate", "réplica") : new("covers", "cubre")),
            Marks(false, new("misses", "no cubre")),
            new(Mark.Reference, shown.Exact is null ? new("pooled", "conjunta") : new("exact", "exacto"), [], [level]),
        ];
        Phrase caption = Caption(shown, count, byCover[true].Count(), cell.Cell.Confidence);
        Axis across = new(new("replicate", "réplica")), up = new(Phrase.Same(shown.Quantity));
        return new("replicates", caption, across, up, [.. series.Where(one => one.Y.Length > 0)])
        {
            Quantity = shown.Quantity,
        };
    }

    private static Phrase Caption(ResultRow row, int count, int covering, double confidence)
    {
        string level = Experiments.Entry.Show(Math.Round(100 * confidence, 8));
        (string which, string cuales) = count < row.Replications
            ? ($"the first {count}", $"las primeras {count}")
            : ($"the {count}", $"las {count}");
        Phrase shown = new(
            $"Estimates of {row.Quantity} from {which} replicates, each with its own {level}% interval.",
            $"Estimaciones de {row.Quantity} en {cuales} réplicas, cada una con su intervalo del {level} %.");
        return row.Exact is null ? shown
            : shown + new Phrase($"Of these, {covering} cover the exact value.", $"De ellos, {covering} cubren el valor exacto.");
    }
}
