using System.Numerics;
using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Ising.Lattices;

/// <summary>
/// A lattice at a bit a spin. The box is wrapped in a halo, which holds fixed spins or copies of the far side, and its rows are
/// padded so that a place's number modulo the colours (3 if triangular, else 2) differs between neighbours. Each colour is one
/// string of bits, so the neighbours of 512 spins in one direction are 512 consecutive bits, whatever the lattice's size.
/// What breaks the pattern is the seam: sites that lack a neighbour, or meet their own colour across an odd periodic axis.
/// </summary>
internal sealed unsafe class Checkerboard
{
    /// <summary>The words that are updated together, whatever the CPU's width.</summary>
    public const int Group = 8;
    private readonly Lattice lattice;
    private readonly Point strides;
    private readonly int margin, usedWords;
    private readonly ulong[] sites;
    private readonly ulong[][] bonds;
    private readonly HaloCopy[][] copies;

    public Checkerboard(Lattice lattice)
    {
        this.lattice = lattice;
        Colours = lattice.Shape == Shape.Triangular ? 3 : 2;
        long row = Padded(lattice.Size.X + 2);
        strides = new(1, row, Padded(row * (lattice.Size.Y + 2)));
        usedWords = (int)(strides.Dot(lattice.Size + new Point(-1, -1, -1)) / Colours / 64) + 1;
        margin = WholeGroups((int)(lattice.Forward.Max(strides.Dot) / Colours / 64) + 3);
        Words = WholeGroups(usedWords);
        sites = MarkSites();
        Distances = [.. Enumerable.Range(0, Colours).Select(colour => lattice.Steps
            .Select(step => Address(colour + strides.Dot(step)) - Address(colour)).ToArray())];
        bonds = [.. lattice.Forward.Select(step => lattice.IsPeriodic ? sites : MarkBonds(step))];
        copies = FindCopies();
        Seam = [.. lattice.Rim().Where(IsSeam).SelectMany(SeamEntry)];
        Regular = Seam.Length == 0 ? sites : [.. sites];
        for (int i = 0; i < Seam.Length; i += lattice.Steps.Length + 2)
        {
            Set(Regular, Seam[i], false);
        }
    }

    public int Colours { get; }

    /// <summary>The words of one colour that hold sites, in whole groups.</summary>
    public int Words { get; }

    /// <summary>The words of a whole configuration.</summary>
    public int Length => FirstWord(Colours);

    /// <summary>For each colour and step, the bits from a site to its neighbour.</summary>
    public long[][] Distances { get; }

    /// <summary>Marks the sites off the seam.</summary>
    public ulong[] Regular { get; }

    /// <summary>For each site of the seam: its address, how many neighbours it lacks, and theirs (its own for those).</summary>
    public long[] Seam { get; }

    /// <summary>An upper bound on the bytes of a configuration, known without laying it out.</summary>
    public static double Bytes(Lattice lattice) => 1024
        + ((lattice.Size.X + 4.0) / 8 * (lattice.Axes > 1 ? lattice.Size.Y + 8 : 1)
            * (lattice.Axes > 2 ? lattice.Size.Z + 6 : 1));

    [MethodImpl(Compile.Inline)]
    public static int Bit(ulong* words, long address) => (int)(words[address >> 6] >> (int)address) & 1;

    public int FirstWord(int colour) => margin + (colour * (Words + (2 * margin)));

    public long Address(Point place) => Address(strides.Dot(place));

    /// <summary>Makes a configuration of arbitrary words, by putting the halo in order.</summary>
    public void Enclose(ulong* words)
    {
        for (int i = 0; i < Length; i++)
        {
            words[i] = lattice.Wall > 0 ? words[i] | ~sites[i] : words[i] & sites[i];
        }

        RefreshHalo(words);
    }

    public void RefreshHalo(ulong* words)
    {
        for (int colour = 0; colour < Colours; colour++)
        {
            RefreshHalo(words, colour);
        }
    }

    /// <summary>Brings the copies of one colour's sites up to date.</summary>
    [MethodImpl(Compile.Kernel)]
    public void RefreshHalo(ulong* words, int colour)
    {
        foreach ((ulong mask, int target, int source, int turn) in copies[colour])
        {
            words[target] ^= (words[target] ^ BitOperations.RotateLeft(words[source], turn)) & mask;
        }
    }

