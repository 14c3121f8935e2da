using McRunner.Core.Results;
using McRunner.Reports.Figures.Drawing;

namespace McRunner.Reports.Figures.Layout;

/// <summary>
/// How a series looks. Colours are those of Okabe and Ito (2008), which colour-blind readers can tell apart; each comes with
/// its own marker and dashes, so that greyscale loses nothing.
/// </summary>
internal sealed record Style(string Colour, int Marker, double[] Dashes)
{
    public const string Ink = "#1a1a1a", White = "#ffffff";
    private static readonly string[] Colours =
        ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#882255"];
    private static readonly double[][] LineDashes =
        [[], [6, 2], [1.5, 1.5], [7, 2, 1.5, 2], [3, 2], [10, 2], [5, 2, 1, 2, 1, 2], [1, 3]];
    private static readonly double[][] ReferenceDashes = [[5, 3], [1.2, 2.2], [8, 2.5, 1.5, 2.5]];

    /// <summary>Data take the palette in turn. References are black, with new dashes for each new label.</summary>
    public static IReadOnlyList<Style> For(IReadOnlyList<Series> all)
    {
        List<Style> styles = [];
        (int data, int references) = (-1, -1);
        foreach (Series series in all)
        {
            if (series.Mark == Mark.Reference)
            {
                references += series.Label is not null || references < 0 ? 1 : 0;
                styles.Add(new(Ink, 0, ReferenceDashes[references % ReferenceDashes.Length]));
                continue;
            }

            data++;
            int lines = all.Take(styles.Count).Count(earlier => earlier.Mark == Mark.Line);
            styles.Add(new(Colours[data % Colours.Length], data % Colours.Length, LineDashes[lines % LineDashes.Length]));
        }

        return styles;
    }

    /// <summary>Circle, square, triangle and diamond: filled, then open.</summary>
    public Shape Markers(IEnumerable<(double X, double Y)> places, double size)
    {
        Trail trail = new();
        foreach ((double x, double y) in places)
        {
            (double side, double far) = (0.88 * size, 1.25 * size);
            _ = (Marker % 4) switch
            {
                0 => trail.Circle(x, y, size),
                1 => trail.Box(x - side, y - side, x + side, y + side),
                2 => trail.Polygon((x, y - far), (x + (0.9 * far), y + (0.6 * far)), (x - (0.9 * far), y + (0.6 * far))),
                _ => trail.Polygon((x, y - far), (x + far, y), (x, y + far), (x - far, y)),
            };
        }

        return new(trail.ToString(), Marker < 4 ? Colour : White, Colour, Marker < 4 ? 0.4 : 0.9);
    }
}
