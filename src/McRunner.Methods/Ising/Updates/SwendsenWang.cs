using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// Flips every cluster but the ghost's with probability ½ (Swendsen and Wang 1987). Each site takes the least label among the
/// earlier sites that it joins, without a branch; only where two labels meet is there a union (Hoshen and Kopelman 1976).
/// </summary>
internal sealed unsafe class SwendsenWang : ClusterReplica
{
    private const int Batch = 2048, Ghost = -1;
    private readonly Link[] links;
    private readonly int[] starts;

    /// <summary>A forest in which no parent comes after its child: first the ghost, then the sites.</summary>
    private readonly int[] parents;
    private readonly uint[] numbers;
    private readonly (int, int)[] meetings;
    private readonly int mostLinks;

    public SwendsenWang(IsingSystem system, StreamKey key)
        : base(system, key)
    {
        List<Link> backward = [];
        starts = new int[Graph.KindCount + 1];
        int most = 1;
        for (int kind = 0; kind < Graph.KindCount; kind++)
        {
            backward.AddRange(LinksOf(kind).Where(link => link.Offset < 0).OrderBy(link => link.Offset)
                .Select(link => new Link(link.Offset, link.Coupling < 0 ? 1 : 0, Joining(link.Coupling))));
            starts[kind + 1] = backward.Count;
            most = Math.Max(most, starts[kind + 1] - starts[kind]);
        }

        (links, parents, mostLinks) = ([.. backward], new int[Spins.Length + 1], most);
        numbers = new uint[((int)Math.Min((long)Spins.Length * most, Batch) + most + 31) / 32 * 32];
        meetings = new (int, int)[numbers.Length + 1];
    }

    [MethodImpl(Compile.Kernel)]
    public override void Sweep()
    {
        fixed (int* forest = &parents[1])
        fixed (uint* pool = numbers)
        {
            forest[Ghost] = Ghost;
            for (int site = 0; site < Spins.Length;)
            {
                Lanes.Words((ulong*)pool, numbers.Length / 2);
                Unite(forest, meetings.AsSpan(0, Label(forest, pool, ref site)));
            }

            if (System.BreaksSymmetry)
            {
                BindGhost(ghost: 1);
            }

            Flip(forest);
        }
    }

    [MethodImpl(Compile.Kernel)]
    protected override void JoinGhost(int site)
    {
        fixed (int* forest = &parents[1])
        {
            Unite(forest, site, Ghost);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static int Lesser(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(Compile.Kernel)]
    private static void Unite(int* forest, ReadOnlySpan<(int, int)> pairs)
    {
        foreach ((int first, int second) in pairs)
        {
            Unite(forest, first, second);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Unite(int* forest, int first, int second)
    {
        // Two steps nearly always reach both roots, so the loop is foreseen to end at once.
        int a = forest[forest[first]], b = forest[forest[second]];
        while (((forest[a] ^ a) | (forest[b] ^ b)) != 0)
        {
            a = forest[a] = forest[forest[a]];
            b = forest[b] = forest[forest[b]];
        }

        forest[first] = forest[second] = forest[a] = forest[b] = Lesser(a, b);
    }

    /// <summary>Labels sites from the given one on, while the numbers last, and gives the number of meetings.</summary>
    [MethodImpl(Compile.Kernel)]
    private int Label(int* forest, uint* number, ref int from)
    {
        fixed (byte* spins = &Spins[0], kinds = Graph.Kinds)
        fixed ((int, int)* allMeetings = &meetings[0])
        {
            (int, int)* meeting = allMeetings;
            int site = from;
            for (int left = numbers.Length, run; site < Spins.Length && left >= mostLinks; site += run)
            {
                // Consecutive sites of one kind go through each link together.
                int kind = kinds is null ? site : kinds[site];
                ReadOnlySpan<Link> own = links.AsSpan(starts[kind]..starts[kind + 1]);
                run = kinds is null ? 1 : Run(new(kinds + site, Math.Min(Spins.Length - site, left / mostLinks)));
                FollowFirst(spins + site, forest + site, site, run, own.IsEmpty ? default : own[0], number);
                for (int i = 1; i < own.Length; i++)
                {
                    meeting = Follow(spins + site, forest + site, site, run, own[i], number + (i * run), meeting);
                }

                number += own.Length * run;
                left -= own.Length * run;
            }

            from = site;
            return (int)(meeting - allMeetings);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static int Run(ReadOnlySpan<byte> kinds) => kinds.Length == 1 || kinds[1] != kinds[0] ? 1
        : kinds.IndexOfAnyExcept(kinds[0]) is > 0 and var same ? same : kinds.Length;

    /// <summary>Points each site to the neighbour's label if the link joins, and to itself if not.</summary>
    [MethodImpl(Compile.Kernel)]
    private static void FollowFirst(byte* spins, int* labels, int first, nint count, Link link, uint* numbers)
    {
        byte* otherSpins = spins + link.Offset;
        int* others = labels + link.Offset;
        (int antiparallel, long threshold) = (link.Antiparallel, link.Threshold);
        for (nint i = 0; i < count; i++)
        {
            int joins = (int)((numbers[i] - threshold) >> 63) & ((spins[i] ^ otherSpins[i] ^ antiparallel) - 1);
            int site = first + (int)i;
            labels[i] = site ^ ((site ^ others[i]) & joins);
        }
    }

    /// <summary>Lowers each site's label to the neighbour's if the link joins, and notes where two labels meet.</summary>
    [MethodImpl(Compile.Kernel)]
    private static (int, int)* Follow(
        byte* spins, int* labels, int site, nint count, Link link, uint* numbers, (int, int)* meeting)
    {
        (nint offset, int antiparallel, long threshold) = (link.Offset, link.Antiparallel, link.Threshold);
        for (uint* end = numbers + count; numbers < end; numbers++, spins++, labels++, site++)
        {
            int joins = (int)((*numbers - threshold) >> 63) & ((*spins ^ spins[offset] ^ antiparallel) - 1);
            int label = *labels, other = labels[offset], change = (other - label) & joins;
            *labels = label + (change & (change >> 31));
            *meeting = (label, other);
            meeting += (uint)((change | -change) & (label - site)) >> 31;
        }

        return meeting;
    }

    /// <summary>
    /// Turns the forest into flips: a site tosses a coin, then takes its parent's, which for a root is its own.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    private void Flip(int* forest)
    {
        forest[Ghost] = 0;
        fixed (byte* spins = Spins)
        {
            for (nint site = 0, sites = Spins.Length; site < sites;)
            {
                ulong coins = Random.Next();
                for (nint end = Math.Min(site + 64, sites); site < end; site++, coins >>= 1)
                {
                    int parent = forest[site];
                    forest[site] = (int)coins & 1;
                    spins[site] ^= (byte)(forest[site] = forest[parent]);
                }
            }
        }
    }

    private readonly record struct Link(int Offset, int Antiparallel, uint Threshold);
}