    [MethodImpl(Compile.Kernel)]
    public Reading Read(ulong* words)
    {
        // Bonds from fixed spins start in the margin.
        int before = lattice.Wall == 0 ? 0 : margin;
        long differing = 0, up = 0, staggered = 0;
        for (int colour = 0; colour < Colours; colour++)
        {
            int first = FirstWord(colour), from = first - before;
            long count = BitCounts.Set(words + first, sites.AsSpan(first, usedWords));
            (up, staggered) = (up + count, count - staggered);
            for (int step = 0; step < bonds.Length; step++)
            {
                ReadOnlySpan<ulong> marked = bonds[step].AsSpan(from, before + usedWords);
                differing += BitCounts.Differing(words + from, Distances[colour][step], marked);
            }
        }

        // Colour 0 has the odd site out, if there is one.
        long all = lattice.Wall == 0 ? lattice.InnerBonds : (2 * lattice.Sites * bonds.Length) - lattice.InnerBonds;
        return new(all - (2 * differing), (2 * up) - lattice.Sites, (2 * staggered) + (lattice.Sites & 1));
    }

    private static int WholeGroups(int words) => (words + Group - 1) / Group * Group;

    private static void Set(ulong[] mask, long address, bool value) =>
        mask[address >> 6] = (mask[address >> 6] & ~(1UL << (int)address)) | ((value ? 1UL : 0) << (int)address);

    private long Padded(long length) => length + ((Colours + 1 - (length % Colours)) % Colours);

    private int Colour(long number) => (int)(((number % Colours) + Colours) % Colours);

    private long Address(long number) => (64L * FirstWord(Colour(number))) + ((number - Colour(number)) / Colours);

    private ulong[] MarkSites()
    {
        ulong[] mask = new ulong[Length];
        foreach (Point row in lattice.Rows())
        {
            for (long x = 0; x < Math.Min(Colours, lattice.Size.X); x++)
            {
                long from = Address(row with { X = x }), end = from + ((lattice.Size.X - x + Colours - 1) / Colours);
                for (; from < end; from = (from | 63) + 1)
                {
                    mask[from >> 6] |= ulong.MaxValue >> (int)(64 - Math.Min(end - from, 64)) << (int)from;
                }
            }
        }

        return mask;
    }

    /// <summary>Marks the places from which this step follows a bond, where the boundary is not periodic.</summary>
    private ulong[] MarkBonds(Point step)
    {
        ulong[] mask = [.. sites];
        foreach (Point site in lattice.Rim())
        {
            if (lattice.Wall == 0)
            {
                Set(mask, Address(site), lattice.Contains(site + step));
            }
            else
            {
                Set(mask, Address(site + -step), true);
            }
        }

        return mask;
    }

    private HaloCopy[][] FindCopies()
    {
        // Bits that move between the same words by the same distance move together.
        List<HaloCopy>[] lists = [.. Enumerable.Range(0, Colours).Select(_ => new List<HaloCopy>())];
        Dictionary<HaloCopy, int> places = [];
        foreach (Point site in lattice.IsPeriodic ? lattice.Rim() : [])
        {
            foreach (Point step in lattice.Steps)
            {
                if (!lattice.Contains(site + step) && lattice.SiteAt(site + step) is { } original)
                {
                    long target = Address(site + step), source = Address(original);
                    HaloCopy copy = new(0, (int)(target >> 6), (int)(source >> 6), (int)(target - source) & 63);
                    List<HaloCopy> list = lists[Colour(strides.Dot(original))];
                    if (places.TryAdd(copy, list.Count))
                    {
                        list.Add(copy);
                    }

                    list[places[copy]] = copy with { Mask = list[places[copy]].Mask | (1UL << (int)target) };
                }
            }
        }

        return [.. lists.Select(list => list.ToArray())];
    }

    private bool IsSeam(Point site) => lattice.Wall == 0 && lattice.Steps.Any(step => lattice.SiteAt(site + step) is not { } other
        || (strides.Dot(other) < strides.Dot(site) && Colour(strides.Dot(other)) == Colour(strides.Dot(site))));

    private IEnumerable<long> SeamEntry(Point site) =>
    [
        Address(site),
        lattice.Steps.Count(step => lattice.SiteAt(site + step) is null),
        .. lattice.Steps.Select(step => Address(lattice.SiteAt(site + step) ?? site)),
    ];

    /// <summary>The masked bits of the target word come from the source word, turned left.</summary>
    private readonly record struct HaloCopy(ulong Mask, int Target, int Source, int Turn);
}
