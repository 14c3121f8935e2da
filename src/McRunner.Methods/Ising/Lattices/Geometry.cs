using McRunner.Methods.Ising.Exact;

namespace McRunner.Methods.Ising.Lattices;

/// <summary>The sums over one configuration from which every quantity follows.</summary>
/// <param name="Bonds">Σ w sᵢsⱼ over the bonds with their weights w, those to fixed spins included.</param>
/// <param name="Spins">Σ sᵢ.</param>
/// <param name="Staggered">Σ sᵢ over one sublattice minus that over the other; meaningless unless it was asked for.</param>
internal readonly record struct Reading(double Bonds, long Spins, long Staggered);

/// <summary>Sites and the bonds between them. Cells share it, and whatever is large is built when first used.</summary>
internal abstract class Geometry
{
    private readonly Lazy<SiteGraph> graph;
    private readonly Lazy<Spectrum> spectrum;

    protected Geometry() => (graph, spectrum) = (new(BuildGraph), new(() => new(this)));

    public abstract long Sites { get; }

    /// <summary>The mean number of bonds at a site.</summary>
    public abstract double Degree { get; }

    /// <summary>The value of the fixed spins all around: +1, −1, or 0 if there are none.</summary>
    public virtual int Wall => 0;

    public SiteGraph Graph => graph.Value;

    public Spectrum Spectrum => spectrum.Value;

    /// <summary>Whether this coupling makes it an antiferromagnet with two sublattices.</summary>
    public abstract bool IsStaggered(double coupling);

    /// <summary>Measures spins held a byte each, 1 for up and 0 for down.</summary>
    public Reading Read(byte[] spins, bool staggered) => new(SumBonds(spins), (2L * spins.AsSpan().Count((byte)1)) - Sites,
        staggered ? Sites - (2 * SpinBytes.Differing(spins, Graph.Sublattice)) : 0);

    protected abstract double SumBonds(byte[] spins);

    protected abstract SiteGraph BuildGraph();
}
