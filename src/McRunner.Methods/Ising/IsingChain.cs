using System.Runtime.CompilerServices;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains;
using McRunner.Methods.Ising.Lattices;
using McRunner.Methods.Ising.Updates;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Ising;

/// <summary>
/// A step sweeps and measures every rung, then offers swaps between neighbours. A plain chain is a ladder of one rung.
/// </summary>
internal sealed class IsingChain(IsingObservables[] rungs, Replica[] replicas, RandomSource swaps, double sweepCost) : Chain
{
    /// <summary>The nanoseconds of work that make it worth calling on another thread.</summary>
    private const double LeastShare = 10_000;
    private readonly Ladder ladder = new(rungs.Length);
    private readonly Reading[] readings = new Reading[rungs.Length];

    public override void Warm(int steps, Crew crew)
    {
        for (int step = 0; step < steps; step++)
        {
            if (rungs.Length == 1)
            {
                replicas[0].Sweep();
            }
            else
            {
                Sweep(crew);
                Swap();
            }
        }
    }

    public override void EndWarmup()
    {
        ladder.Reset();
        foreach (Replica replica in replicas)
        {
            replica.EndWarmup();
        }
    }

    [MethodImpl(Compile.Kernel)]
    public override void Sample(DrawBlock block, Crew crew)
    {
        for (int step = 0; step < block.Steps; step++)
        {
            Sweep(crew);
            for (int rung = 0, series = 0; rung < rungs.Length; rung++)
            {
                series = rungs[rung].Write(readings[rung], block, series, step);
            }

            if (rungs.Length > 1)
            {
                Swap();
            }
        }
    }

    public override void AddCounts(Span<double> totals)
    {
        ladder.AddCounts(totals);
        for (int rung = 0; rung < rungs.Length; rung++)
        {
            totals[LadderTally.Length(rungs.Length) + rung] += replicas[rung].Flips;
        }
    }

    public override Snapshot? Picture(int cell) => Snapshots.Take(replicas[cell]);

    public override void Persist(Archive archive) => archive.Each([ladder, swaps, .. replicas]);

    [MethodImpl(Compile.Kernel)]
    private void Sweep(Crew crew)
    {
        int shares = crew.Size == 1 ? 1 : (int)Math.Min(rungs.Length, rungs.Length * sweepCost / LeastShare);
        if (shares > 1)
        {
            Share(crew, shares);
        }
        else
        {
            Sweep(0, rungs.Length);
        }
    }

    private void Share(Crew crew, int shares) =>
        crew.For(shares, share => Sweep((int)((long)share * rungs.Length / shares), (int)((share + 1L) * rungs.Length / shares)));

    [MethodImpl(Compile.Kernel)]
    private void Sweep(int from, int end)
    {
        for (int rung = from; rung < end; rung++)
        {
            replicas[rung].Sweep();
            readings[rung] = replicas[rung].Read();
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Swap()
    {
        for (int i = ladder.First; i + 1 < rungs.Length; i += 2)
        {
            if (ladder.Accepts(i, rungs[i].System.LogSwapRatio(readings[i], rungs[i + 1].System, readings[i + 1]), swaps))
            {
                replicas[i].Exchange(replicas[i + 1]);
            }
        }

        ladder.EndRound();
    }
}
