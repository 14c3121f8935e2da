using System.Numerics;
using System.Runtime.CompilerServices;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// Multi-spin coded Metropolis on any lattice: each colour of the <see cref="Checkerboard"/> in turn, then its seam. A spin flips
/// with probability ⅞ min(1, exp(−βΔE)), independently of all others. The <see cref="FlipKernel"/> decides all but one in 4096.
/// </summary>
internal sealed unsafe class PackedMetropolis : Replica
{
    /// <summary>
    /// Below 1, so that no flip is certain: certain flips make an ordered sweep periodic, or trap it in a few states.
    /// </summary>
    public const double Eagerness = 0.875;

    /// <summary>Words that are updated and then settled while they are in the first-level cache.</summary>
    private const int Chunk = 256;
    private readonly Checkerboard board;
    private readonly int degree;
    private readonly ulong[] thresholds;
    private readonly FlipKernel kernel;
    private AlignedArray<ulong> spins;

    public PackedMetropolis(IsingSystem system, StreamKey key)
        : base(system, key)
    {
        var lattice = (Lattice)system.Geometry;
        (board, degree) = (lattice.Checkerboard, lattice.Steps.Length);
        thresholds = new ulong[Entry(degree + 1, 0, 0)];
        for (int i = 0; i < thresholds.Length; i++)
        {
            int missing = i >> 4, differing = (i >> 1) & 7, spin = (2 * (i & 1)) - 1;
            double cost = 2 * ((system.ReducedCoupling * (degree - missing - (2 * differing))) + (system.ReducedField * spin));
            thresholds[i] = Threshold(Eagerness * (cost > 0 ? Real.Exp(-cost) : 1));
        }

        kernel = new(degree, system, (differing, up) => thresholds[Entry(0, differing, up)]);
        spins = new(board.Length);
        foreach (ref ulong word in spins.Span)
        {
            word = StartingSpins();
        }

        board.Enclose(spins.Pointer);
    }

    [SkipLocalsInit]
    [MethodImpl(Compile.Kernel)]
    public override void Sweep()
    {
        ulong* words = spins.Pointer, room = stackalloc ulong[Chunk + Checkerboard.Group];
        ulong* undecided = (ulong*)(((nuint)room + 63) & ~(nuint)63);
        for (int colour = 0; colour < board.Colours; colour++)
        {
            for (int first = board.FirstWord(colour), end = first + board.Words; first < end; first += Chunk)
            {
                int count = Math.Min(Chunk, end - first);
                long[] distances = board.Distances[colour];
                uint groups = kernel.Run(words + first, board.Regular.AsSpan(first, count), distances, undecided, ref Lanes);
                if (groups != 0)
                {
                    Settle(words + first, distances, undecided, groups);
                }
            }

            board.RefreshHalo(words, colour);
        }

        if (board.Seam.Length > 0)
        {
            SweepSeam(words);
            board.RefreshHalo(words);
        }
    }

    public override Reading Read() => board.Read(spins.Pointer);

    public override void Exchange(Replica other)
    {
        var partner = (PackedMetropolis)other;
        (spins, partner.spins) = (partner.spins, spins);
    }

    public override bool IsUp(Point place) => Checkerboard.Bit(spins.Pointer, board.Address(place)) != 0;

    public override void Persist(Archive archive)
    {
        // A span of bytes ends at 2 GiB.
        const int Part = 1 << 20;
        base.Persist(archive);
        for (int first = 0; first < spins.Length; first += Part)
        {
            archive.Values(spins.Span.Slice(first, Math.Min(Part, spins.Length - first)));
        }
    }

    private static int Entry(int missing, int differing, int up) => (missing << 4) + (differing << 1) + up;

    /// <summary>Decides the spins that the kernel left, by the remaining digits of their probabilities.</summary>
    [MethodImpl(Compile.Kernel)]
    private void Settle(ulong* words, long[] distances, ulong* undecided, uint groups)
    {
        for (; groups != 0; groups &= groups - 1)
        {
            int first = BitOperations.TrailingZeroCount(groups) * Checkerboard.Group;
            uint marked = 0;
            for (int i = 0; i < Checkerboard.Group; i++)
            {
                marked |= (undecided[first + i] != 0 ? 1u : 0) << i;
            }

            for (; marked != 0; marked &= marked - 1)
            {
                int word = first + BitOperations.TrailingZeroCount(marked);
                for (ulong bits = undecided[word]; bits != 0; bits &= bits - 1)
                {
                    int bit = BitOperations.TrailingZeroCount(bits), up = Checkerboard.Bit(words + word, bit), differing = 0;
                    foreach (long distance in distances)
                    {
                        differing += up ^ Checkerboard.Bit(words + word, bit + distance);
                    }

                    words[word] ^= (Random.Next() < thresholds[Entry(0, differing, up)] << FlipKernel.Digits ? 1UL : 0) << bit;
                }
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void SweepSeam(ulong* words)
    {
        Xoshiro random = Random;
        fixed (long* seam = board.Seam)
        {
            for (long* site = seam, end = seam + board.Seam.Length; site < end; site += degree + 2)
            {
                int up = Checkerboard.Bit(words, *site), differing = 0;
                for (int step = 0; step < degree; step++)
                {
                    differing += up ^ Checkerboard.Bit(words, site[step + 2]);
                }

                words[*site >> 6] ^= (random.Next() < thresholds[Entry((int)site[1], differing, up)] ? 1UL : 0) << (int)*site;
            }
        }

        Random = random;
    }
}
