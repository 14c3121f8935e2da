using McRunner.Core.Results;
using McRunner.Reports.Figures.Drawing;

namespace McRunner.Reports.Figures.Layout;

/// <summary>Lays out a chart. Margins follow from the measured text, so nothing is clipped and nothing overlaps.</summary>
/// <param name="chart">What to draw.</param>
/// <param name="joined">Whether thin lines join the points of each series.</param>
/// <param name="words">Puts a label into the report's language.</param>
internal sealed class ChartLayout(Chart chart, bool joined, Func<Phrase, string> words)
{
    public const double Width = 360;
    private const double FrameHeight = 190, RowHeight = 15, TallestFrame = 420, Edge = 3, TickSize = 10, TitleSize = 11;
    private const double TitleLine = 13;
    private const double WidestTick = 150, TickLength = 3.5, Gap = 3;

    public Picture Draw()
    {
        int rows = chart.Y.Categories?.Count ?? 0;
        double height = rows == 0
            ? FrameHeight
            : Math.Clamp(rows * RowHeight, Math.Min(FrameHeight, 30 + (rows * 22)), TallestFrame);
        (Scale across, Scale up) = (ScaleOf(chart.X, upright: false), ScaleOf(chart.Y, upright: true));
        Tick[] upTicks = [.. up.Ticks(rows == 0 ? 7 : (int)(height / (TickSize + 2))).Select(Fitted)];
        string[] upTitle = Lines(up.Title(words(chart.Y.Label)), height);
        double left = Edge + (upTitle.Length * TitleLine) + Gap + upTicks.Select(Length).DefaultIfEmpty().Max() + Gap
            + TickLength;
        (IReadOnlyList<Tick> acrossTicks, double right) = AcrossTicks(across, left);
        string[] acrossTitle = Lines(across.Title(words(chart.X.Label)), right - left);

        IReadOnlyList<Style> styles = Style.For(chart.Series);
        Legend legend = new(
            chart.Series.Zip(styles).Where(one => one.First.Label is not null && styles.Count > 1)
                .Select(one => (one.First, one.Second, words(one.First.Label!))),
            Math.Min(left, Width / 5), Width - Edge);
        double top = legend.Height + 7;
        Frame frame = new(left, top, right, top + height, across, up);
        double titleTop = frame.Bottom + TickLength + Gap + TickSize + Gap;
        Picture picture = new(Width, Math.Ceiling(titleTop + (acrossTitle.Length * TitleLine) + Edge));

        DrawAxes(picture, frame, acrossTicks, upTicks);
        picture.Labels.AddRange(acrossTitle.Select((line, i) =>
            new Label(line, (left + right) / 2, titleTop + TitleSize + (i * TitleLine), TitleSize).Anchored(0.5)));
        picture.Labels.AddRange(upTitle.Select((line, i) =>
            new Label(line, Edge + TitleSize - 1 + (i * TitleLine), top + (height / 2), TitleSize, Upwards: true).Anchored(0.5)));
        legend.Draw(picture);
        picture.Shapes.AddRange(chart.Series.Zip(styles).OrderBy(one => Layer(one.First.Mark))
            .SelectMany(one => new Marks(one.First, one.Second, frame, joined).Shapes()));
        return picture;
    }

    private static int Layer(Mark mark) =>
        mark switch { Mark.Bars or Mark.Dots => 0, Mark.Line => 1, Mark.Reference => 2, _ => 3 };

    private static double Length(Tick tick) => tick.Text is null ? 0 : Typeface.Width(tick.Text, TickSize);

    private static Tick Fitted(Tick tick) =>
        tick.Text is null ? tick : tick with { Text = Typeface.Fit(tick.Text, TickSize, WidestTick) };

