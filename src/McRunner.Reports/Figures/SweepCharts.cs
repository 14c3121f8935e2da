using McRunner.Core.Results;
using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Figures;

/// <summary>
/// Estimates along a sweep, with a curve for each method and each value of the other parameters; errors against n.
/// </summary>
internal sealed class SweepCharts(Study study)
{
    /// <summary>More points than this are drawn as a curve within a band.</summary>
    public const int MostMarkers = 60;
    private const int MostQuantities = 6, MostCurves = 8, MostPoints = 1000;
    private readonly Language say = study.Say;
    private readonly IReadOnlyList<string> quantities = Selection.Quantities(study.MainQuantities, MostQuantities);

    /// <summary>The parameter with the most values; n only if nothing else varies.</summary>
    public string? Along { get; } = study.Swept
        .Select(name =>
            (Name: name, Count: study.Means.Select(row => row.Parameters[name]).Where(double.IsFinite).Distinct().Count()))
        .Where(one => one.Count > 1).OrderBy(one => (one.Name != Study.Size, one.Count)).LastOrDefault().Name;

    public string? Omitted => Along is null || quantities.Count == study.MainQuantities.Count ? null : say[
        $"{quantities.Count} of the {study.Quantities.Count} quantities are drawn along the sweep; summary.csv has them all.",
        $"Se dibujan a lo largo del barrido {quantities.Count} de las {study.Quantities.Count} magnitudes; "
            + "summary.csv las recoge todas."];

    public IEnumerable<Chart> All() => Along is null ? []
    : [
        .. ErrorDecay.Of(study).GroupBy(fit => fit.First.Quantity).Where(fits => quantities.Contains(fits.Key))
            .Select(fits => Errors([.. fits])),
        .. quantities.Select(quantity => Estimates(quantity, Along, _ => true)),
        .. quantities.Take(study.Methods.Count > 1 && Along != Study.Size ? 1 : 0).Select(quantity => Rivals(quantity, Along))
            .OfType<Chart>(),
        .. Crossing.Best(study).Where(crossing => crossing.Along == Along).Take(1).Select(CloseUp).OfType<Chart>(),
    ];

    public bool HasExactCurves(string? quantity) =>
        study.Run.Plots.Curves.Any(curve => curve.Quantity == quantity && curve.Along == Along);

    private static double[] Values(IEnumerable<ResultRow> rows, Func<ResultRow, double?> value) =>
        [.. rows.Select(row => value(row) ?? double.NaN)];

