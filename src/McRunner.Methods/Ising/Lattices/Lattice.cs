using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Ising.Lattices;

internal enum Shape
{
    Square,
    Chain,
    Triangular,
    Cubic,
}

internal enum Boundary
{
    Periodic,
    Free,
    Plus,
    Minus,
}

/// <summary>A place on a lattice, a step between places, or the lengths of the axes.</summary>
internal readonly record struct Point(long X, long Y, long Z)
{
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(Point a) => new(-a.X, -a.Y, -a.Z);

    public long Dot(Point other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

/// <summary>A regular lattice in a box, numbered row by row. The triangular one is the square one with a diagonal.</summary>
internal sealed class Lattice : Geometry
{
    /// <summary>A site may touch either end of each of three axes, which makes its kind.</summary>
    private const int KindCount = 64;
    private readonly Lazy<Checkerboard> checkerboard;
    private readonly Lazy<(int Site, int Other, int Count)[]> corrections;

    /// <summary>Axes that the shape lacks have length 1, and a periodic one has at least 2.</summary>
    public Lattice(Shape shape, Point size, Boundary boundary)
    {
        (Shape, Size, Boundary) = (shape, size, boundary);
        Forward = shape switch
        {
            Shape.Chain => [new(1, 0, 0)],
            Shape.Square => [new(1, 0, 0), new(0, 1, 0)],
            Shape.Triangular => [new(1, 0, 0), new(0, 1, 0), new(1, 1, 0)],
            _ => [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)],
        };
        Steps = [.. Forward, .. Forward.Select(step => -step)];
        InnerBonds = IsPeriodic ? Sites * Forward.Length : Forward.Sum(s => (size.X - s.X) * (size.Y - s.Y) * (size.Z - s.Z));
        (checkerboard, corrections) = (new(() => new(this)), new(() => [.. Corrections()]));
    }

    public Shape Shape { get; }

    public Point Size { get; }

    public Boundary Boundary { get; }

    /// <summary>One step along each bond.</summary>
    public Point[] Forward { get; }

    /// <summary>The steps to all neighbours: <see cref="Forward"/>, then the same backward.</summary>
    public Point[] Steps { get; }

    /// <summary>The number of bonds between free spins.</summary>
    public long InnerBonds { get; }

    public override long Sites => Size.X * Size.Y * Size.Z;

    /// <summary>The number of sites in <see cref="Rim"/>.</summary>
    public long RimSites =>
        Sites - (Math.Max(Size.X - 2, 0) * (Axes > 1 ? Math.Max(Size.Y - 2, 0) : 1) * (Axes > 2 ? Math.Max(Size.Z - 2, 0) : 1));

    public override double Degree => Steps.Length;

    public override int Wall => Boundary switch { Boundary.Plus => 1, Boundary.Minus => -1, _ => 0 };

    public int Axes => AxesOf(Shape);

    public bool IsPeriodic => Boundary == Boundary.Periodic;

    public bool IsBipartite => Shape != Shape.Triangular
        && (!IsPeriodic || (Size.X % 2 == 0 && (Axes < 2 || Size.Y % 2 == 0) && (Axes < 3 || Size.Z % 2 == 0)));

    public Checkerboard Checkerboard => checkerboard.Value;

    public static int AxesOf(Shape shape) => shape switch { Shape.Chain => 1, Shape.Cubic => 3, _ => 2 };

    public override bool IsStaggered(double coupling) => coupling < 0 && IsBipartite;

    public int Index(Point place) => (int)(place.X + (Size.X * (place.Y + (Size.Y * place.Z))));

    public bool Contains(Point place) =>
        (ulong)place.X < (ulong)Size.X && (ulong)place.Y < (ulong)Size.Y && (ulong)place.Z < (ulong)Size.Z;

    /// <summary>The site that stands at a place within one step of the box; null beyond an edge that is not periodic.</summary>
    public Point? SiteAt(Point place) => Contains(place) ? place
        : IsPeriodic ? new((place.X + Size.X) % Size.X, (place.Y + Size.Y) % Size.Y, (place.Z + Size.Z) % Size.Z)
        : null;

    /// <summary>The first site of each row.</summary>
    public IEnumerable<Point> Rows()
    {
        for (long row = 0; row < Size.Y * Size.Z; row++)
        {
            yield return new(0, row % Size.Y, row / Size.Y);
        }
    }

    /// <summary>The sites from which some step leaves the box, in order.</summary>
    public IEnumerable<Point> Rim()
    {
        foreach (Point row in Rows())
        {
            long stride = Kind(row) >> 2 == 0 ? Math.Max(Size.X - 1, 1) : 1;
            for (long x = 0; x < Size.X; x += stride)
            {
                yield return row with { X = x };
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    protected override double SumBonds(byte[] spins)
    {
        long differing = 0, atWall = 0;
        foreach (Point step in Forward)
        {
            differing += SpinBytes.Differing(spins.AsSpan((int)Math.Min(Index(step), Sites)), spins);
        }

        foreach ((int site, int other, int count) in corrections.Value)
        {
            differing += count * (spins[site] ^ spins[other]);
        }

        foreach (int site in Graph.WallSites)
        {
            atWall += (2 * spins[site]) - 1;
        }

        return InnerBonds - (2 * differing) + (Wall * atWall);
    }

    protected override SiteGraph BuildGraph()
    {
        byte[] kinds = new byte[Sites];
        int[] wallBonds = new int[KindCount], starts = new int[KindCount + 1];
        int[]?[] offsets = new int[KindCount][];
        List<int> wallSites = [];
        offsets[0] = [.. Steps.Select(Index)];
        foreach (Point site in Rim())
        {
            int kind = kinds[Index(site)] = (byte)Kind(site);
            int[] own = offsets[kind] ??= OffsetsFrom(site);
            wallBonds[kind] = Wall == 0 ? 0 : Steps.Length - own.Length;
            wallSites.AddRange(Enumerable.Repeat(Index(site), wallBonds[kind]));
        }

        for (int kind = 0; kind < KindCount; kind++)
        {
            starts[kind + 1] = starts[kind] + (offsets[kind]?.Length ?? 0);
        }

        return new()
        {
            Kinds = kinds,
            Starts = starts,
            Offsets = [.. offsets.SelectMany(own => own ?? [])],
            Weights = [.. Enumerable.Repeat(1.0, starts[^1])],
            WallBonds = wallBonds,
            WallSites = [.. wallSites],
            Sublattice = IsBipartite ? Parities() : [],
        };
    }

    private static int Ends(long place, long length) => (place == 0 ? 1 : 0) | (place == length - 1 ? 2 : 0);

    private int Kind(Point site) =>
        Ends(site.X, Size.X) | (Axes > 1 ? Ends(site.Y, Size.Y) << 2 : 0) | (Axes > 2 ? Ends(site.Z, Size.Z) << 4 : 0);

    private int[] OffsetsFrom(Point site) =>
        [.. Steps.Select(step => SiteAt(site + step)).OfType<Point>().Select(other => Index(other) - Index(site))];

    [MethodImpl(Compile.Kernel)]
    private byte[] Parities()
    {
        byte[] parities = new byte[Sites];
        foreach (Point row in Rows())
        {
            for (int x = 0, first = Index(row); x < Size.X; x++)
            {
                parities[first + x] = (byte)((x + row.Y + row.Z) & 1);
            }
        }

        return parities;
    }

    /// <summary>Comparing the spins with themselves shifted by a step pairs some wrongly at the rim, and misses others.</summary>
    private IEnumerable<(int Site, int Other, int Count)> Corrections()
    {
        foreach (Point site in Rim())
        {
            foreach (Point step in Forward)
            {
                if (!Contains(site + step) && (long)Index(site) + Index(step) < Sites)
                {
                    yield return (Index(site), Index(site + step), -1);
                }

                if (!Contains(site + step) && SiteAt(site + step) is { } other)
                {
                    yield return (Index(site), Index(other), 1);
                }
            }
        }
    }
}
