using System.Diagnostics;

namespace McRunner.Core.Running;

/// <summary>Hears how a run goes.</summary>
internal interface IRunObserver
{
    /// <summary>The share of the work that is done, a few times a second.</summary>
    void Progress(double share);

    /// <summary>Something that the user should know, in whole sentences.</summary>
    void Notice(string message);
}

/// <summary>Watches a runner from the calling thread: reports progress, saves checkpoints, and stops it when asked.</summary>
/// <param name="runner">Not yet started.</param>
/// <param name="observer">Who hears of it.</param>
/// <param name="save">
/// Writes the ledger while the workers stand still, and gives the rest of saving, to do once they go on.
/// </param>
internal sealed class Supervisor(Runner runner, IRunObserver? observer, Func<double, Action>? save)
{
    /// <summary>A checkpoint waits this many times the cost of the last, which keeps that cost under 2%.</summary>
    private const int WorkPerSaving = 60;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100), LeastInterval = TimeSpan.FromSeconds(2);

    /// <summary>How long an interrupted run waits for a slow step, before it leaves the last checkpoint as it is.</summary>
    private static readonly TimeSpan LastChance = TimeSpan.FromSeconds(1.2);

    private static int saving;
    private bool savingFails;

    /// <summary>Whether the process is writing a checkpoint, which is worth a short delay to its exit.</summary>
    public static bool IsSaving => Volatile.Read(ref saving) > 0;

    /// <summary>Returns when the work is done.</summary>
    /// <exception cref="OperationCanceledException">It was interrupted; a checkpoint has been saved if it could be.</exception>
    public void Run(CancellationToken interrupt)
    {
        runner.Start();
        try
        {
            var clock = Stopwatch.StartNew();
            for (TimeSpan due = LeastInterval / 2; !runner.Ended.Wait(Tick, interrupt);)
            {
                observer?.Progress(runner.Progress);
                if (save is not null && clock.Elapsed >= due && runner.Pause(Tick))
                {
                    TimeSpan start = clock.Elapsed, cost = Checkpoint(thenResume: true);
                    due = start + (cost * WorkPerSaving > LeastInterval ? cost * WorkPerSaving : LeastInterval);
                }
            }
        }
        catch (OperationCanceledException) when (save is not null)
        {
            if (runner.Pause(LastChance))
            {
                Checkpoint(thenResume: false);
            }

            throw;
        }
        finally
        {
            runner.Stop();
        }

        runner.ThrowIfFailed();
    }

    /// <summary>Gives the time for which the workers stood still. A run that cannot save goes on: the disk may clear.</summary>
    private TimeSpan Checkpoint(bool thenResume)
    {
        var clock = Stopwatch.StartNew();
        Interlocked.Increment(ref saving);
        try
        {
            Action finish;
            try
            {
                finish = save!(runner.Progress);
            }
            finally
            {
                clock.Stop();
                if (thenResume)
                {
                    runner.Resume();
                }
            }

            finish();
            savingFails = false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!savingFails || !thenResume)
            {
                observer?.Notice($"A checkpoint could not be saved: {error.Message.TrimEnd('.')}. "
                    + "Free some space, or the results cannot be either.");
            }

            savingFails = true;
        }
        finally
        {
            Interlocked.Decrement(ref saving);
        }

        return clock.Elapsed;
    }
}
