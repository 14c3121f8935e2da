using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Tables;

/// <summary>What all tables of a study share: the columns that name a row, and the limit on their length.</summary>
internal abstract class TableMaker(Study study, int mostRows)
{
    protected const string Dagger = "†";

    protected Study Study => study;

    protected int MostRows => mostRows;

    protected Language Say => study.Say;

    protected Notation Write => study.Write;

    protected Labels Names => study.Names;

    protected string StdError => Say["Std. error", "Error est."];

    protected string IntervalHeader => Say[$"{study.Level} interval", $"Intervalo del {study.Level}"];

    protected string ConciseNote => Say[
        "Brackets hold the Monte Carlo standard error of the last digits.",
        "Entre paréntesis, el error estándar de Monte Carlo de las últimas cifras."];

    protected static string Flag(ResultRow row) => row.Findings.Count > 0 ? Dagger : "";

    protected string FlagNote(IEnumerable<ResultRow> rows) =>
        rows.Any(row => row.Findings.Count > 0) ? Say[" †\u00A0See the findings.", " †\u00A0Véanse los avisos."] : "";

    protected static Column Key<T>(
        IEnumerable<T> rows, string header, Func<T, string> cell, Alignment alignment = Alignment.Left) =>
        Column.Of(rows, header, cell, alignment) with { IsKey = true };

    /// <summary>Sizes to two digits: all with a power of ten, if any needs one.</summary>
    protected Column Sizes<T>(IReadOnlyList<T> rows, string header, Func<T, double?> size)
    {
        bool scientific = rows.Any(row => Notation.NeedsPower(size(row), 2));
        return Column.Of(rows, header, row => Write.Digits(size(row), 2, scientific));
    }

    /// <summary>The method, if there are several, and the swept values.</summary>
    protected IEnumerable<Column> CellKeys(IReadOnlyList<ResultRow> rows, string? without = null) =>
    [
        Key(rows, Say["Method", "Método"], row => study.Methods.Count > 1 ? Labels.Method(row.Method) : ""),
        .. study.Swept.Where(name => name != without)
            .Select(name => Key(rows, Names.Name(name), row => Names.Value(name, row.Parameters[name]), Alignment.Point)),
    ];

    /// <summary>The cell and the quantity, which is left out where the cells tell the rows apart and it never changes.</summary>
    protected IEnumerable<Column> Keys(IReadOnlyList<ResultRow> rows, string? without = null)
    {
        bool needed = study.Quantities.Count > 1 || (study.Methods.Count == 1 && study.Swept.All(name => name == without));
        return CellKeys(rows, without)
            .Append(Key(rows, Say["Quantity", "Magnitud"], row => needed ? Names.Quantity(row.Quantity) : ""));
    }

    protected string? Omitted(int shown, int all, string file = "summary.csv") => shown == all ? null : Say[
        $"Shown are {Write.Count(shown)} of {Write.Count(all)} rows; {file} has them all.",
        $"Se muestran {Write.Count(shown)} de {Write.Count(all)} filas; {file} las recoge todas."];
}
