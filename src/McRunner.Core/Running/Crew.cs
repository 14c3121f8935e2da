using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace McRunner.Core.Running;

/// <summary>
/// Lets one piece of work use the threads that have none of their own. Parallel.For would add threads beyond those.
/// </summary>
internal sealed class Crew(Team? team)
{
    private long borrowedTicks;

    public static Crew Alone { get; } = new(null);

    /// <summary>
    /// The number of threads: for sizing one <see cref="Work.Advance"/>, never for anything that decides a number.
    /// </summary>
    public int Size => team?.Size ?? 1;

    /// <summary>
    /// Calls the body for each index and waits for all. Of several failures, that of the lowest index is thrown.
    /// </summary>
    public void For(int count, Action<int> body)
    {
        if (count < 2 || team is not { HasIdle: true })
        {
            for (int i = 0; i < count; i++)
            {
                body(i);
            }

            return;
        }

        var job = new Job(this, count, body);
        team.Post(job);
        job.Drain();
        team.Withdraw(job);
        job.Join();
    }

    /// <summary>The time that other threads have given since this was last asked.</summary>
    public long TakeBorrowedTicks() => Interlocked.Exchange(ref borrowedTicks, 0);

    internal sealed class Job(Crew owner, int count, Action<int> body)
    {
        private const int SpinsBeforeSleep = 2000;
        private readonly object gate = new();
        private int taken, takenByHelpers, done;
        private (int Index, Exception Error)? failure;

        public bool HasItems => Volatile.Read(ref taken) < count;

        /// <summary>Takes items from the end, so that over repeated jobs the owner keeps the same ones in its cache.</summary>
        public void Help()
        {
            long start = Stopwatch.GetTimestamp();
            while (Interlocked.Increment(ref taken) <= count)
            {
                Call(count - Interlocked.Increment(ref takenByHelpers));
            }

            Interlocked.Add(ref owner.borrowedTicks, Stopwatch.GetTimestamp() - start);
        }

        public void Drain()
        {
            for (int index = 0; Interlocked.Increment(ref taken) <= count; index++)
            {
                Call(index);
            }
        }

        public void Join()
        {
            for (int spin = 0; spin < SpinsBeforeSleep && Volatile.Read(ref done) < count; spin++)
            {
                Thread.SpinWait(1);
            }

            lock (gate)
            {
                while (Volatile.Read(ref done) < count)
                {
                    Monitor.Wait(gate);
                }
            }

            if (failure is { } first)
            {
                ExceptionDispatchInfo.Throw(first.Error);
            }
        }

        private void Call(int index)
        {
            try
            {
                body(index);
            }
            catch (Exception error)
            {
                lock (gate)
                {
                    failure = failure?.Index < index ? failure : (index, error);
                }
            }

            if (Interlocked.Increment(ref done) == count)
            {
                lock (gate)
                {
                    Monitor.Pulse(gate);
                }
            }
        }
    }
}
