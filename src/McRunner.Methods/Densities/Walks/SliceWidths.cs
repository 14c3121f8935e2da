using McRunner.Methods.Densities.Model;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Walks;

/// <summary>The width of each coordinate's slice updates, learnt quickly at first and then ever more steadily.</summary>
internal sealed class SliceWidths(Density density) : IPersistent
{
    // An integer's updates must keep reaching over values of little or no probability.
    private const double IntegerWidth = 4;
    private readonly double[] widths = [.. Enumerable.Repeat(2.0, density.Dimension)];
    private readonly long[] updates = new long[density.Dimension];

    public double this[int coordinate] =>
        density.IsInteger(coordinate) ? Math.Max(widths[coordinate], IntegerWidth) : widths[coordinate];

    public void Learn(int coordinate, double moved) =>
        widths[coordinate] = Slice.Adapted(widths[coordinate], moved, Math.Clamp(10.0 / ++updates[coordinate], 0.02, 0.7));

    public void Persist(Archive archive)
    {
        archive.Values<double>(widths);
        archive.Values<long>(updates);
    }
}
