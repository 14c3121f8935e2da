namespace McRunner.Core.Running;

/// <summary>
/// Where the worker threads wait, and find the jobs that others want help with. Its gate guards the runner too.
/// </summary>
internal sealed class Team(int size)
{
    /// <summary>About 0.1 ms: a ladder posts a job every sweep, and waking a sleeping thread would take as long.</summary>
    private const int SpinsBeforeSleep = 3000;

    private readonly List<Crew.Job> jobs = [];
    private int idle, posted;

    public object Gate { get; } = new();

    public int Size => size;

    public bool HasIdle => Volatile.Read(ref idle) > 0;

    public void Post(Crew.Job job)
    {
        lock (Gate)
        {
            jobs.Add(job);
            Monitor.PulseAll(Gate);
        }

        Interlocked.Increment(ref posted);
    }

    public void Withdraw(Crew.Job job)
    {
        lock (Gate)
        {
            jobs.Remove(job);
        }
    }

    /// <summary>
    /// Helps with a job, or sleeps until the gate is pulsed. The caller holds the gate, and holds it again after.
    /// </summary>
    public void HelpOrWait()
    {
        idle++;
        if (jobs.Find(job => job.HasItems) is { } open)
        {
            Monitor.Exit(Gate);
            int seen = Volatile.Read(ref posted);
            open.Help();
            for (int spin = 0; spin < SpinsBeforeSleep && Volatile.Read(ref posted) == seen; spin++)
            {
                Thread.SpinWait(1);
            }

            Monitor.Enter(Gate);
        }
        else
        {
            Monitor.Wait(Gate);
        }

        idle--;
    }
}
