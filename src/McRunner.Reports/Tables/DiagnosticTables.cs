using McRunner.Numerics.Distributions;
using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Tables;

/// <summary>The evidence for the error bars, and the price of smaller ones.</summary>
internal sealed class DiagnosticTables(Study study, int mostRows) : TableMaker(study, mostRows)
{
    private static readonly string[] OverReplicates = ["bias", "empirical_se", "rmse", "coverage"];

    /// <summary>These describe a cell's sampler, and are the same for all its quantities.</summary>
    private static readonly string[] OfSampler =
    [
        "acceptance_rate", "divergences", "step_size", "leapfrog_steps", "bound", "log_bound", "swap_rate", "round_trips",
        "flips_per_sweep",
    ];

    /// <summary>The contract's diagnostics, in the order shown: a header in each language, and what the header means.</summary>
    private static readonly (string Name, string En, string Es, string MeansEn, string MeansEs)[] Known =
    [
        ("sd", "SD", "DE", "standard deviation of the output under the target",
            "desviación estándar de la salida bajo el objetivo"),
        ("ess", "ESS", "TME", "effective sample size", "tamaño muestral efectivo"),
        ("ess_tail", "Tail ESS", "TME en colas", "", ""),
        ("rhat", "R-hat", "R-hat", "near 1 when the chains agree", "próximo a 1 si las cadenas concuerdan"),
        ("tau", "τ", "τ", "integrated autocorrelation time", "tiempo de autocorrelación integrado"),
        ("acceptance_rate", "Acceptance", "Aceptación", "", ""),
        ("divergences", "Divergences", "Divergencias", "", ""),
        ("step_size", "Step size", "Paso", "", ""),
        ("leapfrog_steps", "Leapfrog steps", "Pasos por muestra", "", ""),
        ("bound", "Bound", "Cota", "", ""),
        ("log_bound", "Log bound", "Log cota", "", ""),
        ("pareto_k", "Pareto k", "k de Pareto", "tail shape, above 0.5 for an infinite variance",
            "forma de la cola, mayor que 0.5 si la varianza es infinita"),
        ("swap_rate", "Swap rate", "Intercambio", "", ""),
        ("round_trips", "Round trips", "Idas y vueltas", "", ""),
        ("flips_per_sweep", "Flips per sweep", "Inversiones por barrido", "", ""),
    ];

    /// <summary>The name of every diagnostic that a built-in method may give.</summary>
    public static IEnumerable<string> DiagnosticNames =>
        Known.Select(known => known.Name).Concat(OverReplicates.SelectMany(name => new[] { name, name + "_se" }));

    public IEnumerable<Table> All() => new[] { Replicates(), Diagnostics(), Samplers(), AnotherDigit() }.OfType<Table>();

    private static double? Of(ResultRow row, string name) => row.Diagnostics.GetValueOrDefault(name);

    private static IEnumerable<string> Given(ResultRow row) =>
        row.Diagnostics.Where(pair => pair.Value is not null).Select(pair => pair.Key);

    private static bool IsOfQuantity(string name) =>
        !OfSampler.Contains(name) && !OverReplicates.Any(over => name == over || name == over + "_se");

    private Table? Replicates()
    {
        ResultRow[] all = [.. Study.Means.Where(row => OverReplicates.Any(name => Of(row, name) is not null))];
        IReadOnlyList<ResultRow> rows = Selection.Rows(all, MostRows);
        string notes = Say[
            "The empirical standard error is the scatter of single replicates' estimates",
            "El error estándar empírico es la dispersión de las estimaciones de las réplicas"];
        notes += !rows.Any(row => Of(row, "coverage") is not null) ? ". " : Say[
            $"; coverage is the share of their {Study.Level} intervals that contain the exact value. ",
            $"; la cobertura es la fracción de sus intervalos del {Study.Level} que contienen el valor exacto. "];
        return all.Length == 0 ? null : new(
            "replicates", Say["Performance over replicates", "Comportamiento entre réplicas"], notes + ConciseNote,
            Omitted(rows.Count, all.Length),
            [
                .. Keys(rows), Column.Of(rows, Say["Replicates", "Réplicas"], row => Write.Count(row.Replications)),
                Statistic(rows, "bias", Say["Bias", "Sesgo"]),
                Statistic(rows, "empirical_se", Say["Empirical std. error", "Error est. empírico"]),
                Statistic(rows, "rmse", Say["RMSE", "RECM"]), Statistic(rows, "coverage", Say["Coverage", "Cobertura"]),
            ]);
    }

    /// <summary>Values with their own errors: all with a power of ten, if any needs one.</summary>
    private Column Statistic(IReadOnlyList<ResultRow> rows, string name, string header)
    {
        bool scientific = rows.Any(row => Notation.NeedsPowerWithError(Of(row, name), Of(row, name + "_se")));
        return Column.Of(rows, header, row => Of(row, name + "_se") > 0
            ? Write.Concise(Of(row, name), Of(row, name + "_se"), scientific)
            : Write.Digits(Of(row, name), 3, scientific));
    }

