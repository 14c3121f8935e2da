namespace McRunner.Core.Experiments.Data;

/// <summary>
/// A file's delimiter and header, judged from its first rows. CsvHelper's own detection is misled by titles and comments.
/// </summary>
/// <param name="Delimiter">What parts the fields.</param>
/// <param name="Headers">One for each column; empty for row names, or where the file has no header.</param>
/// <param name="HeaderLine">The data lie below this line.</param>
internal sealed record CsvLayout(char Delimiter, string[] Headers, int HeaderLine)
{
    private const int SampleRows = 400;

    /// <summary>A character that no text holds, for a file of one column.</summary>
    private const char None = '\u001F';

    /// <summary>A comma comes after those that a file with decimal commas would use.</summary>
    private static readonly char[] Delimiters = ['\t', ';', '|', ',', ' '];

    public static CsvLayout Detect(string text, char? given, HashSet<string> wanted)
    {
        CsvLayout[] layouts = [.. (given is { } only ? [only] : Delimiters.Where(text.Contains))
            .Select(delimiter => Try(text, delimiter, wanted, given is null ? 2 : 1)).OfType<CsvLayout>()];
        CsvLayout[] all = given is not null && layouts.Length > 0
            ? layouts
            : [.. layouts, Try(text, None, wanted, 1) ?? new(None, [""], 0)];

        // Numbers such as 1,5 under one name also split into two columns, but those would have no header.
        return all.FirstOrDefault(layout => layout.Headers.Any(wanted.Contains))
            ?? all.FirstOrDefault(layout => layout.HeaderLine > 0) ?? all[0];
    }

    private static CsvLayout? Try(string text, char delimiter, HashSet<string> wanted, int leastWidth)
    {
        List<CsvRecord> sample = [.. CsvRecord.Read(text, delimiter).Take(SampleRows)];
        List<CsvRecord> rows = [.. sample.Where(record => !record.IsComment)];
        if (rows.Count == 0)
        {
            return null;
        }

        // Titles may outnumber the rows of a small table, so its later rows decide.
        int width = rows.Skip(rows.Count / 2).CountBy(row => row.Fields.Length).MaxBy(pair => (pair.Value, pair.Key)).Key;
        if (width < leastWidth)
        {
            return null;
        }

        if (FindHeader(sample, rows, width, wanted) is not { } header)
        {
            return rows.All(row => row.Fields.Length >= leastWidth) ? new(delimiter, [.. Enumerable.Repeat("", width)], 0) : null;
        }

        string[] names = header.IsComment ? CommentedNames(header) : header.Fields;
        List<CsvRecord> body = [.. rows.Where(row => row.Line > header.Line)];
        names = names.Length == width - 1 && HasRowNames(body, width, delimiter) ? ["", .. names] : names;
        return names.Length >= leastWidth ? new(delimiter, names, header.Line) : null;
    }

    /// <summary>The first row with a name that the experiment uses; else the last row of names above the numbers.</summary>
    private static CsvRecord? FindHeader(List<CsvRecord> sample, List<CsvRecord> rows, int width, HashSet<string> wanted)
    {
        // A spreadsheet pads a title with empty fields.
        List<CsvRecord> full =
            [.. rows.Where(row => row.Fields.Length >= width - 1 && (row.Width > 1 || row.Fields.Length == 1))];
        List<CsvRecord> names = [.. full.TakeWhile(row => !row.HasNumber && !row.Fields.Skip(1).Any(NumberText.IsMissingMark))];
        CsvRecord? named = rows.Take(50).Where(row => row.Fields.Length >= width - 1 && row.Fields.Any(wanted.Contains))
            .OrderBy(row => !full.Contains(row)).FirstOrDefault();
        CsvRecord? comment = sample.LastOrDefault(row => row.IsComment && row.Line < rows[0].Line && !row.HasNumber);
        bool commented = comment is not null && names.Count == 0 && CommentedNames(comment).Length == width;
        return commented && named?.HasNumber != false ? comment
            : named ?? (names.Count == full.Count ? names.FirstOrDefault() : names.LastOrDefault());
    }

    /// <summary>NumPy writes its header as a comment.</summary>
    private static string[] CommentedNames(CsvRecord comment) =>
        [.. comment.Fields.Skip(comment.Fields[0] == "#" ? 1 : 0).Select(name => name.TrimStart('#', ' '))];

    /// <summary>R's write.table gives its row names no header. They are quoted, or text, or count from 1.</summary>
    private static bool HasRowNames(List<CsvRecord> body, int width, char delimiter) =>
        body.Any(row => row.Width == width) && body.DistinctBy(row => row.Fields[0]).Count() == body.Count
        && (body.All(row => row.Raw.StartsWith('"')) || (delimiter != ','
            && body.Select((row, i) => !NumberText.LooksNumeric(row.Fields[0]) || row.Fields[0] == $"{i + 1}")
                .All(fits => fits)));
}
