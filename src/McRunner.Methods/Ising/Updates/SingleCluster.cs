using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// Flips the cluster of a random site (Wolff 1989), with the ghost if it joins (Kent-Dobias and Sethna 2018). It grows a layer
/// at a time, without a branch: first the layer's links are opened at random, four at once, and then only the open ones look at
/// a spin. A member is marked until the end, since with frustration a flipped spin could seem to qualify again.
/// </summary>
internal abstract unsafe class SingleCluster : ClusterReplica
{
    /// <summary>What joining does to a spin's byte: it flips the low bit, and sets the next as a mark.</summary>
    private const byte Toggle = 3;

    /// <summary>For each set of the four lanes, the shuffle that moves them to the front.</summary>
    private static readonly AlignedArray<Vector128<byte>> Compactions = Tabulate();
    private readonly Quad[] quads;
    private readonly Kind[] kinds;

    /// <summary>The members, each as twice its site plus the spin that it had.</summary>
    private readonly uint[] queue;
    private readonly uint[] pool;
    private readonly int mostDraws = 4;
    private int drawn, head, tail;

    /// <summary>The ghost's spin. It is up between sweeps.</summary>
    private int ghost = 1;

    protected SingleCluster(IsingSystem system, StreamKey key)
        : base(system, key)
    {
        List<Quad> all = [];
        kinds = new Kind[Graph.KindCount];
        for (int kind = 0; kind < kinds.Length; kind++)
        {
            int first = all.Count;
            all.AddRange(LinksOf(kind).DefaultIfEmpty().Chunk(4).Select(links => new Quad(links)));
            double wall = WallCoupling * Graph.WallBonds[kind], field = system.ReducedField;
            uint ToGhost(int spin) => Joining(Math.Max(0, spin * wall) + Math.Max(0, spin * field));
            kinds[kind] = new(first, all.Count, ToGhost(-1), ToGhost(1));
            mostDraws = Math.Max(mostDraws, 4 * (all.Count - first));
        }

        pool = new uint[((int)Math.Min((long)Spins.Length * mostDraws, 2048 + mostDraws) + 31) / 32 * 32];
        (quads, queue) = ([.. all], new uint[Spins.Length + pool.Length + 4]);
    }

    [MethodImpl(Compile.Kernel)]
    public sealed override void Sweep()
    {
        // Starting with an empty pool keeps it out of the checkpoints.
        drawn = pool.Length;
        FlipClusters();
        if (ghost == 0)
        {
            SpinBytes.Transform(Spins, keep: 1, toggle: 1);
            ghost = 1;
        }
    }

    protected abstract void FlipClusters();

    /// <summary>Flips one cluster, and gives its size.</summary>
    [MethodImpl(Compile.Kernel)]
    protected int FlipCluster()
    {
        head = tail = 0;
        Join(Random.Below(Spins.Length));
        Grow();
        if (System.BreaksSymmetry && ReachesGhost())
        {
            BindGhost(ghost);
            Grow();
            ghost ^= 1;
        }

        byte[] spins = Spins;
        if (tail > spins.Length / 8)
        {
            SpinBytes.Transform(spins, keep: 1, toggle: 0);
            return tail;
        }

        foreach (uint member in queue.AsSpan(0, tail))
        {
            spins[member >> 1] &= 1;
        }

        return tail;
    }

    [MethodImpl(Compile.Kernel)]
    protected sealed override void JoinGhost(int site) => Join(site);

    private static AlignedArray<Vector128<byte>> Tabulate()
    {
        var table = new AlignedArray<Vector128<byte>>(16);
        for (int set = 0; set < table.Length; set++)
        {
            int[] lanes = [.. Enumerable.Range(0, 4).OrderBy(lane => ~(set >> lane) & 1)];
            table.Span[set] = ((Vector128.Create(lanes) * 0x04040404) + Vector128.Create(0x03020100)).AsByte();
        }

        return table;
    }

