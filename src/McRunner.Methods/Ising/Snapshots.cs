using McRunner.Core.Results;
using McRunner.Methods.Ising.Lattices;
using McRunner.Methods.Ising.Updates;

namespace McRunner.Methods.Ising;

/// <summary>Pictures of a lattice. A large one is cropped, since thinning it would change how the domains look.</summary>
internal static class Snapshots
{
    private const int Side = 256;

    /// <summary>Null for a chain or an edge list.</summary>
    public static Snapshot? Take(Replica replica)
    {
        if (replica.System.Geometry is not Lattice { Axes: > 1, Size: var size })
        {
            return null;
        }

        int width = (int)Math.Min(size.X, Side), height = (int)Math.Min(size.Y, Side);
        byte[] bits = new byte[((width * height) + 7) / 8];
        for (int i = 0; i < width * height; i++)
        {
            Point place = new(((size.X - width) / 2) + (i % width), ((size.Y - height) / 2) + (i / width), size.Z / 2);
            bits[i / 8] |= (byte)((replica.IsUp(place) ? 1 : 0) << (i % 8));
        }

        return new(width, height, bits);
    }

    public static Chart Chart(Lattice lattice, Snapshot picture)
    {
        Phrase caption = lattice.Shape == Shape.Cubic
            ? new("The spins of the middle layer after the last sweep.", "Los espines de la capa central tras el último barrido.")
            : new("The spins after the last sweep.", "Los espines tras el último barrido.");
        if (picture.Width < lattice.Size.X || picture.Height < lattice.Size.Y)
        {
            string part = $"{picture.Width} × {picture.Height}";
            caption += new Phrase($"The central {part} are shown.", $"Se muestran los {part} centrales.");
        }

        return new("snapshot", caption, new(Phrase.Same("x")), new(Phrase.Same("y")), []) { Snapshot = picture };
    }
}
