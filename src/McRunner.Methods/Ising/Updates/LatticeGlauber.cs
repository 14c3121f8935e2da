using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// The heat bath at random sites of a lattice (Glauber 1963): a spin in the local field f is set up with probability
/// 1/(1 + exp(−2βf)), which a table gives by the kind of site and the number of its neighbours that are up.
/// </summary>
internal sealed unsafe class LatticeGlauber : ByteReplica
{
    private const int Batch = 256, Slots = 8;

    /// <summary>By kind. A site stands in for the neighbours that it lacks, so that all have the same number.</summary>
    private readonly int[] offsets;

    /// <summary>By kind, own spin and neighbours up.</summary>
    private readonly ulong[] thresholds;
    private readonly int degree;

    public LatticeGlauber(IsingSystem system, StreamKey key)
        : base(system, key)
    {
        degree = (int)system.Geometry.Degree;
        (offsets, thresholds) = (new int[Graph.KindCount * Slots], new ulong[Graph.KindCount * 2 * Slots]);
        for (int kind = 0; kind < Graph.KindCount; kind++)
        {
            int present = Graph.DegreeOf(kind);
            Graph.Offsets.AsSpan(Graph.Starts[kind], present).CopyTo(offsets.AsSpan(kind * Slots));
            for (int up = 0; up <= present; up++)
            {
                int sum = (2 * up) - present + (system.Geometry.Wall * Graph.WallBonds[kind]), entry = (kind * 2 * Slots) + up;
                double field = (system.ReducedCoupling * sum) + system.ReducedField;
                thresholds[entry] = thresholds[entry + Slots + degree - present] = Threshold(1 / (1 + Real.Exp(-2 * field)));
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    public override void Sweep()
    {
        ulong* words = stackalloc ulong[Batch];
        for (int left = Spins.Length; left > 0; left -= Batch)
        {
            int count = Math.Min(left, Batch);
            Lanes.Words(words, count);
            switch (degree)
            {
                case 2: Visit<Two>(words, words + count); break;
                case 4: Visit<Four>(words, words + count); break;
                default: Visit<Six>(words, words + count); break;
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Visit<TDegree>(ulong* word, ulong* end) where TDegree : struct, IConstant
    {
        ulong sites = (ulong)Spins.Length;
        fixed (byte* spins = Spins, kinds = Graph.Kinds)
        fixed (int* allOffsets = offsets)
        fixed (ulong* table = thresholds)
        {
            for (; word < end; word++)
            {
                // The whole part of uniform × N is the site, and the fraction is another uniform.
                ulong site = Math.BigMul(*word, sites, out ulong fraction);
                nint kind = kinds[site];
                byte* spin = spins + site;
                int* to = allOffsets + (kind * Slots);
                int up = spin[to[0]] + spin[to[1]] + (TDegree.Value > 2 ? spin[to[2]] + spin[to[3]] : 0)
                    + (TDegree.Value > 4 ? spin[to[4]] + spin[to[5]] : 0);
                *spin = fraction < table[(((2 * kind) + *spin) * Slots) + (nint)(uint)up] ? (byte)1 : (byte)0;
            }
        }
    }
}