    [MethodImpl(Compile.Inline)]
    private void Join(int site)
    {
        queue[tail++] = ((uint)site << 1) | Spins[site];
        Spins[site] ^= Toggle;
    }

    [MethodImpl(Compile.Inline)]
    private void Grow()
    {
        while (head < tail)
        {
            Refill();
            Spread();
        }
    }

    [MethodImpl(Compile.Inline)]
    private void Refill()
    {
        if (drawn + mostDraws > pool.Length)
        {
            fixed (uint* numbers = pool)
            {
                Lanes.Words((ulong*)numbers, pool.Length / 2);
            }

            drawn = 0;
        }
    }

    [MethodImpl(Compile.Kernel)]
    private bool ReachesGhost()
    {
        foreach (uint member in queue.AsSpan(0, tail))
        {
            Refill();
            Kind kind = kinds[Graph.KindOf((int)(member >> 1))];
            uint against = (member & 1) ^ (uint)ghost;
            if (pool[drawn++] < kind.WithGhost + ((kind.AgainstGhost - kind.WithGhost) * against))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tries the links of the queued members until they or the pool run out.</summary>
    [MethodImpl(Compile.Kernel)]
    private void Spread()
    {
        fixed (byte* spins = &Spins[0], kindOf = Graph.Kinds)
        fixed (uint* members = &queue[0], numbers = &pool[0])
        fixed (Quad* allQuads = &quads[0])
        fixed (Kind* allKinds = &kinds[0])
        {
            Vector128<byte>* compactions = Compactions.Pointer;
            uint* next = members + head, end = members + tail, number = numbers + drawn, last = numbers + pool.Length - mostDraws;
            do
            {
                // The links that are open name their far ends, after the queue, each with the spin that it would need.
                uint* free = end;
                do
                {
                    uint member = *next++;
                    Kind* kind = allKinds + (kindOf is null ? member >> 1 : kindOf[member >> 1]);
                    Quad* quad = allQuads + kind->First, stop = allQuads + kind->End;
                    do
                    {
                        uint open = Vector128.LessThan(Vector128.Load((int*)number), quad->Thresholds).ExtractMostSignificantBits();
                        Vector128<uint> named = (Vector128.Create(member) ^ quad->Antiparallel) + quad->Offsets;
                        Vector128.ShuffleNative(named.AsByte(), compactions[open]).Store((byte*)free);
                        free += BitOperations.PopCount(open);
                        number += 4;
                    }
                    while (++quad < stop);
                }
                while (next < end && number <= last);

                for (uint* named = end; named < free; named++)
                {
                    uint entry = *end = *named, spin = spins[entry >> 1], joins = spin == (entry & 1) ? 1u : 0;
                    spins[entry >> 1] = (byte)(spin ^ (joins * Toggle));
                    end += joins;
                }
            }
            while (next < end && number <= last);

            (head, tail, drawn) = ((int)(next - members), (int)(end - members), (int)(number - numbers));
        }
    }

    /// <summary>A kind's links, and its thresholds for joining the ghost with the opposite spin and with the same.</summary>
    private readonly record struct Kind(int First, int End, uint AgainstGhost, uint WithGhost);

    /// <summary>Four links, their offsets doubled and their thresholds made signed. One that is not needed is never open.</summary>
    private readonly struct Quad((int Offset, double Coupling)[] links)
    {
        public readonly Vector128<uint> Offsets = Each(links, link => (uint)link.Offset << 1);
        public readonly Vector128<uint> Antiparallel = Each(links, link => link.Coupling < 0 ? 1u : 0);
        public readonly Vector128<int> Thresholds = Each(links, link => Joining(link.Coupling) ^ (1u << 31)).AsInt32();

        private static Vector128<uint> Each((int, double)[] links, Func<(int Offset, double Coupling), uint> of) =>
            Vector128.Create(of(links.ElementAtOrDefault(0)), of(links.ElementAtOrDefault(1)), of(links.ElementAtOrDefault(2)),
                of(links.ElementAtOrDefault(3)));
    }
}
