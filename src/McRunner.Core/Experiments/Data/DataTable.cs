using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments.Data;

/// <summary>A CSV file as text cells. A column is judged only when it is used, so the others do no harm.</summary>
internal sealed class DataTable
{
    private readonly TextFile file;
    private readonly CsvLayout layout;
    private readonly List<char> characters = [];
    private readonly List<int> ends = [0], lines = [];
    private readonly SortedDictionary<int, double[]?> numbers = [];
    private readonly SortedDictionary<int, string[]?> texts = [];

    private DataTable(TextFile file, CsvLayout layout, char? decimalMark) =>
        (this.file, this.layout, Decimal) = (file, layout, decimalMark);

    public string Path => file.Path;

    public int Rows => lines.Count;

    public IReadOnlyList<string> Headers => layout.Headers;

    public char Delimiter => layout.Delimiter;

    /// <summary>The decimal mark, if the user gave it.</summary>
    public char? Decimal { get; }

    public static DataTable? Read(TextFile file, CsvOptions options, HashSet<string> wanted, Problems problems)
    {
        var table = new DataTable(file, CsvLayout.Detect(file.Text, options.Delimiter, wanted), options.Decimal);
        foreach (CsvRecord record in CsvRecord.Read(file.Text, table.Delimiter)
            .Where(record => record.Line > table.layout.HeaderLine))
        {
            if (table.Fault(record) is { } message)
            {
                problems.Add(new(file.Path, record.Line, 1, record.Raw.Split('\n')[0]), message);
                return null;
            }

            if (!record.IsComment)
            {
                table.Add(record);
            }
        }

        if (table.Rows == 0)
        {
            problems.Add(new(file.Path, 1, 1, table.Line(1)),
                "This file has no rows of data. Put the names in one row and the values below.");
        }

        if (SummaryRow.Find(table) is var (row, column))
        {
            problems.Add(table.Where(row, column), $"'{table.Cell(row, column)}' looks like a summary of the rows above it. "
                + "Remove the row, or put '# ' before it; if it is an observation, give it another label.");
        }

        return table.Rows == 0 ? null : table;
    }

    /// <summary>The column with this header in any letter case, or -1.</summary>
    public int Find(string keyword) => Array.FindIndex(layout.Headers, header => Keyword.Of(header) == keyword);

    public ReadOnlySpan<char> Cell(int row, int column)
    {
        int index = (row * Headers.Count) + column;
        return CollectionsMarshal.AsSpan(characters)[ends[index]..ends[index + 1]];
    }

    /// <summary>The place of a cell. Finding it takes a pass over the file, so it is for messages only.</summary>
    public Location Where(int row, int column = 0)
    {
        string line = Line(lines[row]);
        int position = 0;
        for (bool quoted = false; column > 0 && position < line.Length; position++)
        {
            quoted ^= line[position] == '"';
            column -= !quoted && line[position] == Delimiter ? 1 : 0;
        }

        return new(Path, lines[row], position + 1, line);
    }

    public string Describe(int column) => Headers[column].Length > 0 ? $"column '{Headers[column]}'" : $"column {column + 1}";

    /// <summary>The column's values; null after reporting one that is missing, ambiguous or no number.</summary>
    public double[]? Numbers(int column, Problems problems) => numbers.TryGetValue(column, out double[]? known)
        ? known
        : numbers[column] = new NumberColumn(this, column, problems).Read();

    /// <summary>The column's cells as labels; null after reporting one that is missing.</summary>
    public string[]? Texts(int column, Problems problems)
    {
        if (!texts.TryGetValue(column, out string[]? cells))
        {
            cells = [.. Enumerable.Range(0, Rows).Select(row => Cell(row, column).ToString())];
            if (Array.FindIndex(cells, cell => cell is "" or "NA" or "NaN" or "#N/A") is >= 0 and var missing)
            {
                problems.Add(Where(missing, column), $"A value is missing in {Describe(column)}. Fill it in, or remove the row.");
                cells = null;
            }

            texts[column] = cells;
        }

        return cells;
    }

    /// <summary>A hash of the values that were used, which does not depend on how the file was saved.</summary>
    public string Digest()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (int column in numbers.Keys.Union(texts.Keys).OrderBy(column => Headers[column], StringComparer.Ordinal))
        {
            hash.AppendData(
                Encoding.UTF8.GetBytes($"{Headers[column]}\0{Rows}\0{string.Join('\0', texts.GetValueOrDefault(column) ?? [])}"));
            hash.AppendData(MemoryMarshal.AsBytes(numbers.GetValueOrDefault(column).AsSpan()));
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    private string? Fault(CsvRecord record)
    {
        if (record.Raw.AsSpan().TrimEnd().Contains('\n') && (record.IsComment || record.Raw.AsSpan().Count('"') % 2 == 1))
        {
            return "A quote opens on this line and does not close, so the rows below it would be lost. Close or remove it.";
        }

        if (record.IsComment)
        {
            return record.Fields[0] is ['#', not (' ' or '#'), ..] && record.Width == Headers.Count && record.HasNumber
                ? "This may be a comment or a row of data. Put a space after the '#' of a comment, or quotes around a label."
                : null;
        }

        if (Delimiter == ' ' && record.Width < Headers.Count)
        {
            return "This row has fewer fields than the others, and between spaces there is no telling which is missing. "
                + "Write NA for a missing value, and put quotes around a label that holds a space.";
        }

        return record.Width > Headers.Count
            ? $"This row has {record.Width} fields, but the header has {Headers.Count}. "
                + "Put quotes around a value that holds the delimiter, such as a number with a decimal comma."
            : null;
    }

    private void Add(CsvRecord record)
    {
        lines.Add(record.Line);
        for (int column = 0; column < Headers.Count; column++)
        {
            characters.AddRange(column < record.Fields.Length ? record.Fields[column].AsSpan() : []);
            ends.Add(characters.Count);
        }
    }

    private string Line(int number)
    {
        foreach (Range range in file.Text.AsSpan().Split('\n'))
        {
            if (--number == 0)
            {
                return file.Text[range];
            }
        }

        return "";
    }
}
