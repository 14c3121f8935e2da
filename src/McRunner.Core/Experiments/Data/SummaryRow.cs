namespace McRunner.Core.Experiments.Data;

/// <summary>Finds a row of totals or means at the foot of a table, which would otherwise pass for one more observation.</summary>
internal static class SummaryRow
{
    private const int FootRows = 5;

    private static readonly HashSet<string> Labels = new(
    [
        "total", "totals", "grand total", "sum", "mean", "average", "avg", "total general", "totales", "suma", "media",
        "promedio", "summe", "gesamt", "mittelwert", "somme", "moyenne", "totale",
    ], StringComparer.OrdinalIgnoreCase);

    /// <summary>Its label must stand first in the row, and nowhere above: a label that recurs is a category.</summary>
    public static (int Row, int Column)? Find(DataTable table)
    {
        for (int row = Math.Max(2, table.Rows - FootRows); row < table.Rows; row++)
        {
            int column = Enumerable.Range(0, table.Headers.Count).FirstOrDefault(one => !table.Cell(row, one).IsEmpty);
            string label = table.Cell(row, column).ToString();
            if (Labels.Contains(label.TrimEnd(':'))
                && Enumerable.Range(0, table.Rows).Count(other => table.Cell(other, column).SequenceEqual(label)) == 1)
            {
                return (row, column);
            }
        }

        return null;
    }
}
