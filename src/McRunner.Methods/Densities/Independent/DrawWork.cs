using McRunner.Core.Planning;
using McRunner.Core.Running;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// One piece of a replicate. It has one stage, or under a stopping rule as many as it takes, each adding a few per cent.
/// </summary>
internal sealed class DrawWork : Work
{
    private const double Nanoseconds = 2e7, Growth = 1.08;

    private readonly DrawSimulation simulation;
    private readonly StreamKey key;
    private readonly int piece;
    private readonly bool records;
    private DrawEvidence? evidence;
    private Resampler? resampler;

    // The size and the next block, now and when the stage began, and the size at which it ends.
    private (long Size, long Block) now, start;
    private long goal;
    private double expected;
    private bool finished;

    public DrawWork(DrawSimulation simulation, Replicate replicate, int piece)
    {
        (this.simulation, key, this.piece, records) = (simulation, simulation.Cell.Key(replicate), piece, replicate.Ordinal == 0);
        (long share, long rest) = Math.DivRem(simulation.Cell.N, simulation.Pieces);
        expected = goal = share + (piece < rest ? 1 : 0);
        records &= piece * (double)share * (simulation.Candidates.Rows + 1) < simulation.RecordLength;
    }

    public override double Progress => finished ? 1
        : simulation.Resampled is null ? now.Size / expected
        : (now.Size + (resampler?.IsDrawing == true ? goal : start.Size)) / (2 * expected);

    private DrawEvidence Evidence => evidence ??= new(simulation);

    public override bool Advance(Crew crew)
    {
        evidence ??= new(simulation);
        Batch batch = simulation.Borrow();
        double blockCost = Batch.Size * (simulation.Candidates.Program.Cost + (3 * simulation.Candidates.Rows));
        for (double spent = 0; spent < Nanoseconds && !finished; spent += blockCost)
        {
            TakeBlock(batch, new(key, piece, now.Block++));
            if (now.Size == goal)
            {
                EndPass();
            }
        }

        simulation.Return(batch);
        return finished;
    }

    public override void Absorb(Work later)
    {
        Evidence.Pool(((DrawWork)later).Evidence);
        now.Size += ((DrawWork)later).now.Size;
    }

    public override ReplicateOutcome Finish() => new(now.Size, new DrawEstimates(simulation, Evidence).Rows, Evidence);

    public override void Persist(Archive archive)
    {
        (now, start, goal) = (archive.Pass(now), archive.Pass(start), archive.Pass(goal));
        (expected, finished) = (archive.Pass(expected), archive.Pass(finished));
        archive.Optional(ref evidence, () => new(simulation));
        archive.Optional(ref resampler, () => new(key));
    }

    private void TakeBlock(Batch batch, Batch.Address address)
    {
        if (simulation.Envelope is { } envelope)
        {
            batch.Accept(address, goal - now.Size, envelope);
            now.Size += batch.Count;
            if (Evidence.Tried > (now.Size + 3) * Math.Clamp(2e9 / simulation.Candidates.Program.Cost, 1e5, 1e7))
            {
                throw envelope.Starved(now.Size, Evidence.Tried);
            }
        }
        else
        {
            batch.Weigh(address, (int)Math.Min(Batch.Size, goal - now.Size), simulation.Shift);
            now.Size += batch.Tried;
        }

        if (simulation.Resampled is not null)
        {
            (resampler ??= new(key)).Take(batch, Evidence, records);
            return;
        }

        for (int i = 0; records && i < batch.Count && Evidence.Record.Count < simulation.RecordLength; i++)
        {
            Evidence.Note(batch, i, batch.Weights[i]);
        }

        Evidence.AddCandidates(batch);
        Evidence.AddDraws(batch);
    }

    private void EndPass()
    {
        if (resampler?.Turn(simulation.Resampled!(goal - start.Size)) == true)
        {
            now = start;
            return;
        }

        start = now;
        finished = simulation.Cell.Stop is not { } rule || Stops(rule);
    }

    private bool Stops(StopRule rule)
    {
        var estimates = new DrawEstimates(simulation, Evidence);

        // The error of the normaliser's log is already a relative one, and that log may well be 0.
        double[] excess = [.. estimates.Rows.Select((estimate, row) => !estimates.AllowsStopping(row) ? double.PositiveInfinity
            : rule.Excess(
                row == estimates.NormalizerRow ? estimate with { Value = Math.Max(Math.Abs(estimate.Value), 1) } : estimate))];
        double worst = excess.Max();
        if ((worst <= 1 && !estimates.AsksForMore()) || goal >= rule.MostPoints)
        {
            Evidence.Unmet = worst <= 1 ? [] : excess;
            return true;
        }

        expected = Math.Min(goal * worst * worst, rule.MostPoints);
        goal = Math.Min((long)(goal * Growth) + 1, rule.MostPoints);
        expected = Math.Max(expected, goal);
        return false;
    }
}
