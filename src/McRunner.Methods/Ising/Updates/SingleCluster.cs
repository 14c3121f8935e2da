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
    private readonly uint[] candidates, pool;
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
            (int, double)[] links = [.. LinksOf(kind)];
            for (int i = 0; i < (Graph.Kinds is null ? links.Length : system.Geometry.Degree); i += 4)
            {
                all.Add(new(links[Math.Min(i, links.Length)..Math.Min(i + 4, links.Length)]));
            }

            double wall = WallCoupling * Graph.WallBonds[kind], field = system.ReducedField;
            uint ToGhost(int spin) => Joining(Math.Max(0, spin * wall) + Math.Max(0, spin * field));
            kinds[kind] = new(first, all.Count, ToGhost(-1), ToGhost(1));
            mostDraws = Math.Max(mostDraws, 4 * (all.Count - first));
        }

        pool = new uint[((int)Math.Min((long)Spins.Length * mostDraws, 2048 + mostDraws) + 31) / 32 * 32];
        (quads, queue, candidates) = ([.. all], new uint[Spins.Length + 1], new uint[pool.Length]);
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
        fixed (uint* members = &queue[0], numbers = &pool[0], named = &candidates[0])
        fixed (Quad* links = &quads[0])
        {
            do
            {
                int count = Math.Min(tail - head, (pool.Length - drawn) / mostDraws);
                uint* first = members + head, end = kindOf is null ? OpenOnGraph(links, first, first + count, numbers, named)
                    : mostDraws == 4 ? OpenOnLattice<One>(links, kindOf, first, first + count, numbers + drawn, named)
                    : OpenOnLattice<Two>(links, kindOf, first, first + count, numbers + drawn, named);
                drawn += kindOf is null ? 0 : count * mostDraws;
                head += count;
                tail = (int)(Admit(spins, named, end, members + tail) - members);
            }
            while (head < tail && drawn + mostDraws <= pool.Length);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static uint* OpenOnLattice<TQuads>(Quad* links, byte* kindOf, uint* member, uint* end, uint* number, uint* named)
        where TQuads : struct, IConstant
    {
        for (Vector128<byte>* compactions = Compactions.Pointer; member < end; member++, number += 4 * TQuads.Value)
        {
            Quad* quad = links + ((nuint)kindOf[*member >> 1] * (nuint)TQuads.Value);
            named = quad->Open(*member, number, compactions, named);
            named = TQuads.Value > 1 ? quad[1].Open(*member, number + 4, compactions, named) : named;
        }

        return named;
    }

    [MethodImpl(Compile.Kernel)]
    private uint* OpenOnGraph(Quad* links, uint* member, uint* end, uint* numbers, uint* named)
    {
        uint* number = numbers + drawn;
        for (Vector128<byte>* compactions = Compactions.Pointer; member < end; member++)
        {
            Kind kind = kinds[*member >> 1];
            for (int quad = kind.First; quad < kind.End; quad++, number += 4)
            {
                named = links[quad].Open(*member, number, compactions, named);
            }
        }

        drawn = (int)(number - numbers);
        return named;
    }

    /// <summary>Queues the named sites that have the spin wanted of them, which a member's mark rules out.</summary>
    [MethodImpl(Compile.Kernel)]
    private static uint* Admit(byte* spins, uint* named, uint* end, uint* free)
    {
        for (; named < end; named++)
        {
            nuint entry = *named, spin = spins[entry >> 1], joins = spin == (entry & 1) ? 1u : 0;
            spins[entry >> 1] = (byte)(spin ^ (joins * Toggle));
            *free = (uint)entry;
            free += joins;
        }

        return free;
    }

    /// <summary>A kind's links, and its thresholds for joining the ghost with the opposite spin and with the same.</summary>
    private readonly record struct Kind(int First, int End, uint AgainstGhost, uint WithGhost);

    /// <summary>
    /// Four links, their offsets doubled and their thresholds made signed. One that is not needed is never open.
    /// </summary>
    private readonly struct Quad((int Offset, double Coupling)[] links)
    {
        private readonly Vector128<uint> offsets = Each(links, link => (uint)link.Offset << 1);
        private readonly Vector128<uint> antiparallel = Each(links, link => link.Coupling < 0 ? 1u : 0);
        private readonly Vector128<int> thresholds = Each(links, link => Joining(link.Coupling) ^ (1u << 31)).AsInt32();

        /// <summary>Names the far ends of the links that the numbers open, each with the spin that would satisfy it.</summary>
        [MethodImpl(Compile.Inline)]
        public uint* Open(uint member, uint* numbers, Vector128<byte>* compactions, uint* named)
        {
            uint open = Vector128.LessThan(Vector128.Load((int*)numbers), thresholds).ExtractMostSignificantBits();
            Vector128<uint> ends = (Vector128.Create(member) ^ antiparallel) + offsets;
            Vector128.ShuffleNative(ends.AsByte(), compactions[open]).Store((byte*)named);
            return named + (uint)BitOperations.PopCount(open);
        }

        private static Vector128<uint> Each((int, double)[] links, Func<(int Offset, double Coupling), uint> of) =>
            Vector128.Create(of(links.ElementAtOrDefault(0)), of(links.ElementAtOrDefault(1)), of(links.ElementAtOrDefault(2)),
                of(links.ElementAtOrDefault(3)));
    }
}
