using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains;
using McRunner.Methods.Ising.Lattices;
using McRunner.Methods.Ising.Updates;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising;

/// <summary>One cell under one update, or a ladder of cells along the parameter <paramref name="over"/>.</summary>
internal sealed class IsingModel(IsingObservables[] rungs, Update update, string? over) : ChainModel
{
    public override IReadOnlyList<Observables> Cells => rungs;

    public override ChainSchedule Schedule { get; } = ChainSampler.Schedule(rungs[0].Cell);

    public override double StepCost => rungs.Length * update.Cost(Geometry);

    public override double Bytes => rungs.Length * update.Bytes(Geometry);

    public override Account Account => over is null ? Sweeps : Sweeps + Accounts.Tempering(over, rungs.Length);

    /// <summary>The ladder's counters, then each rung's flips.</summary>
    public override int Counters => LadderTally.Length(rungs.Length) + rungs.Length;

    /// <summary>The error of a Binder crossing needs the correlation between rungs.</summary>
    public override bool NeedsDeviations => over is not null;

    private Geometry Geometry => rungs[0].System.Geometry;

    private Account Sweeps =>
        update.Clusters && rungs.Any(rung => rung.System.BreaksSymmetry) ? update.Account + Accounts.Ghost : update.Account;

    /// <summary>Refuses a replicate that would not fit, at the line that gives its size.</summary>
    public static void CheckMemory(Cell cell, Geometry geometry, int rungs)
    {
        Update update = ((IsingSampler)cell.Sampler.Strategy).UpdateIn(cell);
        int copies = rungs * ChainSampler.Schedule(cell).Chains;
        double bytes = (copies * update.Bytes(geometry)) + update.SharedBytes(geometry);
        string spins = Phrase.Number(geometry.Sites), key = geometry is Lattice ? "size" : "lattice";
        if (bytes > Limits.Memory)
        {
            cell.Target.Settings.Refuse(key, $"{(copies > 1 ? $"{copies} copies of " : "")}{spins} spins take "
                + $"{Phrase.Number(bytes / 1e9)} GB of memory under '{update.Name}', and {Phrase.Number(Limits.Memory / 1e9)} GB "
                + $"can be used. Make '{key}' smaller{(copies > 1 ? ", or run fewer chains or rungs" : "")}.");
        }
        else if (!update.CanAddress(geometry))
        {
            cell.Target.Settings.Refuse(key, $"{spins} spins are more than '{update.Name}' can index. Make '{key}' smaller.");
        }
    }

    public override Chain Start(Replicate replicate, int chain)
    {
        // Rungs must be independent even where their cells share random numbers.
        StreamKey Key(int rung) => rungs[rung].Cell.Key(replicate).For((ulong)chain).For((ulong)rung);
        return new IsingChain(rungs, [.. rungs.Select((rung, i) => update.Start(rung.System, Key(i)))],
            new(Key(0).For("swaps")), update.Cost(Geometry));
    }

    public override Remarks Review(int cell, ChainTotals totals)
    {
        var remarks = new Remarks();
        if (totals.Counts[LadderTally.Length(rungs.Length) + cell] is > 0 and var flips)
        {
            remarks.Diagnostics["flips_per_sweep"] = flips / totals.Steps;
        }

        if (over is not null)
        {
            double[] values = [.. rungs.Select(rung => rung.Cell.Point[over])];
            new LadderTally(totals.Counts, rungs.Length).Review(remarks, cell, over, values, totals.Chains);
        }

        if (totals.Picture is { } picture)
        {
            remarks.Charts.Add(Snapshots.Chart((Lattice)Geometry, picture));
        }

        return remarks;
    }
}
