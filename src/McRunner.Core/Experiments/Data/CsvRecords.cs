using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace McRunner.Core.Experiments.Data;

/// <summary>What the user said of a file's form; the rest is detected.</summary>
internal readonly record struct CsvOptions(char? Delimiter, char? Decimal);

/// <summary>One row of a file that is not blank: its trimmed fields, its first line from 1, and its text.</summary>
internal sealed record CsvRecord(string[] Fields, int Line, string Raw)
{
    /// <summary>The number of fields up to the last that holds something.</summary>
    public int Width => Array.FindLastIndex(Fields, text => text.Length > 0) + 1;

    /// <summary>A spreadsheet's errors, such as #N/A, start with the same sign but are values.</summary>
    public bool IsComment => Raw.AsSpan().TrimStart() is ['#', ..] && !NumberText.IsMissing(Fields[0]);

    public bool HasNumber => Fields.Any(NumberText.LooksNumeric);

    public static IEnumerable<CsvRecord> Read(string text, char delimiter)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        for (int line = 1; parser.Read();)
        {
            string raw = parser.RawRecord;
            string[] fields = parser.Record!;
            for (int i = 0; i < fields.Length; i++)
            {
                fields[i] = fields[i].Trim();
            }

            if (delimiter == ' ')
            {
                fields = [.. fields.Where((field, i) => field.Length > 0
                    || (i == 0 && raw.StartsWith("\"\"", StringComparison.Ordinal)))];
            }

            // In a file of one column, "" is how pandas writes a missing value.
            var record = new CsvRecord(fields, line, raw);
            if (record.Width > 0 || raw.AsSpan().Trim() is "\"\"")
            {
                yield return record;
            }

            line += raw.AsSpan().Count('\n');
        }
    }
}
