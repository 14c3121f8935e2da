namespace McRunner.Reports.Content;

/// <summary>Chooses what to show of a large run. The caller says what was left out.</summary>
internal static class Selection
{
    /// <summary>At most so many items, evenly spaced, with the first and the last.</summary>
    public static IReadOnlyList<T> Evenly<T>(IReadOnlyList<T> items, int most) => items.Count <= most ? items
        : [.. Enumerable.Range(0, most).Select(i => items[(int)((long)i * (items.Count - 1) / Math.Max(1, most - 1))])];

    /// <summary>At most so many quantities. Vectors give way first, so that a long one hides no scalar.</summary>
    public static IReadOnlyList<string> Quantities(IReadOnlyList<string> quantities, int most)
    {
        if (quantities.Count <= most)
        {
            return quantities;
        }

        string[][] families = [.. quantities.GroupBy(Study.Family).Select(family => family.ToArray())];
        int each = most;
        while (each > 1 && families.Sum(family => Math.Min(each, family.Length)) > most)
        {
            each--;
        }

        return [.. families.SelectMany(family => Evenly(family, each)).Take(most)];
    }

    /// <summary>At most so many rows: every method and the same quantities, at evenly spaced sweep points.</summary>
    public static IReadOnlyList<ResultRow> Rows(IReadOnlyList<ResultRow> rows, int most)
    {
        if (rows.Count <= most)
        {
            return rows;
        }

        string[] points = [.. rows.Select(row => Study.Key(row.Parameters)).Distinct()];
        int methods = rows.DistinctBy(row => row.Method).Count();
        int room = Math.Max(1, most / (methods * Math.Min(points.Length, 3)));
        HashSet<string> quantities = [.. Quantities([.. rows.Select(row => row.Quantity).Distinct()], room)];
        HashSet<string> kept = [.. Evenly(points, Math.Max(1, most / (methods * quantities.Count)))];
        return [.. rows.Where(row => quantities.Contains(row.Quantity) && kept.Contains(Study.Key(row.Parameters))).Take(most)];
    }
}