    /// <summary>Whether positive values are spread more evenly on a logarithmic axis.</summary>
    private static bool IsGeometric(IEnumerable<double> values, double leastRatio)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Distinct().Order()];
        return sorted is [> 0 and var least, .., var most] && most >= leastRatio * least
            && sorted[(sorted.Length - 1) / 2] - least < 0.25 * (most - least);
    }

    private static ResultRow[][] Curves(IEnumerable<ResultRow> rows, string parameter) =>
    [
        .. rows.Where(row => double.IsFinite(row.Parameters[parameter])).OrderBy(row => row.Parameters[parameter])
            .GroupBy(row => (row.Method, Study.Key(row.Parameters, parameter))).Select(curve => curve.ToArray()),
    ];

    private static Axis Across(IEnumerable<ResultRow> rows, string parameter) =>
        new(Phrase.Same(parameter), IsGeometric(rows.Select(row => row.Parameters[parameter]), 8));

    /// <summary>Each method's error along the sweep, which the estimates' own scale would hide.</summary>
    private Chart? Rivals(string quantity, string parameter)
    {
        ResultRow[] rows = [.. study.Means.Where(row => row.Quantity == quantity && ErrorDecay.Error(row) > 0)];
        ResultRow[][] all = Curves(rows, parameter);
        Series[] curves = [.. Selection.Evenly(all, MostCurves).Select(curve => Curve(curve, parameter) with
        {
            Y = Values(Selection.Evenly(curve, MostPoints), ErrorDecay.Error), Lower = null, Upper = null,
        })];
        string caption = say[
            $"Standard error of {quantity} against {parameter}, for each method.",
            $"Error estándar de {quantity} frente a {parameter}, para cada método."];
        bool anyActual = rows.Any(row => row.StdError is null);
        caption += ActualNote(anyActual) + Shown(curves.Length, all.Length);
        return all.Length < 2 ? null
            : new("rivals", Phrase.Same(caption), Across(rows, parameter), ErrorAxis(anyActual), curves) { Quantity = quantity };
    }

    private static Axis ErrorAxis(bool anyActual) =>
        new(anyActual ? Phrase.Same("error") : new("standard error", "error estándar"), Log: true);

    private string ActualNote(bool anyActual) => !anyActual ? "" : say[
        " A rule without a standard error shows its distance from the exact value, where that exceeds rounding.",
        " Una regla sin error estándar muestra su distancia al valor exacto, cuando supera el redondeo."];

    /// <summary>The few points around a crossing, where the whole sweep is too coarse to show it.</summary>
    private Chart? CloseUp(Crossing crossing)
    {
        const int near = 4;
        double[] grid = [.. study.Means.Select(row => row.Parameters[crossing.Along]).Distinct()
            .OrderBy(value => Math.Abs(value - crossing.Value.Estimate!.Value))];
        Chart chart = Estimates(crossing.Value.Quantity, crossing.Along, grid.Take(near).Contains);
        Phrase lead = new("Close-up of the crossings.", "Detalle de los cruces.");
        return grid.Length < 2 * near ? null : chart with { Kind = "crossing", Caption = lead + chart.Caption };
    }

    private Chart Estimates(string quantity, string parameter, Func<double, bool> within)
    {
        ResultRow[] rows = [.. study.Means.Where(row => row.Quantity == quantity && within(row.Parameters[parameter]))];
        ResultRow[][] all = Curves(rows, parameter);
        IReadOnlyList<ResultRow[]> curves = Selection.Evenly(all, MostCurves);
        Series[] crossings = [.. Crossings(quantity, parameter)];
        string intervals = !rows.Any(row => row.Lower is not null) ? "" : say[
            $", with {study.Level} intervals", $", con intervalos del {study.Level}"];
        double span = rows.Max(row => row.Estimate) - rows.Min(row => row.Estimate) ?? 0;
        intervals += intervals != "" && rows.All(row => !(row.Upper - row.Lower > span / 40))
            ? say[" smaller than the markers", " menores que los símbolos"]
            : "";
        string caption = say[
            $"Estimates of {quantity} against {parameter}{intervals}.",
            $"Estimaciones de {quantity} frente a {parameter}{intervals}."]
            + (crossings.Length == 0
                ? ""
                : say[" Upright lines mark where the curves cross.", " Las verticales señalan los cruces de las curvas."])
            + Shown(curves.Count, all.Length)
            + (all.Sum(curve => curve.Length) == rows.Length
                ? ""
                : say[$" Infinite {parameter} is left out.", $" Se omite {parameter} infinito."]);
        return new(
            "sweep", Phrase.Same(caption), Across(rows, parameter),
            new(Phrase.Same(quantity), rows.All(row => row.Estimate > 0) && IsGeometric(Values(rows, row => row.Estimate), 1000)),
            [.. curves.Select(curve => Curve(curve, parameter)), .. Exact(curves, parameter), .. crossings])
        { Quantity = quantity };
    }

    private string Shown(int some, int all) =>
        some == all ? "" : say[$" Shown are {some} of {all} curves.", $" Se muestran {some} de {all} curvas."];

    private Series Curve(ResultRow[] curve, string parameter)
    {
        IReadOnlyList<ResultRow> rows = Selection.Evenly(curve, MostPoints);
        string label = study.Names.Cell(rows[0].Method, rows[0].Parameters, parameter);
        label = label == "" && rows.Any(row => row.Exact is not null) ? say["estimate", "estimación"] : label;
        return new(
            rows.Count > MostMarkers ? Mark.Line : Mark.Points, label == "" ? null : Phrase.Same(label),
            Values(rows, row => row.Parameters[parameter]),
            Values(rows, row => row.Estimate), Values(rows, row => row.Lower), Values(rows, row => row.Upper));
    }

    /// <summary>The stored exact curves; failing those, the rows' exact values joined by lines.</summary>
    private IEnumerable<Series> Exact(IReadOnlyList<ResultRow[]> curves, string parameter)
    {
        Phrase? label = new("exact", "exacto");
        foreach (ResultRow[] rows in curves.DistinctBy(rows => Study.Key(rows[0].Parameters, parameter)))
        {
            ExactCurve? fine =
                study.Run.Plots.Curves.FirstOrDefault(curve => curve.Quantity == rows[0].Quantity && curve.Along == parameter
                    && curve.Fixed.All(pair => rows[0].Parameters.GetValueOrDefault(pair.Key, pair.Value) == pair.Value));
            IReadOnlyList<ResultRow> some = Selection.Evenly(rows, MostPoints);
            if (fine is not null || some.Any(row => row.Exact is not null))
            {
                yield return new(
                    Mark.Reference, label, fine?.X ?? Values(some, row => row.Parameters[parameter]),
                    fine?.Y ?? Values(some, row => row.Exact));
                label = null;
            }
        }
    }

    private IEnumerable<Series> Crossings(string quantity, string parameter) => Crossing.Of(study)
        .Where(crossing => crossing.Value.Quantity == quantity && crossing.Along == parameter).Take(MostCurves)
        .Select((crossing, at) =>
            new Series(Mark.Reference, at == 0 ? new("crossing", "cruce") : null, [crossing.Value.Estimate!.Value], []));

    private Chart Errors(ErrorDecay[] all)
    {
        IReadOnlyList<ErrorDecay> fits = Selection.Evenly(all, MostCurves);
        string name = all[0].First.Quantity;
        bool anyActual = fits.Any(fit => fit.IsActual);
        string caption = say[
            $"Standard error of {name} against n, on logarithmic axes, with least-squares lines and their slopes.",
            $"Error estándar de {name} frente a n, en ejes logarítmicos, con las rectas de mínimos cuadrados y sus pendientes."];
        caption += ActualNote(anyActual);
        Phrase Label(ErrorDecay fit) => Phrase.Same(Labels.Commas(
            study.Names.Cell(fit.First.Method, fit.First.Parameters, Study.Size),
            say["slope ", "pendiente "] + study.Write.Fixed(fit.Slope, 2)));
        return new(
            "error", Phrase.Same(caption + Shown(fits.Count, all.Length)), new(Phrase.Same("n"), Log: true),
            ErrorAxis(anyActual),
            [
                .. fits.Select(fit => new Series(Mark.Points, Label(fit), fit.Sizes, fit.Errors)),
                .. fits.Select(
                    fit => new Series(
                        Mark.Reference, null, [fit.Sizes[0], fit.Sizes[^1]],
                        [fit.Fitted(fit.Sizes[0]), fit.Fitted(fit.Sizes[^1])])),
            ])
        { Quantity = name };
    }
}
