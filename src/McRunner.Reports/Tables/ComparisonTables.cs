using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Tables;

/// <summary>The tables that set cells against each other.</summary>
internal sealed class ComparisonTables(Study study, int mostRows) : TableMaker(study, mostRows)
{
    public IEnumerable<Table> All() => new[] { Crossings(), Methods(), Differences(), Slopes() }.OfType<Table>();

    private Table? Methods()
    {
        var all = MethodComparison.Of(Study).ToDictionary(one => one.Row);
        IReadOnlyList<ResultRow> rows = Selection.Rows([.. all.Keys], MostRows);

        // Times make the table wide, so the actual error then stays only for rules that have no other.
        bool showActual = rows.Any(row => row.Exact is not null) && (!Study.Timings || rows.Any(row => row.StdError is null));
        Column[] measures =
        [
            Sizes(rows, StdError, row => row.StdError),
            Sizes(rows, Say["Actual error", "Error real"], row => showActual ? row.Estimate - row.Exact : null),
            Ratios(rows, Say["Variance reduction", "Reducción de varianza"], row => all[row].Reduction),
            Column.Of(rows, Say["Time (s)", "Tiempo (s)"], row => Write.Digits(all[row].Seconds, 2)),
            Sizes(rows, Say["Efficiency", "Eficiencia"], row => all[row].Efficiency),
            Ratios(rows, Say["Relative", "Relativa"], row => all[row].Gain),
        ];
        if (rows.All(row => row is { StdError: null, Exact: null }))
        {
            return null;
        }

        string first = Labels.Method(Study.Methods[0]);
        string notes = !rows.Any(row => all[row].Reduction is not null) ? "" : Say[
            $"The variance reduction is the variance of “{first}” over that of the method, at equal sample size. ",
            $"La reducción de varianza es la varianza de “{first}” entre la del método, a igual tamaño de muestra. "];
        notes += !showActual ? "" : Say[
            "The actual error is the estimate minus the exact value. ", "El error real es la estimación menos el valor exacto. "];
        notes += !Study.Timings ? "" : Say[
            $"Efficiency is 1/(variance × processor time), also given relative to “{first}”; it depends on the machine.",
            $"La eficiencia es 1/(varianza × tiempo de procesador), y se da también relativa a “{first}”; "
                + "depende de la máquina."];
        return new(
            "methods", Say["Comparison of the methods", "Comparación de los métodos"], notes.TrimEnd() + FlagNote(rows),
            Omitted(rows.Count, all.Count), [.. Keys(rows), .. measures]);
    }

    private Column Ratios(IReadOnlyList<ResultRow> rows, string header, Func<ResultRow, double?> ratio)
    {
        bool scientific = rows.Any(row => Notation.NeedsPower(ratio(row), 3));
        return Column.Of(rows, header, row => ratio(row) switch
        {
            null => Notation.Unknown,
            1 => "1" + Flag(row),
            var other => Write.Digits(other, 3, scientific) + Flag(row),
        });
    }

    private Table? Differences()
    {
        Comparison[] all = [.. Study.Run.Results.Comparisons.Where(one => one.Kind != Crossing.Kind)];
        IReadOnlyList<Comparison> rows = Selection.Evenly(all, MostRows);
        string Side(Comparison one, int side) => Names.Cell(one.Between[side].Method, one.Between[side].Parameters);
        return all.Length == 0 ? null : new(
            "differences", Say["Paired differences", "Diferencias pareadas"],
            Say[
                "The first minus the second, on common random numbers; the error allows for their correlation.",
                "El primero menos el segundo, con números aleatorios comunes; el error tiene en cuenta su correlación."],
            Omitted(rows.Count, all.Length, "results.json"),
            [
                Key(rows, Say["Quantity", "Magnitud"], one => Study.Quantities.Count > 1 ? Names.Quantity(one.Quantity) : ""),
                Key(rows, Say["First", "Primero"], one => Side(one, 0)), Key(rows, Say["Second", "Segundo"], one => Side(one, 1)),
                .. Values(rows, Say["Difference", "Diferencia"]),
            ]);
    }

    private Table? Crossings()
    {
        Crossing[] all = [.. Crossing.Of(Study)];
        IReadOnlyList<Crossing> rows = Selection.Evenly(all, MostRows);
        return all.Length == 0 ? null : new(
            "crossings", Say["Crossings of the Binder cumulant", "Cruces del cumulante de Binder"],
            Say["They approach the critical point as the lattices grow.", "Se acercan al punto crítico al crecer las redes."],
            Omitted(rows.Count, all.Length, "results.json"),
            [
                Key(rows, Say["Case", "Caso"], one => Names.Cell(one.First.Method, one.First.Parameters, one.Across)),
                Key(rows, Names.Name(all[0].Across), one => Say.List([Write.Short(one.Smaller), Write.Short(one.Larger)])),
                .. Values([.. rows.Select(one => one.Value)], Names.Name(all[0].Along)),
            ]);
    }

    private Column[] Values(IReadOnlyList<Comparison> rows, string header) =>
    [
        Column.Of(rows, header, one => Write.Rounded(one.Estimate, one.StdError)),
        Sizes(rows, StdError, one => one.StdError),
        Column.Of(rows, IntervalHeader, one => Write.Interval(one.Lower, one.Upper, one.StdError), Alignment.Comma),
    ];

    private Table? Slopes()
    {
        IReadOnlyList<ErrorDecay> all = ErrorDecay.Of(Study), fits = Selection.Evenly(all, MostRows);
        return all.Count == 0 ? null : new(
            "slopes", Say["Rate of convergence", "Velocidad de convergencia"],
            Say[
                "The slope of log error against log n, by least squares; plain Monte Carlo gives −0.5.",
                "Pendiente del logaritmo del error frente a log n, por mínimos cuadrados; Monte Carlo simple da −0.5."],
            fits.Count == all.Count
                ? null
                : Say[$"Shown are {fits.Count} of {all.Count} fits.", $"Se muestran {fits.Count} de {all.Count} ajustes."],
            [
                .. Keys([.. fits.Select(fit => fit.First)], Study.Size),
                Column.Of(fits, Say["Slope", "Pendiente"], fit => Write.Fixed(fit.Slope, 3)),
                Column.Of(fits, StdError, fit => fit.SlopeError < 0.001 ? "< 0.001" : Write.Fixed(fit.SlopeError, 3)),
            ]);
    }
}
