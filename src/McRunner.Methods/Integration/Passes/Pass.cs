namespace McRunner.Methods.Integration.Passes;

/// <summary>Consecutive points of one group, evaluated together. Its random numbers depend on nothing else.</summary>
/// <param name="Round">The pass it belongs to: from 0 up, and below 0 for training and pilots.</param>
/// <param name="Group">The stratum or randomization.</param>
/// <param name="Index">Its index among the blocks of its group in this pass.</param>
/// <param name="Earlier">How many points the group had in earlier rounds.</param>
/// <param name="First">The index of its first point among those of its group in this pass.</param>
/// <param name="Count">How many points it has.</param>
/// <param name="GroupSize">How many points its group has in this pass.</param>
/// <param name="Weight">How many points of the pass it stands for: its count, unless strata are sampled out of
/// proportion.</param>
internal readonly record struct Block(
    int Round, int Group, long Index, long Earlier, long First, int Count, long GroupSize, double Weight)
{
    public const int Most = 1024;

    /// <summary>The block's number within its group's streams.</summary>
    public long Address => ((long)Round << 49) + Index;
}

/// <summary>The blocks of one round, in the order in which their sums are merged.</summary>
internal abstract class Pass(long points)
{
    private const int MostParts = 4096;
    private const int FewestBlocksToSplit = 8;

    public long Points => points;

    public abstract long Blocks { get; }

    /// <summary>
    /// Into how many segments it falls: a power of two near √blocks, which keeps both them and their merging cheap.
    /// </summary>
    public int Parts => Blocks < FewestBlocksToSplit ? 1 : Math.Min(MostParts, 1 << ((int)long.Log2(Blocks) / 2));

    public abstract Block this[long index] { get; }

    public IEnumerable<Block> InOrder()
    {
        for (long index = 0; index < Blocks; index++)
        {
            yield return this[index];
        }
    }

    protected static long BlocksFor(long count, int size = Block.Most) => (count + size - 1) / size;
}

/// <summary>Groups of one size, in full blocks but for each group's last.</summary>
internal sealed class EvenPass(int round, int groups, long earlier, long each, int blockSize = Block.Most) : Pass(groups * each)
{
    private readonly long perGroup = BlocksFor(each, blockSize);

    public override long Blocks => groups * perGroup;

    public override Block this[long index]
    {
        get
        {
            (long group, long own) = groups == 1 ? (0, index) : Math.DivRem(index, perGroup);
            int count = (int)Math.Min(blockSize, each - (own * blockSize));
            return new(round, (int)group, own, earlier, own * blockSize, count, each, count);
        }
    }
}

/// <summary>Strata, each cut into like blocks so that every block has the two points that its own variance needs.</summary>
internal sealed class StrataPass : Pass
{
    private readonly int round, strata;
    private readonly long[]? counts, starts;
    private readonly double[]? probabilities;

    /// <summary>Equally likely strata, which share the points as evenly as can be.</summary>
    public StrataPass(int round, int strata, long points)
        : base(points)
    {
        (this.round, this.strata) = (round, strata);
        Blocks = strata * BlocksFor(BlocksFor(points, strata));
    }

    public StrataPass(int round, long[] counts, double[] probabilities)
        : base(counts.Aggregate((a, b) => a + b))
    {
        (this.round, this.counts, this.probabilities, strata) = (round, counts, probabilities, counts.Length);
        starts = new long[strata];
        for (int stratum = 0; stratum < strata; stratum++)
        {
            starts[stratum] = Blocks;
            Blocks += BlocksFor(counts[stratum]);
        }
    }

    public override long Blocks { get; }

    public override Block this[long index]
    {
        get
        {
            int found = starts is null ? (int)(index / (Blocks / strata)) : Array.BinarySearch(starts, index);
            int stratum = found < 0 ? ~found - 1 : found;
            long size = counts?[stratum] ?? ((Points / strata) + (stratum < Points % strata ? 1 : 0));
            long blocks = counts is null ? Blocks / strata : BlocksFor(size);
            long own = index - (starts?[stratum] ?? (stratum * blocks));
            (long least, long longer) = Math.DivRem(size, blocks);
            int count = (int)least + (own < longer ? 1 : 0);
            double share = probabilities is null ? (double)Points / strata : Points * probabilities[stratum];
            return new(round, stratum, own, 0, (own * least) + Math.Min(own, longer), count, size, share * count / size);
        }
    }
}
