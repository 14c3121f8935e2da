using McRunner.Core.Results;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>A way to sweep, with what planning needs to know of it.</summary>
/// <param name="Name">Its name as a sampler, and under <c>update</c>.</param>
/// <param name="Summary">A sentence for <c>list</c>.</param>
/// <param name="Account">Its part of a methods paragraph.</param>
/// <param name="Start">Makes a replica in its starting configuration.</param>
internal sealed record Update(string Name, string Summary, Account Account, Func<IsingSystem, StreamKey, Replica> Start)
{
    /// <summary>The default comes first.</summary>
    public static IReadOnlyList<Update> All { get; } =
    [
        new("swendsen_wang", "Divides the spins into clusters and flips each at random. It stays quick at a critical point.",
            Accounts.SwendsenWang, (system, key) => new SwendsenWang(system, key)) { Clusters = true },
        new("wolff", "Flips one cluster at a time, about N spins a sweep. Usually the most precise near a critical point.",
            Accounts.Wolff, (system, key) => new Wolff(system, key)) { Clusters = true },
        new("glauber", "The heat bath at random sites, N updates a sweep: the kinetic Ising model.", Accounts.Glauber,
            (system, key) => system.Geometry is Lattice ? new LatticeGlauber(system, key) : new GraphFlips(system, key, true)),
        new("metropolis", "Offers each spin a flip in turn, hundreds at once on a lattice. By far the fastest sweep.",
            Accounts.Metropolis,
            (system, key) => system.Geometry is Lattice ? new PackedMetropolis(system, key) : new GraphFlips(system, key, false))
        {
            Packs = true,
        },
    ];

    public bool Clusters { get; private init; }

    private bool Packs { get; init; }

    /// <summary>Roughly the nanoseconds of a sweep and its measurement.</summary>
    public double Cost(Geometry geometry) => 100 + (Packed(geometry) is { } lattice
        ? (0.06 * lattice.Sites) + (lattice.RimSites * (lattice.Boundary == Boundary.Free ? 4 : 0.5))
        : geometry.Sites * (Clusters ? 1.5 : 0.6) * (geometry.Degree + 1));

    /// <summary>Roughly the memory of one replica.</summary>
    public double Bytes(Geometry geometry) => Packed(geometry) is { } lattice ? Checkerboard.Bytes(lattice)
        : geometry.Sites * (geometry is Lattice ? Clusters ? 6 : 1 : Clusters ? 60 + (12 * geometry.Degree) : 5);

    /// <summary>Roughly the memory of the tables that all replicas share.</summary>
    public double SharedBytes(Geometry geometry) => geometry is not Lattice lattice
        ? geometry.Sites * (9 + (12 * geometry.Degree))
        : (Packs ? 5 * Checkerboard.Bytes(lattice) : 2.0 * lattice.Sites) + (150.0 * lattice.RimSites);

    /// <summary>Whether its arrays stay within the runtime's limit on their length.</summary>
    public bool CanAddress(Geometry geometry) =>
        (Packed(geometry) is { } lattice ? Checkerboard.Bytes(lattice) / 8 : geometry.Sites) < 2.1e9
        && geometry is not Lattice { RimSites: > 200_000_000 };

    private Lattice? Packed(Geometry geometry) => Packs ? geometry as Lattice : null;
}
