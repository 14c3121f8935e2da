using McRunner.Core.Results;
using McRunner.Reports.Content;
using McRunner.Reports.Text;

namespace McRunner.Reports.Figures;

/// <summary>Intervals one above another: of the methods, of paired differences, and of a vector's elements.</summary>
internal sealed class ComparisonCharts(Study study)
{
    private const int MostQuantities = 3, MostLines = 28;
    private readonly Language say = study.Say;

    private bool OnePoint => study.Means.DistinctBy(row => Study.Key(row.Parameters)).Count() == 1;

    public IEnumerable<Chart> All() => [.. Methods(), .. Differences(), .. Vectors()];

    private static Series Ranges<T>(
        IReadOnlyList<T> lines, Func<T, double?> value, Func<T, double?> lower, Func<T, double?> upper)
    {
        double[] Each(Func<T, double?> part) => [.. lines.Select(line => part(line) ?? double.NaN)];
        return new(Mark.Ranges, null, Each(value), [.. lines.Select((_, at) => (double)at)], Each(lower), Each(upper));
    }

    private static Series Ranges(IReadOnlyList<ResultRow> rows) =>
        Ranges(rows, row => row.Estimate, row => row.Lower, row => row.Upper);

    private static Axis Lines(IEnumerable<string> names) => new(Phrase.Same(""), Categories: [.. names]);

    private string Shown(int some, int all) =>
        some == all ? "" : say[$" Shown are {some} of {all}.", $" Se muestran {some} de {all}."];

    private IEnumerable<Chart> Methods()
    {
        ILookup<string, MethodComparison> all = (OnePoint ? MethodComparison.Of(study) : []).ToLookup(one => one.Row.Quantity);
        foreach (string quantity in Selection.Quantities([.. all.Select(rivals => rivals.Key)], MostQuantities))
        {
            IReadOnlyList<MethodComparison> rivals = Selection.Evenly([.. all[quantity]], MostLines);
            string shown = Shown(rivals.Count, all[quantity].Count());
            Axis methods = Lines(rivals.Select(one => Labels.Method(one.Row.Method)));
            Series[] exact = rivals[0].Row.Exact is { } value ? [new(Mark.Reference, new("exact", "exacto"), [value], [])] : [];
            string some = rivals.All(one => one.Row.Lower is not null) ? "" : say[" where there are any", " cuando los hay"];
            string caption = say[
                $"Estimates of {quantity} by each method, with {study.Level} intervals{some}.",
                $"Estimaciones de {quantity} con cada método, con intervalos del {study.Level}{some}."];
            yield return new(
                "methods", Phrase.Same(caption + shown), new(Phrase.Same(quantity)), methods,
                [Ranges([.. rivals.Select(one => one.Row)]), .. exact])
            { Quantity = quantity };

            MethodComparison[] measured = [.. rivals.Where(one => one.Reduction is > 0 and < double.PositiveInfinity)];
            if (measured.Length > 2)
            {
                yield return Reductions(measured, quantity) with { Quantity = quantity };
            }
        }
    }

    private Chart Reductions(MethodComparison[] rivals, string name)
    {
        string first = Labels.Method(study.Methods[0]);
        Series Dots(Func<MethodComparison, double?> ratio, Phrase label) =>
            Ranges(rivals, ratio, _ => null, _ => null) with { Mark = Mark.Points, Label = study.Timings ? label : null };
        Phrase reduction = new("variance reduction", "reducción de varianza");
        Series[] gains = study.Timings ? [Dots(one => one.Gain, new("relative efficiency", "eficiencia relativa"))] : [];
        return new(
            "reduction",
            new($"Variance reduction for {name} against “{first}” at equal sample size; further right is better.",
                $"Reducción de varianza para {name} respecto de “{first}” a igual tamaño de muestra; mejor "
                    + "cuanto más a la derecha."),
            new(study.Timings ? Phrase.Same("factor") : reduction, Log: true),
            Lines(rivals.Select(one => Labels.Method(one.Row.Method))),
            [Dots(one => one.Reduction, reduction), .. gains, new(Mark.Reference, null, [1], [])]);
    }

    private IEnumerable<Chart> Differences() => study.Run.Results.Comparisons.Where(one => one.Kind != Crossing.Kind)
        .GroupBy(one => one.Quantity).Where(all => all.Count() > 1).Take(MostQuantities).Select(all =>
        {
            IReadOnlyList<Comparison> lines = Selection.Evenly([.. all], MostLines);
            string name = all.Key;
            string caption = say[
                $"Paired differences in {name}, with {study.Level} intervals.",
                $"Diferencias pareadas de {name}, con intervalos del {study.Level}."];
            return new Chart(
                "differences", Phrase.Same(caption + Shown(lines.Count, all.Count())), new(new("difference", "diferencia")),
                Lines(lines.Select(Sides)),
                [Ranges(lines, one => one.Estimate, one => one.Lower, one => one.Upper), new(Mark.Reference, null, [0], [])])
            { Quantity = all.Key };
        });

    /// <summary>What the two sides differ in, then what they share.</summary>
    private string Sides(Comparison pair)
    {
        (ComparisonSide first, ComparisonSide second, Labels names) = (pair.Between[0], pair.Between[1], study.Names);
        string? varied = first.Parameters.Keys.FirstOrDefault(name => first.Parameters[name] != second.Parameters[name]);
        string At(ComparisonSide side) => names.Value(varied!, side.Parameters[varied!]);
        return varied is null
            ? $"{Labels.Method(first.Method)} − {Labels.Method(second.Method)}{Labels.Aside(names.Point(first.Parameters))}"
            : $"{names.Name(varied)}: {At(first)} vs {At(second)}"
                + Labels.Aside(names.Cell(first.Method, first.Parameters, varied));
    }

    /// <summary>A density's vectors are left to its chart of credible intervals.</summary>
    private IEnumerable<Chart> Vectors() => !OnePoint || study.Methods.Count > 1 || study.TargetType == "density" ? []
        : study.Means.GroupBy(row => Study.Family(row.Quantity)).Where(family => family.Count() > 2).Take(MostQuantities)
            .Select(Elements);

    private Chart Elements(IGrouping<string, ResultRow> family)
    {
        IReadOnlyList<(ResultRow Row, double At)> some = Selection.Evenly([.. family.Select((row, at) => (row, at + 1.0))], 500);
        Series ranges = Ranges([.. some.Select(one => one.Row)]);
        double[] places = [.. some.Select(one => one.At)], exact = [.. some.Select(one => one.Row.Exact ?? double.NaN)];
        string name = study.Names.Quantity(family.Key);
        string caption = say[
            $"Estimates for {family.Key}, element by element, with {study.Level} intervals.",
            $"Estimaciones de {family.Key}, elemento a elemento, con intervalos del {study.Level}."];
        Mark mark = some.Count > SweepCharts.MostMarkers ? Mark.Line : Mark.Points;
        Series[] reference = exact.Any(double.IsFinite) ? [new(Mark.Reference, new("exact", "exacto"), places, exact)] : [];
        return new Chart(
            "elements", Phrase.Same(caption + Shown(some.Count, family.Count())), new(new("element", "elemento")),
            new(Phrase.Same(name)),
            [ranges with { Mark = mark, Label = new("estimate", "estimación"), X = places, Y = ranges.X }, .. reference])
        { Quantity = family.Key };
    }
}
