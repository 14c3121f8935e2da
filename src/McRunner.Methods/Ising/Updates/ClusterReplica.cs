using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// What the cluster updates share. A satisfied bond of coupling J joins its ends with probability 1 − exp(−2β|J|), whatever its
/// sign (Fortuin and Kasteleyn 1972). A field and fixed spins are bonds to one ghost spin (Griffiths 1967).
/// </summary>
internal abstract class ClusterReplica(IsingSystem system, StreamKey key) : ByteReplica(system, key)
{
    /// <summary>βJ of a bond to the fixed spins, as a bond to the ghost when that is up.</summary>
    protected double WallCoupling => System.ReducedCoupling * System.Geometry.Wall;

    /// <summary>2³² times the probability that a satisfied bond of this reduced coupling joins.</summary>
    protected static uint Joining(double coupling) => (uint)(Threshold(-Real.Expm1(-2 * Math.Abs(coupling))) >> 32);

    /// <summary>A kind's bonds, with their reduced couplings.</summary>
    protected IEnumerable<(int Offset, double Coupling)> LinksOf(int kind) =>
        Enumerable.Range(Graph.Starts[kind], Graph.DegreeOf(kind))
            .Select(bond => (Graph.Offsets[bond], System.ReducedCoupling * Graph.Weights[bond]));

    /// <summary>Tries the ghost's bonds, in a time that is in proportion to those that join.</summary>
    [MethodImpl(Compile.Kernel)]
    protected void BindGhost(int ghost)
    {
        ulong threshold = Joining(WallCoupling);
        int wanted = ghost ^ (WallCoupling < 0 ? 1 : 0);
        foreach (int site in Graph.WallSites)
        {
            if ((Spins[site] == wanted) & (Random.Next() >> 32 < threshold))
            {
                JoinGhost(site);
            }
        }

        // The gaps between the field's bonds are geometric.
        double scale = -0.5 / Math.Abs(System.ReducedField);
        double Gap() => Math.Floor(scale * Real.Log(Random.Uniform()));
        wanted = ghost ^ (System.ReducedField < 0 ? 1 : 0);
        for (double site = Gap(); site < Spins.Length; site += 1 + Gap())
        {
            if (Spins[(int)site] == wanted)
            {
                JoinGhost((int)site);
            }
        }
    }

    protected abstract void JoinGhost(int site);
}
