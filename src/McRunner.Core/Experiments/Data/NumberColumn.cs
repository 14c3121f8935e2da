using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments.Data;

/// <summary>Reads one column as numbers. The decimal mark is the one that its values prove; it is never guessed.</summary>
internal sealed class NumberColumn(DataTable table, int column, Problems problems)
{
    private const int MostReported = 5;
    private const int RowsOfOtherColumns = 1000;
    private const string SayWhich =
        "or say which mark is the decimal one, as in data: {y: {file: …, column: …, decimal: \",\"}}.";

    public double[]? Read()
    {
        char? proven = table.Decimal ?? Proven(column, table.Rows);
        char? mark = proven ?? FromContext();
        bool groups = table.Decimal is not null || (proven is { } sure && ShowsGroups(sure));
        double[] values = new double[table.Rows];
        int faults = 0;
        for (int row = 0; row < values.Length && faults < MostReported; row++)
        {
            ReadOnlySpan<char> text = table.Cell(row, column);
            bool doubtful = mark is { } known ? !groups && text.Contains(NumberText.Other(known)) : text.ContainsAny('.', ',');
            if (!doubtful && NumberText.Parse(text, mark ?? '.') is { } value)
            {
                values[row] = value;
                continue;
            }

            faults++;
            problems.Add(table.Where(row, column), Complaint(text.ToString()));
        }

        return faults == 0 ? values : null;
    }

    private char? Proven(int of, int rows)
    {
        char? mark = null;
        for (int row = 0; row < Math.Min(rows, table.Rows) && mark is null; row++)
        {
            mark = NumberText.Proves(table.Cell(row, of));
        }

        return mark;
    }

    /// <summary>
    /// For a column of values such as 1.234: what the other columns prove, or a point unless semicolons part the fields.
    /// </summary>
    private char? FromContext()
    {
        char[] others = [.. Enumerable.Range(0, table.Headers.Count).Select(other => Proven(other, RowsOfOtherColumns))
            .OfType<char>().Distinct()];
        return table.Delimiter == ',' && !others.Contains(',') ? '.'
            : others is [var only] ? only
            : others.Length == 0 && table.Delimiter != ';' ? '.'
            : null;
    }

    /// <summary>Whether some value, such as 1.234,5, proves that the other mark parts thousands.</summary>
    private bool ShowsGroups(char mark) => Enumerable.Range(0, table.Rows)
        .Any(row => table.Cell(row, column).Contains(NumberText.Other(mark))
            && NumberText.Proves(table.Cell(row, column)) == mark);

    private string Complaint(string text)
    {
        string subject = $"'{text}' in {table.Describe(column)}";
        return NumberText.IsMissing(text) ? $"A value is missing in {table.Describe(column)}. Fill it in, or remove the row."
            : !NumberText.LooksNumeric(text) ? $"{subject} is not a number. Write it without units or notes."
            : NumberText.Proves(text) is not null ? $"{subject} has another decimal mark than the rest. Use one throughout."
            : $"{subject} is ambiguous: its mark may part decimals or thousands. Rewrite it, {SayWhich}";
    }
}
