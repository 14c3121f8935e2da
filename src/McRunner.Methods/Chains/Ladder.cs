using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains;

/// <summary>
/// The swaps of one tempering ladder. Even and odd pairs take turns (Okabe and others 2001), which carries a state from end to
/// end in a time linear in the rungs (Syed and others 2022). The owner holds the states; this decides and counts. One round is
/// <c>for (int i = First; i + 1 &lt; Rungs; i += 2) if (Accepts(i, …)) swap the states i and i + 1;</c> then <see
/// cref="EndRound"/>.
/// </summary>
internal sealed class Ladder(int rungs) : IPersistent
{
    // One swap that is all but impossible must not outweigh the rest in the mean log ratio.
    private const double LeastLogRatio = -1e6;
    private readonly double[] counts = new double[LadderTally.Length(rungs)];
    private readonly Heading[] headings = new Heading[rungs];
    private int first;

    private enum Heading : byte
    {
        Unknown,
        Up,
        Down,
    }

    public int Rungs => rungs;

    /// <summary>The lower rung of this round's first pair.</summary>
    public int First => first;

    /// <summary>What has been counted since the last <see cref="Reset"/>.</summary>
    public LadderTally Tally => new(counts, rungs);

    /// <summary>
    /// Decides whether the states on this rung and the next trade places, given the log of the Metropolis ratio.
    /// </summary>
    public bool Accepts(int lower, double logRatio, RandomSource random)
    {
        int pair = LadderTally.PairStart(lower);
        counts[pair + LadderTally.Tries]++;
        counts[pair + LadderTally.LogRatios] += logRatio > LeastLogRatio ? Math.Min(logRatio, -LeastLogRatio) : LeastLogRatio;
        if (!random.Accepts(logRatio))
        {
            return false;
        }

        counts[pair + LadderTally.Swaps]++;
        (headings[lower], headings[lower + 1]) = (headings[lower + 1], headings[lower]);
        return true;
    }

    /// <summary>Counts a round trip when a state is back on the first rung after a visit to the last.</summary>
    public void EndRound()
    {
        counts[LadderTally.Trips] += headings[0] == Heading.Down ? 1 : 0;
        headings[^1] = headings[^1] == Heading.Unknown ? Heading.Unknown : Heading.Down;
        headings[0] = Heading.Up;
        first ^= 1;
    }

    /// <summary>Forgets the counts: after tuning, and at the end of the warm-up.</summary>
    public void Reset() => Array.Clear(counts);

    /// <summary>Adds to the first <see cref="LadderTally.Length"/> totals.</summary>
    public void AddCounts(Span<double> totals)
    {
        for (int i = 0; i < counts.Length; i++)
        {
            totals[i] += counts[i];
        }
    }

    public void Persist(Archive archive)
    {
        archive.Values<double>(counts);
        archive.Values<Heading>(headings);
        archive.Value(ref first);
    }
}
