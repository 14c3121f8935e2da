namespace McRunner.Methods.Ising.Lattices;

/// <summary>
/// Each site's bonds, as offsets from it. Sites of one kind share their offsets, so a lattice takes a byte a site and stays in
/// the cache. In an edge list each site is a kind of its own.
/// </summary>
internal sealed class SiteGraph
{
    /// <summary>The kind of each site; null where that is the site itself.</summary>
    public required byte[]? Kinds { get; init; }

    /// <summary>
    /// Where each kind's bonds start in <see cref="Offsets"/> and <see cref="Weights"/>, and where the last end.
    /// </summary>
    public required int[] Starts { get; init; }

    public required int[] Offsets { get; init; }

    public required double[] Weights { get; init; }

    /// <summary>The number of bonds to fixed spins, by kind.</summary>
    public required int[] WallBonds { get; init; }

    /// <summary>The site of each bond to a fixed spin.</summary>
    public required int[] WallSites { get; init; }

    /// <summary>0 or 1 for each site, differing across every bond; empty if that cannot be.</summary>
    public required byte[] Sublattice { get; init; }

    public int KindCount => Starts.Length - 1;

    public int KindOf(int site) => Kinds is null ? site : Kinds[site];

    public int DegreeOf(int kind) => Starts[kind + 1] - Starts[kind];
}
