using System.Runtime.CompilerServices;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// Single flips on an edge list: the heat bath at random sites, or lazy Metropolis in order. With any couplings there is no table
/// of probabilities, so βΔE is compared with a random allowance, and the allowances' logarithms are taken on the vector path.
/// </summary>
internal sealed unsafe class GraphFlips(IsingSystem system, StreamKey key, bool heatBath) : ByteReplica(system, key)
{
    private const int Batch = 256;
    private readonly int[] order = heatBath ? [] : ByColour(system.Geometry.Graph);

    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    public override void Sweep()
    {
        double* allowances = stackalloc double[Batch];
        Span<int> chosen = stackalloc int[Batch];
        for (int first = 0; first < Spins.Length; first += Batch)
        {
            int count = Math.Min(Batch, Spins.Length - first);
            Lanes.Uniforms(allowances, count);
            switch (Compile.Width)
            {
                case 8: Invert<Lanes512>(allowances, count); break;
                case 4: Invert<Lanes256>(allowances, count); break;
                default: Invert<Lanes128>(allowances, count); break;
            }

            Flip(heatBath ? Choose(chosen[..count]) : order.AsSpan(first, count), allowances);
        }
    }

    /// <summary>The sites by a greedy colouring, so that an update seldom has to wait for the one before it.</summary>
    private static int[] ByColour(SiteGraph graph)
    {
        ulong[] colours = new ulong[graph.KindCount];
        for (int site = 0; site < colours.Length; site++)
        {
            ulong taken = 0;
            foreach (int offset in graph.Offsets.AsSpan(graph.Starts[site], graph.DegreeOf(site)))
            {
                taken |= colours[site + offset];
            }

            colours[site] = ~taken & (taken + 1);
        }

        return [.. Enumerable.Range(0, colours.Length).OrderBy(site => colours[site])];
    }

    [MethodImpl(Compile.Kernel)]
    private Span<int> Choose(Span<int> sites)
    {
        Xoshiro random = Random;
        foreach (ref int site in sites)
        {
            site = random.Below(Spins.Length);
        }

        Random = random;
        return sites;
    }

    /// <summary>An allowance exceeds x with probability 1/(1 + eˣ) for the heat bath, and ⅞ min(1, e⁻ˣ) for Metropolis.</summary>
    [MethodImpl(Compile.Kernel)]
    private void Invert<T>(double* values, int count) where T : struct, ILanes<T>
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T u = T.Load(values + i);
            T allowance = Logarithms<T>.LogOfNormal((heatBath ? 1 - u : PackedMetropolis.Eagerness) / u);
            T.Store(heatBath ? allowance : T.Select(T.Less(allowance, 0), double.NegativeInfinity, allowance), values + i);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Flip(ReadOnlySpan<int> sites, double* allowances)
    {
        double coupling = 2 * System.ReducedCoupling, field = 2 * System.ReducedField;
        fixed (byte* spins = Spins)
        fixed (int* starts = Graph.Starts, offsets = Graph.Offsets)
        fixed (double* weights = Graph.Weights, values = (ReadOnlySpan<double>)[-1, 1])
        {
            foreach (int site in sites)
            {
                byte* spin = spins + site;
                double sum = 0;
                for (nint bond = starts[site], end = starts[site + 1]; bond < end; bond++)
                {
                    sum += weights[bond] * values[spin[offsets[bond]]];
                }

                *spin ^= values[*spin] * ((coupling * sum) + field) < *allowances++ ? (byte)1 : (byte)0;
            }
        }
    }
}