    private Table? Diagnostics()
    {
        ResultRow[] all = [.. Study.Means.Where(row => Given(row).Any(IsOfQuantity))];

        // Of a long sweep, each cell's least well sampled quantity says more than every quantity of a few cells.
        bool worstOnly = all.Length > MostRows && Study.Swept.Count > 0 && Study.Quantities.Count > 1
            && all.Any(row => Of(row, "tau") is not null);
        IReadOnlyList<ResultRow> rows = worstOnly
            ? Selection.Evenly(
                [.. all.GroupBy(Study.Cell).Select(cell => cell.MinBy(row => Of(row, "ess") ?? double.MaxValue)!)], MostRows)
            : Selection.Rows(all, MostRows);
        string[] names = [.. rows.SelectMany(Given).Distinct().Where(IsOfQuantity)];
        var known = Known.Where(one => names.Contains(one.Name)).ToArray();
        string glossary = string.Join("; ", known.Where(one => one.MeansEn != "")
            .Select(one => $"{Say[one.En, one.Es]}: {Say[one.MeansEn, one.MeansEs]}"));
        string title = Say["Diagnostics", "Diagnósticos"] + (worstOnly
            ? Say[
                " of each case's quantity with the fewest effective draws",
                " de la magnitud con menos muestras efectivas en cada caso"]
            : "");
        return all.Length == 0 ? null : new(
            "diagnostics", title, glossary == "" ? "" : glossary + ".", Omitted(rows.Count, all.Length),
            [
                .. Keys(rows),
                .. known.Select(one => Column.Of(rows, Say[one.En, one.Es], row => Diagnostic(row, one.Name, rows))),
                .. names.Except(known.Select(one => one.Name))
                    .Select(name => Column.Of(rows, name, row => Diagnostic(row, name, rows))),
            ]);
    }

    private Table? Samplers()
    {
        ResultRow[] all = [.. Study.Means.Where(row => Given(row).Any(OfSampler.Contains)).DistinctBy(Study.Cell)];
        IReadOnlyList<ResultRow> rows = Selection.Rows(all, MostRows);
        IEnumerable<Column> columns = Known.Where(one => OfSampler.Contains(one.Name))
            .Select(one => Column.Of(rows, Say[one.En, one.Es], row => Diagnostic(row, one.Name, rows)));
        return all.Length == 0 ? null : new(
            "sampling", Say["Behaviour of the sampler", "Comportamiento del muestreo"], "", Omitted(rows.Count, all.Length),
            [.. CellKeys(rows), .. columns]);
    }

    private string Diagnostic(ResultRow row, string name, IReadOnlyList<ResultRow> rows) => name switch
    {
        "rhat" or "acceptance_rate" or "swap_rate" when Of(row, name) is not (> 0 and < 0.01) => Write.Fixed(Of(row, name), 3),
        "pareto_k" => Write.Fixed(Of(row, name), 2),
        "ess" when rows.Any(other => Of(other, name) >= 1e10) => Write.Digits(Of(row, name), 3, scientific: true),
        "ess" or "ess_tail" or "round_trips" or "divergences" => Write.Count(Of(row, name)),
        "bound" or "log_bound" => Write.Digits(Of(row, name), 5),
        _ => Write.Digits(Of(row, name), 3),
    };

    /// <summary>
    /// For a half-width ε and σ² = n SE²: n = (zσ/ε)² by the normal law, and σ²/(αε²) by Chebyshev's inequality.
    /// </summary>
    private Table? AnotherDigit()
    {
        bool overSize = Study.Swept.Contains(Study.Size);
        ResultRow[] sound = [.. Study.Means.Where(row => row is { StdError: > 0, Findings.Count: 0 } && row.Upper > row.Lower)];

        // The factor is nearly the same for all quantities, so a few stand for the rest.
        IReadOnlyList<string> some =
            [.. sound.Select(row => row.Quantity).DistinctBy(Study.Family).Take(Study.Methods.Count > 1 ? 1 : 3)];
        ResultRow[] all = [.. sound.Where(row => some.Contains(row.Quantity))
            .GroupBy(row => (row.Method, row.Quantity)).Select(rows => rows.MaxBy(row => (overSize ? row.N : 0, row.StdError))!)];
        IReadOnlyList<ResultRow> rows = Selection.Evenly(all, MostRows / 3);
        double confidence = Study.Run.Plots.Confidence, normal = CriticalValues.Student(confidence, double.PositiveInfinity);
        double Wanted(ResultRow row) => (row.Upper!.Value - row.Lower!.Value) / 20;
        double? Needed(ResultRow row, double factor) => row.N * Math.Pow(factor * row.StdError!.Value / Wanted(row), 2);
        string notes = Say[
            $"The n per replicate that would make the {Study.Level} interval ten times narrower, by the normal "
                + "approximation and by Chebyshev's inequality, if the error falls as 1/√n.",
            $"El n por réplica que haría diez veces más estrecho el intervalo del {Study.Level}, según la "
                + "aproximación normal y según la desigualdad de Chebyshev, si el error decrece como 1/√n."];
        notes += !Study.Run.Plots.Methods.Any(method => method.Sampler == "sobol") ? ""
            : Say[" Sobol points usually need far fewer.", " Con puntos de Sobol suelen bastar muchos menos."];
        notes += Study.Swept.All(name => name == Study.Size) ? ""
            : Say[
                " Each line is for the sweep point with the largest error.", " Cada línea corresponde al punto con mayor error."];
        return all.Length == 0 ? null : new(
            "precision", Say["The cost of another digit", "El coste de una cifra más"], notes,
            rows.Count == all.Length
                ? null
                : Say[$"Shown are {rows.Count} of {all.Length} cases.", $"Se muestran {rows.Count} de {all.Length} casos."],
            [
                .. Keys(rows, Study.Size), Column.Of(rows, Say["n used", "n usado"], row => Write.Count(row.N)),
                Sizes(rows, Say["Half-width sought", "Semiamplitud buscada"], row => Wanted(row)),
                Sizes(rows, "n, normal", row => Needed(row, normal)),
                Sizes(rows, "n, Chebyshev", row => Needed(row, 1 / Math.Sqrt(1 - confidence))),
            ]);
    }
}
