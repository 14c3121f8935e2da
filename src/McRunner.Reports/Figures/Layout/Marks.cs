using McRunner.Core.Results;
using McRunner.Reports.Figures.Drawing;

namespace McRunner.Reports.Figures.Layout;

/// <summary>The rectangle that holds the data, with its two scales. What lies beyond it is drawn at its edge.</summary>
internal sealed record Frame(double Left, double Top, double Right, double Bottom, Scale Across, Scale Up)
{
    public double X(double value) => Left + (Math.Clamp(Across.Share(value), 0, 1) * (Right - Left));

    public double Y(double value) => Bottom - (Math.Clamp(Up.Share(value), 0, 1) * (Bottom - Top));

    public bool Holds(double x, double y) => double.IsFinite(Across.Share(x)) && double.IsFinite(Up.Share(y));
}

/// <summary>The shapes of one series.</summary>
internal sealed class Marks(Series series, Style style, Frame frame, bool joined)
{
    private const double BandOpacity = 0.2, Cap = 2;
    private const int Crowd = 40, MostTurns = 50;

    private int[] Shown =>
        [.. Enumerable.Range(0, Math.Min(series.X.Length, series.Y.Length)).Where(i => frame.Holds(series.X[i], series.Y[i]))];

    public IEnumerable<Shape> Shapes() => series.Mark switch
    {
        Mark.Line when IsRagged(series) => [new(Curve(), null, style.Colour, 0.6)],
        Mark.Line => [Band(), new(Curve(), null, style.Colour, 1.4) { Dashes = style.Dashes }],
        Mark.Reference => [new(Reference(), null, style.Colour) { Dashes = style.Dashes }],
        Mark.Dots => [new(Dots(), null, style.Colour, 1.8) { Round = true }],
        Mark.Bars => Histogram(),
        _ => [new(joined ? Curve() : "", null, style.Colour, 0.7) { Opacity = 0.7 }, ErrorBars(), Markers()],
    };

    private (double X, double Y) At(int i) => (frame.X(series.X[i]), frame.Y(series.Y[i]));

    private bool HasInterval(int i) =>
        series is { Lower: { } lower, Upper: { } upper } && !double.IsNaN(lower[i]) && !double.IsNaN(upper[i]);

    /// <summary>A chain's trace turns too often for dashes or a thick line.</summary>
    public static bool IsRagged(Series series) => series.Lower is null && Enumerable.Range(1, Math.Max(0, series.Y.Length - 2))
        .Count(i => (series.Y[i] > series.Y[i - 1]) != (series.Y[i + 1] > series.Y[i])) > MostTurns;

    /// <summary>Runs of consecutive positions, since a missing value breaks a curve.</summary>
    private static IEnumerable<int[]> Runs(IEnumerable<int> positions) =>
        positions.Select((position, order) => (position, order)).GroupBy(one => one.position - one.order, one => one.position)
            .Select(run => run.ToArray());

    private string Curve() => Runs(Shown).Aggregate(new Trail(), (trail, run) => trail.Through(run.Select(At))).ToString();

    private Shape Band()
    {
        Trail trail = new();
        foreach (int[] run in Runs(Shown.Where(HasInterval)))
        {
            IEnumerable<(double, double)> Edge(double[] ends) => run.Select(i => (frame.X(series.X[i]), frame.Y(ends[i])));
            trail.Polygon(Edge(series.Lower!).Concat(Edge(series.Upper!).Reverse()));
        }

        return new(trail.ToString(), style.Colour) { Opacity = BandOpacity };
    }

    private string Reference() => series switch
    {
        { X: [], Y: [var y, ..] } when double.IsFinite(y) =>
            new Trail().Segment(frame.Left, frame.Y(y), frame.Right, frame.Y(y)).ToString(),
        { Y: [], X: [var x, ..] } when double.IsFinite(x) =>
            new Trail().Segment(frame.X(x), frame.Top, frame.X(x), frame.Bottom).ToString(),
        _ => Curve(),
    };

    private string Dots() => Shown.Select(At).Aggregate(new Trail(), (trail, at) => trail.Dot(at.X, at.Y)).ToString();

    private Shape[] Histogram()
    {
        double floor = frame.Y(0);
        int[] bins = [.. Enumerable.Range(0, Math.Min(series.X.Length - 1, series.Y.Length))
            .Where(i => !double.IsNaN(series.Y[i] + series.X[i] + series.X[i + 1]))];
        string outline = Runs(bins).Aggregate(new Trail(), (trail, run) => trail.Polygon(
        [
            (frame.X(series.X[run[0]]), floor),
            .. run.SelectMany(i => new[] { At(i), (frame.X(series.X[i + 1]), frame.Y(series.Y[i])) }),
            (frame.X(series.X[run[^1] + 1]), floor),
        ])).ToString();
        return [new(outline, style.Colour) { Opacity = 0.3 }, new(outline, null, style.Colour, 0.8)];
    }

    private Shape ErrorBars()
    {
        Trail trail = new();
        double cap = series.X.Length > Crowd ? 0 : Cap;
        foreach (int i in Shown.Where(HasInterval))
        {
            (double x, double y) = At(i);
            if (series.Mark == Mark.Ranges)
            {
                (double from, double to) = (frame.X(series.Lower![i]), frame.X(series.Upper![i]));
                trail.Segment(from, y, to, y).Segment(from, y - cap, from, y + cap).Segment(to, y - cap, to, y + cap);
            }
            else
            {
                (double from, double to) = (frame.Y(series.Lower![i]), frame.Y(series.Upper![i]));
                trail.Segment(x, from, x, to).Segment(x - cap, from, x + cap, from).Segment(x - cap, to, x + cap, to);
            }
        }

        return new(trail.ToString(), null, style.Colour, series.X.Length > Crowd ? 0.7 : 1);
    }

    private Shape Markers() => style.Markers(Shown.Select(At), series.X.Length > Crowd ? 1.4 : 2.3);
}
