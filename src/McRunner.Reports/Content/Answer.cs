using McRunner.Reports.Text;

namespace McRunner.Reports.Content;

/// <summary>An estimate with its error, set apart at the top of a report, and a sentence on it.</summary>
internal sealed record Headline(string Label, string Value, string Detail);

/// <summary>What a reader in a hurry needs: the leading estimates, and a paragraph on the rest.</summary>
internal sealed class Answer(Study study)
{
    private const int MostHeadlines = 10, MostDifferences = 3;
    private readonly Language say = study.Say;
    private readonly Notation write = study.Write;

    public IReadOnlyList<Headline> Headlines => [.. Critical, .. Leading().Select(Of), .. FewDifferences().Select(Of)];

    /// <summary>The critical point, where Binder cumulants cross.</summary>
    public IEnumerable<Headline> Critical => Crossing.Best(study).Take(MostHeadlines).Select(Of);

    public Prose Summary =>
        Prose.Join(Extent(), Errors() ?? "", Posterior() ?? "", BestMethod() ?? "", Agreement() ?? "", Trust());

    /// <summary>All rows if they are few; of a sweep over n alone, those of the largest n.</summary>
    private IReadOnlyList<ResultRow> Leading()
    {
        IReadOnlyList<ResultRow> rows = study.Means;
        if (study.Swept is [Study.Size])
        {
            double largest = rows.Max(row => row.Parameters[Study.Size]);
            rows = [.. rows.Where(row => row.Parameters[Study.Size] == largest)];
        }

        return rows.Count <= MostHeadlines ? rows : [];
    }

    private Comparison[] FewDifferences() =>
        study.Run.Results.Comparisons.Where(one => one.Kind != Crossing.Kind).ToArray() is { Length: <= MostDifferences } few
            ? few
            : [];

    private Headline Of(Comparison pair) => new(
        say["Paired difference in ", "Diferencia pareada de "] + study.Names.InSentence(pair.Quantity),
        write.PlusMinus(pair.Estimate, pair.StdError),
        string.Join(say[" minus ", " menos "], pair.Between.Select(side => $"“{study.Names.Cell(side.Method, side.Parameters)}”"))
            + "; " + Interval(pair.Lower, pair.Upper, pair.StdError));

    private Headline Of(ResultRow row)
    {
        double? error = Study.Resolution(row);
        string?[] details =
        [
            row.Lower is null ? say["no error estimate", "sin estimación del error"] : Interval(row.Lower, row.Upper, error),
            row.Exact is null ? null : say["exact value ", "valor exacto "] + write.Rounded(row.Exact, error),
            row.Findings.Count == 0 ? null : say["see the findings", "véanse los avisos"],
        ];
        string value = row.StdError > 0 ? write.PlusMinus(row.Estimate, row.StdError) : write.Rounded(row.Estimate, error);
        return new(study.Names.Row(row), value, string.Join("; ", details.OfType<string>()));
    }

    private Headline Of(Crossing crossing)
    {
        (Comparison value, Labels names) = (crossing.Value, study.Names);
        string sizes =
            $"{names.Name(crossing.Across)} = {say.List([write.Short(crossing.Smaller), write.Short(crossing.Larger)])}";
        return new(
            $"{Language.Capital(crossing.Name(study))} {names.Name(crossing.Along)}"
                + Labels.Aside(names.Cell(crossing.First.Method, crossing.First.Parameters, crossing.Across)),
            write.PlusMinus(value.Estimate, value.StdError),
            Interval(value.Lower, value.Upper, value.StdError) + say[
                $"; where the Binder cumulants of {sizes} cross; the error leaves out the shift due to finite size",
                $"; cruce de los cumulantes de Binder de {sizes}; el error no incluye el desplazamiento por tamaño finito"]);
    }

    private string Interval(double? lower, double? upper, double? error) =>
        say[$"{study.Level} interval ", $"intervalo del {study.Level} "] + write.Interval(lower, upper, error);

