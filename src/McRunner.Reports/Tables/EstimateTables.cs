using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Tables;

/// <summary>The estimates, and apart from them the quantiles of the target.</summary>
internal sealed class EstimateTables(Study study, int mostRows) : TableMaker(study, mostRows)
{
    private const int MostAcross = 9;

    public Table Estimates() =>
        Study.Means.Count > MostRows && Study.MainQuantities.Count is > 1 and <= MostAcross ? Across() : Down();

    public Table? Quantiles()
    {
        ResultRow[] all = [.. Study.Rows.Where(row => Study.Quantile(row.Quantity) is not null)];
        if (all.Length == 0)
        {
            return null;
        }

        (string Of, double Probability) Parts(ResultRow row) => Study.Quantile(row.Quantity)!.Value;
        var levels = Selection.Evenly([.. all.Select(row => Parts(row).Probability).Distinct().Order()], MostAcross);
        var lines = Selection.Evenly([.. all.GroupBy(row => (Study.Cell(row), Parts(row).Of))], MostRows);
        ResultRow[] firsts = [.. lines.Select(line => line.First())];
        ResultRow[] shown = [.. lines.SelectMany(line => line).Where(row => levels.Contains(Parts(row).Probability))];
        string notes = Say[
            "They describe the spread of the distribution itself: two of them bound a credible interval, which more "
                + "draws do not narrow. ",
            "Describen la dispersión de la propia distribución: dos de ellos delimitan un intervalo de credibilidad, que no se "
                + "estrecha con más muestras. "];
        return new(
            "quantiles", Say["Quantiles of the target", "Cuantiles de la distribución objetivo"],
            notes + ConciseNote + FlagNote(shown),
            Omitted(shown.Length, all.Length),
            [
                .. CellKeys(firsts), Key(firsts, Say["Quantity", "Magnitud"], row => Names.Quantity(Parts(row).Of)),
                .. levels.Select(level => Column.Of(
                    lines, Study.Percent(level), line => Concise(line.FirstOrDefault(row => Parts(row).Probability == level)))),
            ]);
    }

    /// <summary>A line for each row.</summary>
    private Table Down()
    {
        IReadOnlyList<ResultRow> rows = Selection.Rows(Study.Means, MostRows);
        bool sizesDiffer = !Study.Swept.Contains(Study.Size) && rows.DistinctBy(row => row.N).Count() > 1;
        string notes = Say[
            "The standard error and the interval measure the Monte Carlo error alone.",
            "El error estándar y el intervalo miden solo el error de Monte Carlo."];
        Prose title = Study.Quantities is [var only] && rows.Count > 1
            ? Names.Marked(Say["Estimates of ", "Estimaciones de "] + only, only)
            : Say["Estimates", "Estimaciones"];
        return new(
            "estimates", title, (rows.Any(row => row.Lower is not null) ? notes : "") + FlagNote(rows),
            Omitted(rows.Count, Study.Means.Count),
            [
                .. Keys(rows),
                Column.Of(rows, "n", row => sizesDiffer ? Write.Count(row.N) : ""),
                Column.Of(
                    rows, Say["Estimate", "Estimación"], row => Write.Rounded(row.Estimate, Study.Resolution(row)) + Flag(row)),
                Study.Quantities.Count == 1 ? Sizes(rows, StdError, row => row.StdError)
                    : Column.Of(rows, StdError, row => Write.Digits(row.StdError, 2)),
                Column.Of(
                    rows, IntervalHeader, row => Write.Interval(row.Lower, row.Upper, Study.Resolution(row)), Alignment.Comma),
                Column.Of(rows, Say["Exact", "Exacto"], row => Write.Rounded(row.Exact, Study.Resolution(row))),
            ]);
    }

    /// <summary>A line for each cell and a column for each quantity, which suits a long sweep.</summary>
    private Table Across()
    {
        var cells = Study.Means.ToLookup(Study.Cell);
        IReadOnlyList<ResultRow> firsts = Selection.Evenly([.. cells.Select(cell => cell.First())], MostRows);
        ResultRow[] shown =
            [.. firsts.SelectMany(first => cells[Study.Cell(first)]).Where(row => Study.MainQuantities.Contains(row.Quantity))];
        string rest = Say[
            "summary.csv has every quantity, with its interval and any exact value.",
            "summary.csv recoge todas las magnitudes, con sus intervalos y los valores exactos conocidos."];
        return new(
            "estimates", Say["Estimates", "Estimaciones"], ConciseNote + FlagNote(shown),
            Omitted(firsts.Count, cells.Count) ?? rest,
            [
                .. CellKeys(firsts),
                .. Study.MainQuantities.Select(quantity => Column.Of(
                    firsts, Names.Symbol(quantity), first =>
                        Concise(cells[Study.Cell(first)].FirstOrDefault(row => row.Quantity == quantity)))),
            ]);
    }

    private string Concise(ResultRow? row) => row is null ? Notation.Unknown
        : (row.StdError > 0 ? Write.Concise(row.Estimate, row.StdError) : Write.Rounded(row.Estimate, Study.Resolution(row)))
            + Flag(row);
}