    /// <summary>A title on one line, or broken at the space nearest its middle.</summary>
    private static string[] Lines(string title, double room)
    {
        int[] spaces = [.. Enumerable.Range(0, title.Length).Where(i => title[i] == ' ')];
        if (Typeface.Width(title, TitleSize) <= room || spaces.Length == 0)
        {
            return title == "" ? [] : [Typeface.Fit(title, TitleSize, room)];
        }

        int cut = spaces.MinBy(at => Math.Abs((2 * at) - title.Length));
        return [Typeface.Fit(title[..cut], TitleSize, room), Typeface.Fit(title[(cut + 1)..], TitleSize, room)];
    }

    /// <summary>
    /// The most ticks whose texts stay apart, and the frame's right side, which leaves room for the last of them.
    /// </summary>
    private (IReadOnlyList<Tick> Ticks, double Right) AcrossTicks(Scale scale, double left)
    {
        for (int most = Math.Min(chart.X.Categories?.Count ?? 8, 24); ; most--)
        {
            // If even the fewest ticks are too close, every other one loses its text.
            Tick[] ticks =
                [.. scale.Ticks(Math.Max(1, most))
                    .Select((tick, at) => Fitted(most > 0 || at % 2 == 0 ? tick : tick with { Text = null }))];
            Tick[] named = [.. ticks.Where(tick => tick.Text is not null)];
            double right = named.Where(tick => tick.Share > 0.5)
                .Select(tick => left + ((Width - Edge - (Length(tick) / 2) - left) / tick.Share))
                .Append(Width - 8).Min();
            if (most <= 0 || named.Zip(named.Skip(1)).All(pair =>
                (pair.Second.Share - pair.First.Share) * (right - left) >= ((Length(pair.First) + Length(pair.Second)) / 2)
                    + TickSize))
            {
                return (ticks, right);
            }
        }
    }

    private static void DrawAxes(Picture picture, Frame frame, IEnumerable<Tick> across, IEnumerable<Tick> up)
    {
        (Trail marks, Trail grid) = (new Trail().Box(frame.Left, frame.Top, frame.Right, frame.Bottom), new());
        foreach (Tick tick in across)
        {
            double x = frame.Left + (tick.Share * (frame.Right - frame.Left));
            marks.Segment(x, frame.Bottom, x, frame.Bottom + (tick.Text is null ? TickLength / 2 : TickLength));
            if (tick.Text is not null)
            {
                grid.Segment(x, frame.Top, x, frame.Bottom);
                double start = Math.Max(Edge, x - (Length(tick) / 2));
                picture.Labels.Add(new(tick.Text, start, frame.Bottom + TickLength + Gap + TickSize - 1, TickSize));
            }
        }

        foreach (Tick tick in up)
        {
            double y = frame.Bottom - (tick.Share * (frame.Bottom - frame.Top));
            marks.Segment(frame.Left, y, frame.Left - (tick.Text is null ? TickLength / 2 : TickLength), y);
            if (tick.Text is not null)
            {
                grid.Segment(frame.Left, y, frame.Right, y);
                picture.Labels.Add(
                    new Label(tick.Text, frame.Left - TickLength - Gap, y + (0.36 * TickSize), TickSize).Anchored(1));
            }
        }

        picture.Shapes.AddRange([new(grid.ToString(), null, "#ececec", 0.6), new(marks.ToString(), null, "#444444", 0.7)]);
    }

    private Scale ScaleOf(Axis axis, bool upright)
    {
        if (axis.Categories is { Count: > 0 } names)
        {
            return new CategoryScale([.. names.Select(name => words(Phrase.Same(name)))], downwards: upright);
        }

        bool fromZero = upright && (chart.Kind is "swaps" or "envelope" || chart.Series.Any(series => series.Mark == Mark.Bars));
        IEnumerable<double> values = chart.Series.SelectMany(series => (series.Mark == Mark.Ranges) != upright
            ? [.. upright ? series.Y : series.X, .. series.Lower ?? [], .. series.Upper ?? []]
            : upright ? series.Y : series.X);
        bool counts = !upright
            && chart.Series.Any(series => series.Mark == Mark.Bars && series.X.All(edge => double.IsInteger(edge + 0.5)));
        return Scale.Of(fromZero ? values.Append(0) : values, axis.Log, fromZero, whole: counts);
    }
}
