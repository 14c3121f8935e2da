using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;

namespace McRunner.Core.Storage;

/// <summary>The CSV files of a results folder. Numbers read back as the same bits; an unknown one is an empty field.</summary>
internal static class CsvFiles
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\"\n\r\t");
    private static readonly string[] EstimateColumns = ["estimate", "std_error", "lower", "upper"];
    private static readonly CsvConfiguration Configuration =
        new(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes };

    public static void Summary(Stream stream, ExperimentResults results) => Write(stream, SummaryRecords(results));

    /// <summary>The header of <c>summary.csv</c>, then its rows.</summary>
    public static IEnumerable<string[]> SummaryRecords(ExperimentResults results)
    {
        string[] diagnostics = [.. results.Results.SelectMany(row => row.Diagnostics.Keys).Distinct()];
        string[] columns = ["quantity", "n", "replications", .. EstimateColumns, "exact", .. diagnostics, "findings"];
        IEnumerable<string[]> records = results.Results.Select(row => SummaryRecord(row, diagnostics));
        return records.Prepend(Header(results.Results[0].Parameters, columns));
    }

    public static void Replicates(Stream stream, ResultAssembly assembly) => Write(stream, ReplicateRecords(assembly));

    /// <summary>The header of <c>replicates.csv</c>, then its rows.</summary>
    public static IEnumerable<string[]> ReplicateRecords(ResultAssembly assembly) => (
        from finished in assembly.Cells
        from quantity in Enumerable.Range(0, finished.Cell.Quantities.Names.Count)
        let start = RowStart(finished.Cell, quantity)
        from ordinal in Enumerable.Range(0, finished.Tally.Sizes.Count)
        select ReplicateRecord(start, assembly.Plan.Experiment.Replicate(ordinal), finished.Tally.Sizes[ordinal],
            finished.Of(ordinal, quantity)))
        .Prepend(ReplicateHeader(assembly.Plan));

    public static string[] ReplicateHeader(Plan plan) =>
        Header(plan.Cells[0].Point, ["quantity", "seed", "replicate", "n", .. EstimateColumns]);

    public static string[] RowStart(Cell cell, int quantity) =>
        [.. CellFields(cell.Method, cell.Point), Text(cell.Quantities.Names[quantity])];

    public static string[] ReplicateRecord(string[] start, Replicate replicate, long n, Estimate estimate) =>
    [
        .. start, replicate.Seed.ToString(CultureInfo.InvariantCulture), Number(replicate.Index + 1),
        n.ToString(CultureInfo.InvariantCulture),
        Number(estimate.Value), Number(estimate.StdError), Number(estimate.Lower), Number(estimate.Upper),
    ];

    /// <summary>With one cell there are no columns to name it, so that R's posterior reads the file as it is.</summary>
    public static void Draws(Stream stream, IReadOnlyList<FinishedCell> cells)
    {
        FinishedCell[] saved = [.. cells.Where(cell => cell.Outcome.Draws is { Columns.Count: > 0 })];
        string[] columns = [.. saved.SelectMany(cell => cell.Outcome.Draws!.Columns).Distinct()];
        bool named = cells.Count > 1;
        string[] header = named ? Header(cells[0].Cell.Point, columns, withSize: true) : [.. columns.Select(Text)];
        Write(stream, saved.SelectMany(cell => DrawRecords(cell, columns, named)).Prepend(header));
    }

    public static IEnumerable<string[]> Read(string path)
    {
        using var parser = new CsvParser(new StreamReader(path), Configuration with { BadDataFound = null });
        while (parser.Read())
        {
            yield return parser.Record!;
        }
    }

    private static string[] SummaryRecord(ResultRow row, string[] diagnostics) =>
    [
        .. CellFields(row.Method, row.Parameters), Text(row.Quantity), Number(row.N), Number(row.Replications),
        Number(row.Estimate), Number(row.StdError), Number(row.Lower), Number(row.Upper), Number(row.Exact),
        .. diagnostics.Select(name => Number(row.Diagnostics.GetValueOrDefault(name))),
        string.Join(' ', row.Findings.Select(finding => finding.Id)),
    ];

    /// <summary>A column that only other cells have stays empty.</summary>
    private static IEnumerable<string[]> DrawRecords(FinishedCell finished, string[] columns, bool named)
    {
        DrawTable table = finished.Outcome.Draws!;
        string[] start = named ? [.. CellFields(finished.Cell.Method, finished.Cell.Point, withSize: true)] : [];
        ILookup<string, int> own = table.Columns.Index().ToLookup(column => column.Item, column => column.Index);
        int[] places = [.. columns.Select(name => own[name].FirstOrDefault(-1))];
        foreach (double[] draw in table.Values.Chunk(table.Columns.Count))
        {
            yield return [.. start, .. places.Select(place => place < 0 ? "" : Entry.Show(draw[place]))];
        }
    }

    /// <summary>A swept name that is also a fixed column's gets a prefix.</summary>
    private static string[] Header(IReadOnlyDictionary<string, double> point, string[] rest, bool withSize = false)
    {
        IEnumerable<string> swept = point.Keys.Where(name => withSize || name != Sweep.Size)
            .Select(name => name == "method" || rest.Contains(name) ? $"parameter_{name}" : name);
        return ["method", .. swept, .. rest.Select(Text)];
    }

    private static IEnumerable<string> CellFields(string method, IReadOnlyDictionary<string, double> point,
        bool withSize = false) =>
        point.Where(pair => withSize || pair.Key != Sweep.Size).Select(pair => Entry.Show(pair.Value)).Prepend(Text(method));

    private static string Number(double? value) => value is { } known && double.IsFinite(known) ? Entry.Show(known) : "";

    /// <summary>
    /// Keeps a spreadsheet from taking a name for a formula. CsvHelper's own guard would alter negative numbers too.
    /// </summary>
    private static string Text(string text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text;

    private static bool NeedsQuotes(ShouldQuoteArgs args) => args.Field.AsSpan().ContainsAny(Separators);

    private static void Write(Stream stream, IEnumerable<string[]> records)
    {
        using var csv = new CsvWriter(new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true), Configuration);
        foreach (string[] record in records)
        {
            Array.ForEach(record, csv.WriteField);
            csv.NextRecord();
        }
    }
}
