using System.Globalization;
using System.Text;
using McRunner.Core.Results;
using McRunner.Reports.Figures.Drawing;

namespace McRunner.Reports.Figures.Layout;

/// <summary>Draws a lattice: spins up are dark and spins down are light.</summary>
internal static class SnapshotLayout
{
    private const double Side = 230, Edge = 4;

    public static Picture Draw(Snapshot snapshot)
    {
        double cell = Math.Min((ChartLayout.Width - (2 * Edge)) / snapshot.Width, Side / snapshot.Height);
        (double width, double height) = (cell * snapshot.Width, cell * snapshot.Height);
        double left = (ChartLayout.Width - width) / 2;
        Picture picture = new(ChartLayout.Width, Math.Ceiling(height + (2 * Edge)));
        string frame = new Trail().Box(left, Edge, left + width, Edge + height).ToString();
        picture.Shapes.Add(new(frame, "#f4f1e8"));
        picture.Shapes.Add(new(Runs(snapshot), null, "#0b3c5d") { Grid = (left, Edge + (cell / 2), cell) });
        picture.Shapes.Add(new(frame, null, "#444444", 0.7));
        return picture;
    }

    /// <summary>Each run of spins up is one stroke, a row thick.</summary>
    private static string Runs(Snapshot snapshot)
    {
        StringBuilder path = new();
        for (int y = 0; y < snapshot.Height; y++)
        {
            bool Up(int x) =>
                x < snapshot.Width && (y * snapshot.Width) + x is var site && ((snapshot.Bits[site / 8] >> (site % 8)) & 1) != 0;
            for (int x = 0, pen = -1; x < snapshot.Width; x++)
            {
                int start = x;
                while (Up(x))
                {
                    x++;
                }

                if (x > start)
                {
                    (char move, int across, int down) = pen < 0 ? ('M', start, y) : ('m', start - pen, 0);
                    path.Append(CultureInfo.InvariantCulture, $"{move}{across} {down}h{x - start}");
                    pen = x;
                }
            }
        }

        return path.ToString();
    }
}
