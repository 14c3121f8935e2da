using McRunner.Numerics.Functions;

namespace McRunner.Reports.Content;

/// <summary>
/// How one quantity's error falls along a sweep over n, with the least-squares line of log error on log n. The error is the
/// standard error; a rule without one has its distance from the exact value, until that sinks into rounding.
/// </summary>
internal sealed record ErrorDecay(
    ResultRow First, double[] Sizes, double[] Errors, double Slope, double? SlopeError, double Intercept)
{
    private const double Rounding = 1e-14;

    public bool IsActual => First.StdError is null;

    public static IReadOnlyList<ErrorDecay> Of(Study study) => !study.Swept.Contains(Study.Size) ? []
        : [.. study.Means.GroupBy(row => (row.Quantity, row.Method, Study.Key(row.Parameters, Study.Size)))
            .Select(
                rows => Fit([.. rows.Where(row => Error(row) > 0 && row.N > 0).OrderBy(row => row.N).DistinctBy(row => row.N)]))
            .OfType<ErrorDecay>()];

    public double Fitted(double size) => Real.Exp(Intercept + (Slope * Real.Log(size)));

    public static double? Error(ResultRow row) => row.StdError
        ?? (row.Estimate - row.Exact is { } miss && Math.Abs(miss) > Rounding * Math.Abs(row.Exact!.Value)
            ? Math.Abs(miss) : null);

    private static ErrorDecay? Fit(ResultRow[] rows)
    {
        if (rows.Length < 2)
        {
            return null;
        }

        double[] sizes = [.. rows.Select(row => row.N)], errors = [.. rows.Select(row => Error(row)!.Value)];
        (double X, double Y)[] points = [.. sizes.Zip(errors, (size, error) => (Real.Log(size), Real.Log(error)))];
        double x = points.Average(point => point.X), y = points.Average(point => point.Y);
        double spread = points.Sum(point => (point.X - x) * (point.X - x));
        double slope = points.Sum(point => (point.X - x) * (point.Y - y)) / spread;
        double residual = points.Select(point => point.Y - y - (slope * (point.X - x))).Sum(miss => miss * miss);
        double? slopeError = rows.Length > 2 ? Math.Sqrt(residual / (rows.Length - 2) / spread) : null;
        return new(rows[0], sizes, errors, slope, slopeError, y - (slope * x));
    }
}
