using McRunner.Core.Results;
using McRunner.Reports.Figures.Drawing;

namespace McRunner.Reports.Figures.Layout;

/// <summary>The key to a chart. It stands above the frame, where it can hide no data.</summary>
internal sealed class Legend
{
    private const double Sample = 18, Gap = 4, Between = 11, LineHeight = 14, Size = 10;
    private readonly List<(Series Series, Style Style, string Text, double X, double Y)> entries = [];

    public Legend(IEnumerable<(Series Series, Style Style, string Text)> labelled, double left, double right)
    {
        (double x, double y) = (left, LineHeight - 4);
        foreach ((Series series, Style style, string full) in labelled)
        {
            string text = Typeface.Fit(full, Size, right - left - Sample - Gap);
            double width = Sample + Gap + Typeface.Width(text, Size);
            (x, y) = x > left && x + width > right ? (left, y + LineHeight) : (x, y);
            entries.Add((series, style, text, x, y));
            x += width + Between;
        }

        Height = entries.Count == 0 ? 0 : y + 4;
    }

    public double Height { get; }

    public void Draw(Picture picture)
    {
        foreach ((Series series, Style style, string text, double x, double y) in entries)
        {
            picture.Shapes.AddRange(Samples(series, style, x, y));
            picture.Labels.Add(new(text, x + Sample + Gap, y + (0.35 * Size), Size));
        }
    }

    private static Shape[] Samples(Series series, Style style, double x, double y)
    {
        string line = new Trail().Segment(x, y, x + Sample, y).ToString();
        string box = new Trail().Box(x, y - 4, x + Sample, y + 4).ToString();
        Shape stroke = new(line, null, style.Colour, series.Mark == Mark.Line ? 1.4 : 1);
        return series.Mark switch
        {
            Mark.Line =>
                [new(series.Lower is null ? "" : box, style.Colour) { Opacity = 0.2 },
                    stroke with { Dashes = Marks.IsRagged(series) ? [] : style.Dashes }],
            Mark.Reference => [stroke with { Dashes = style.Dashes }],
            Mark.Bars => [new(box, style.Colour) { Opacity = 0.3 }, new(box, null, style.Colour, 0.8)],
            Mark.Dots => [new(new Trail().Circle(x + (Sample / 2), y, 1.5).ToString(), style.Colour)],
            Mark.Ranges => [stroke, style.Markers([(x + (Sample / 2), y)], 2.6)],
            _ => [style.Markers([(x + (Sample / 2), y)], 2.6)],
        };
    }
}
