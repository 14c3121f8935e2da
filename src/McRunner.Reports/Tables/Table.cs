using McRunner.Reports.Text;

namespace McRunner.Reports.Tables;

/// <summary>How a column's cells line up.</summary>
internal enum Alignment
{
    Left,

    /// <summary>On the decimal point.</summary>
    Point,

    /// <summary>Intervals, on the comma between their ends.</summary>
    Comma,
}

/// <summary>A column. A key column says which row this is, and is repeated when a table is split.</summary>
internal sealed record Column(string Header, Alignment Alignment, IReadOnlyList<string> Cells, bool IsKey = false)
{
    public static Column Of<T>(IEnumerable<T> rows, string header, Func<T, string> cell, Alignment alignment = Alignment.Point) =>
        new(header, alignment, [.. rows.Select(cell)]);

    /// <summary>Each cell in two parts, which meet on the line of alignment.</summary>
    public IReadOnlyList<(string Head, string Tail)> Halves() =>
        [.. Cells.Select(cell => (cell[..Joint(cell)], cell[Joint(cell)..]))];

    private int Joint(string cell)
    {
        int at = Alignment switch
        {
            Alignment.Comma => cell.IndexOf(','),
            Alignment.Point when cell.IndexOf('×') is > 0 and int times && !cell.AsSpan(0, times).ContainsAny(".(") => times - 1,
            Alignment.Point => cell.AsSpan().IndexOfAny(".(e†"),
            _ => -1,
        };
        return at < 0 ? cell.Length : at;
    }
}

/// <summary>A table of text, in no format yet.</summary>
/// <param name="Id">A word for its file and its label.</param>
/// <param name="Title">A few words that name it.</param>
/// <param name="Notes">Sentences that explain the columns.</param>
/// <param name="Omitted">A sentence on the rows that are left to a file, if any are.</param>
/// <param name="Columns">The columns, of equal length.</param>
internal sealed record Table(string Id, Prose Title, string Notes, string? Omitted, IReadOnlyList<Column> Columns)
{
    /// <summary>Those in which anything is known.</summary>
    public IReadOnlyList<Column> Columns { get; init; } =
        [.. Columns.Where(column => column.Cells.Any(cell => cell is not ("" or Notation.Unknown)))];

    public int Length => Columns.Count == 0 ? 0 : Columns[0].Cells.Count;

    public Prose Caption => Prose.Join($"{Title}.", Notes.Trim(), Omitted ?? "");
}