    private Prose? Extent()
    {
        if (Leading().Count == study.Means.Count)
        {
            return null;
        }

        int points = study.Means.DistinctBy(row => Study.Key(row.Parameters)).Count();
        string what = study.Quantities.Count == 1 ? study.Quantities[0]
            : write.Count(study.Quantities.Count) + say[" quantities", " magnitudes"];
        string swept = study.Swept is [var only] ? only : say.List(study.Swept.Select(study.Names.Name));
        string count = write.Count(points);
        string at = points == 1 ? ""
            : study.Swept.Count == 1 ? say[$" at {count} values of {swept}", $" en {count} valores de {swept}"]
            : say[$" at {count} combinations of {swept}", $" en {count} combinaciones de {swept}"];
        string by = study.Methods.Count == 1
            ? ""
            : say[$" by {study.Methods.Count} methods", $" con {study.Methods.Count} métodos"];
        return study.Names.Marked(
            say[$"Table 1 summarises the estimates of {what}{at}{by}.", $"La tabla 1 resume las estimaciones de {what}{at}{by}."],
            study.Quantities.Count == 1 ? [what, swept] : [swept]);
    }

    private string? Errors() => !Critical.Any() && !Leading().Any(row => row.StdError > 0) ? null : say[
        "The number after ± is one Monte Carlo standard error.", "La cifra tras ± es un error estándar de Monte Carlo."];

    private string? Posterior() => study.TargetType != "density" || study.Means.All(row => row.Lower is null) ? null : say[
        "These are means under the target, and their intervals bound the Monte Carlo error: they are not credible intervals.",
        "Son medias bajo la distribución objetivo, y sus intervalos acotan el error de Monte Carlo: no son "
            + "intervalos de credibilidad."];

    private string? BestMethod()
    {
        IReadOnlyList<MethodComparison> all = MethodComparison.Of(study);
        if (all.Count != study.Methods.Count || all.Where(one => one.Row.Findings.Count == 0).MaxBy(one => one.Reduction) is not
            { Reduction: > 1.5 and < double.PositiveInfinity } best)
        {
            return null;
        }

        string method = Labels.Method(best.Row.Method), first = Labels.Method(study.Methods[0]);
        string factor = write.Digits(best.Reduction, 2);
        return say[
            $"At equal sample size, “{method}” has the least estimated variance: that of “{first}” is {factor} times as large.",
            $"A igual tamaño de muestra, “{method}” tiene la menor varianza estimada: la de “{first}” es {factor} veces mayor."];
    }

    private string? Agreement()
    {
        ResultRow[] known = [.. study.Rows.Where(row => row is { Exact: not null, StdError: > 0 })];
        if (known is [var only])
        {
            string distance = write.Fixed(Math.Abs((only.Estimate - only.Exact) / only.StdError ?? double.NaN), 1);
            return study.Rows.Count > 1 ? null : say[
                $"The estimate lies {distance} standard errors from the exact value.",
                $"La estimación dista {distance} errores estándar del valor exacto."];
        }

        string inside = write.Count(known.Count(row => row.Lower <= row.Exact && row.Exact <= row.Upper));
        string all = write.Count(known.Length);
        return known.Length == 0 ? null : say[
            $"The {study.Level} interval contains the exact value in {inside} of the {all} cases where both are known.",
            $"El intervalo del {study.Level} contiene el valor exacto en {inside} de los {all} casos en que se conocen ambos."];
    }

    private string Trust()
    {
        int flagged = study.Rows.Count(row => row.Findings.Count > 0);
        string some = write.Count(flagged), all = write.Count(study.Rows.Count);
        return flagged == 0 ? say["No diagnostic raised a finding.", "Ningún diagnóstico dio lugar a un aviso."]
            : study.Rows.Count == 1
                ? say["The estimate should not be trusted as it stands.", "La estimación no es fiable tal como está."]
            : say[
                $"Findings cast doubt on {some} of the {all} estimates.", $"Hay avisos sobre {some} de las {all} estimaciones."];
    }
}
