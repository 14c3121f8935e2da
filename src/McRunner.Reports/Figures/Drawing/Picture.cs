using System.Globalization;
using System.Text;

namespace McRunner.Reports.Figures.Drawing;

/// <summary>
/// A finished figure, as shapes and labels that each back end only has to copy. The layout is our own, since ScottPlot
/// measures text with the machine's fonts, numbers its SVG ids by process and loads Skia even for SVG: its files would differ
/// between machines, and its start-up would outlast a small run.
/// </summary>
internal sealed class Picture(double width, double height)
{
    /// <summary>Points for each unit, which makes a figure 88 mm wide, a journal's column, and its text about 7.5 pt.</summary>
    public const double PointsPerUnit = 0.693;

    public double Width => width;

    public double Height => height;

    public List<Shape> Shapes { get; } = [];

    public List<Label> Labels { get; } = [];

    public static string Number(double value) => (Math.Round(value, 2) + 0.0).ToString(CultureInfo.InvariantCulture);
}

/// <summary>SVG path data, filled, stroked or both. Colours are as in #0072b2.</summary>
internal sealed record Shape(string Path, string? Fill = null, string? Stroke = null, double Thickness = 1)
{
    public double Opacity { get; init; } = 1;

    public IReadOnlyList<double> Dashes { get; init; } = [];

    /// <summary>Whether lines have round ends, so that one of no length is a dot.</summary>
    public bool Round { get; init; }

    /// <summary>Where the path's origin lies and how large its unit is, for one drawn on a grid of whole cells.</summary>
    public (double X, double Y, double Scale)? Grid { get; init; }
}

/// <summary>A line of text whose baseline starts at (X, Y), running to the right or upwards.</summary>
internal sealed record Label(string Text, double X, double Y, double Size, bool Upwards = false)
{
    public const string Colour = "#1a1a1a";

    public double Length => Typeface.Width(Text, Size);

    /// <summary>Moved back along its line by a share of its length: a half centres it on its place, one ends it there.</summary>
    public Label Anchored(double share) =>
        Upwards ? this with { Y = Y + (share * Length) } : this with { X = X - (share * Length) };
}

/// <summary>Builds path data.</summary>
internal sealed class Trail
{
    private readonly StringBuilder data = new();

    public Trail Move(double x, double y) => Add('M', x, y);

    public Trail Line(double x, double y) => Add('L', x, y);

    public Trail Segment(double x0, double y0, double x1, double y1) => Move(x0, y0).Line(x1, y1);

    public Trail Through(IEnumerable<(double X, double Y)> points)
    {
        char command = 'M';
        foreach ((double x, double y) in points)
        {
            Add(command, x, y);
            command = 'L';
        }

        return this;
    }

    public Trail Polygon(params IEnumerable<(double X, double Y)> corners) => Through(corners).Append("Z");

    public Trail Box(double x0, double y0, double x1, double y1) => Polygon((x0, y0), (x1, y0), (x1, y1), (x0, y1));

    public Trail Dot(double x, double y) => Move(x, y).Append("h.01");

    public Trail Circle(double x, double y, double radius)
    {
        string arc = $"a{Picture.Number(radius)} {Picture.Number(radius)} 0 1 0 ", across = Picture.Number(2 * radius);
        return Move(x - radius, y).Append($"{arc}{across} 0{arc}-{across} 0Z");
    }

    public override string ToString() => data.ToString();

    private Trail Add(char command, double x, double y) => Append($"{command}{Picture.Number(x)} {Picture.Number(y)}");

    private Trail Append(string text)
    {
        data.Append(text);
        return this;
    }
}
