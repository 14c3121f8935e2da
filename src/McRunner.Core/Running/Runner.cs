using System.Diagnostics;
using McRunner.Core.Experiments;
using McRunner.Core.Planning;

namespace McRunner.Core.Running;

/// <summary>The worker threads of one run. They take leaves in turn; one that finds none helps those that have.</summary>
internal sealed class Runner
{
    private readonly Plan plan;
    private readonly Ledger ledger;
    private readonly Team team;
    private readonly Queue<Unit> waiting;
    private readonly IEnumerator<Stretch> fresh;
    private readonly double totalCost;
    private readonly int mostUnits;
    private readonly TaskCompletionSource ended = new();
    private (Stretch Stretch, Exception Error)? failure;
    private double doneCost;
    private int running;
    private bool hasFresh, stopped;
    private volatile bool paused;

    public Runner(Plan plan, Ledger ledger, IReadOnlyList<Stretch> stretches, int threads)
    {
        (this.plan, this.ledger, team, waiting) = (plan, ledger, new(threads), new(ledger.Units));
        totalCost = stretches.Sum(stretch => (stretch.End - stretch.Start) * plan.Simulations[stretch.Simulation].LeafCost);
        doneCost = ledger.DoneCost;
        mostUnits = (int)Math.Clamp(
            Limits.Memory / Math.Max(1, plan.Simulations.Max(simulation => simulation.Bytes)), 1, threads);
        fresh = Remaining(stretches, ledger.Covered().OrderBy(done => done.Start).ToLookup(done => done.Simulation))
            .GetEnumerator();
        hasFresh = fresh.MoveNext();
    }

    /// <summary>Completes when all the work is done, or some has failed.</summary>
    public Task Ended => ended.Task;

    public double Progress
    {
        get
        {
            lock (team.Gate)
            {
                double partial = ledger.Units.Sum(
                    unit => Math.Clamp(unit.Progress, 0, 1) * plan.Simulations[unit.Stretch.Simulation].LeafCost);
                return totalCost == 0 ? 1 : Math.Min(1, (doneCost + (double.IsNaN(partial) ? 0 : partial)) / totalCost);
            }
        }
    }

    public void Start()
    {
        for (int i = 0; i < team.Size; i++)
        {
            new Thread(Serve, maxStackSize: 16 << 20) { IsBackground = true }.Start();
        }
    }

    /// <summary>
    /// Asks the workers to stand still, and says whether they all do within the time: then the ledger may be saved.
    /// </summary>
    public bool Pause(TimeSpan patience)
    {
        long start = Stopwatch.GetTimestamp();
        lock (team.Gate)
        {
            paused = true;
            while (running > 0 && patience - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left)
            {
                Monitor.Wait(team.Gate, left);
            }

            return running == 0 && failure is null;
        }
    }

    public void Resume() => Signal(() => paused = stopped);

    /// <summary>Lets the threads end, each once its present step is over.</summary>
    public void Stop() => Signal(() => paused = stopped = true);

    /// <summary>Throws the earliest failure, naming its cell, seed and replicate.</summary>
    public void ThrowIfFailed()
    {
        if (failure is not var (stretch, error))
        {
            return;
        }

        Replicate replicate = ledger.ReplicateOf(stretch.Simulation, stretch.Start);
        string cell = plan.Simulations[stretch.Simulation].Cells is [{ Label.Length: > 0 } only] ? $"{only.Label}, " : "";
        string context = $"({cell}seed {replicate.Seed}, replicate {replicate.Index + 1})";
        throw error is RunFailedException known
            ? new RunFailedException(known.Where, $"{known.Message} {context}")
            : new InvalidOperationException($"{error.Message} {context}", error);
    }

    private void Signal(Action change)
    {
        lock (team.Gate)
        {
            change();
            Monitor.PulseAll(team.Gate);
        }
    }

    /// <summary>What no checkpoint covers: leaf by leaf, or a seed's replicates at a time where they are sequential.</summary>
    private IEnumerable<Stretch> Remaining(IReadOnlyList<Stretch> stretches, ILookup<int, Stretch> covered)
    {
        foreach ((int simulation, long start, long end) in stretches)
        {
            long step = plan.Simulations[simulation].Sequential ? plan.Experiment.Replications : 1, leaf = start;
            foreach (Stretch next in covered[simulation].Append(new(simulation, end, end)))
            {
                for (; leaf < Math.Min(next.Start, end); leaf += step)
                {
                    yield return new(simulation, leaf, Math.Min(leaf + step, end));
                }

                leaf = Math.Max(leaf, next.End);
            }
        }
    }

    private void Serve()
    {
        var crew = new Crew(team);
        for (Unit? unit = Take(null); unit is not null; unit = Take(unit))
        {
            long start = Stopwatch.GetTimestamp();
            try
            {
                Advance(unit, crew);
            }
            catch (Exception error)
            {
                Signal(() => Fail(unit.Stretch, error));
            }

            Interlocked.Add(ref ledger.Ticks[unit.Stretch.Simulation],
                Stopwatch.GetElapsedTime(start - crew.TakeBorrowedTicks()).Ticks);
        }
    }

    private void Fail(Stretch stretch, Exception error)
    {
        bool later = failure is var (first, _)
            && (first.Simulation, first.Start).CompareTo((stretch.Simulation, stretch.Start)) < 0;
        failure = later ? failure : (stretch, error);
        paused = stopped = true;
    }

    /// <summary>Hands back a unit and waits for the next; null when there will be none.</summary>
    private Unit? Take(Unit? previous)
    {
        lock (team.Gate)
        {
            if (previous is not null)
            {
                HandBack(previous);
            }

            while (!stopped && (hasFresh || ledger.Units.Count > 0))
            {
                if (!paused && waiting.Count == 0 && hasFresh && ledger.Units.Count < mostUnits)
                {
                    waiting.Enqueue(new(fresh.Current, null));
                    ledger.Units.Add(waiting.Peek());
                    hasFresh = fresh.MoveNext();
                }

                if (!paused && waiting.TryDequeue(out Unit? unit))
                {
                    running++;
                    return unit;
                }

                team.HelpOrWait();
            }

            Monitor.PulseAll(team.Gate);
            if (running == 0)
            {
                ended.TrySetResult();
            }

            return null;
        }
    }

    private void HandBack(Unit unit)
    {
        if (unit.Stretch.Start == unit.Stretch.End)
        {
            ledger.Units.Remove(unit);
        }
        else
        {
            waiting.Enqueue(unit);
        }

        if (--running == 0 && paused)
        {
            Monitor.PulseAll(team.Gate);
        }
    }

    /// <summary>Works on a unit until it is done or a pause is asked for.</summary>
    private void Advance(Unit unit, Crew crew)
    {
        do
        {
            (int simulation, long leaf, long end) = unit.Stretch;
            Work work = unit.Work ??= ledger.Begin(simulation, leaf);
            if (!work.Advance(crew))
            {
                unit.Progress = work.Progress;
                continue;
            }

            unit.Work = leaf + 1 < end ? ledger.Begin(simulation, leaf + 1) : null;
            unit.Work?.Follow(work);
            ledger.Add(simulation, leaf, work);
            lock (team.Gate)
            {
                (unit.Stretch, unit.Progress) = (new(simulation, leaf + 1, end), 0);
                doneCost += plan.Simulations[simulation].LeafCost;
            }
        }
        while (!paused && unit.Work is not null);
    }
}
