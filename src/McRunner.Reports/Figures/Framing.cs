using McRunner.Core.Results;

namespace McRunner.Reports.Figures;

/// <summary>Shows some kinds of chart to better advantage than their plain data would.</summary>
internal static class Framing
{
    private const double ConvergenceSpan = 1000;

    public static Chart Of(Chart chart, string targetType) => chart switch
    {
        { Kind: "convergence", X.Log: true } => chart with { Series = [.. chart.Series.Select(LastDecades)] },
        { Kind: "integrand", Y.Log: false, Series: [{ Mark: Mark.Line, Lower: null } curve] } when targetType == "integral" =>
            chart with { Series = [curve with { Lower = new double[curve.Y.Length], Upper = curve.Y }] },
        { Kind: "histogram" } when targetType == "integral" || chart.X.Label.En == "term of value" =>
            chart with { X = chart.X with { Label = new("term of the average", "término del promedio") } },
        _ => chart,
    };

    /// <summary>An output that is constant where its variable is likely, as a rare event's indicator is, shows nothing.</summary>
    public static bool IsBlank(Chart chart, string targetType) =>
        targetType != "integral" && chart is { Kind: "integrand", Series: [var curve] } && curve.Y.Distinct().Count() == 1;

    /// <summary>The wide band of the first few points would flatten all that follows.</summary>
    private static Series LastDecades(Series series)
    {
        int first = Array.FindIndex(series.X, size => size * ConvergenceSpan >= series.X[^1]);
        return first <= 0 ? series
            : series with
            {
                X = series.X[first..],
                Y = series.Y[first..],
                Lower = series.Lower?[first..],
                Upper = series.Upper?[first..]
            };
    }
}
