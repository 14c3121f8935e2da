using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains;

/// <summary>
/// One Markov chain, or one whole tempering ladder. One thread at a time calls it, with batches of steps whose sizes follow the
/// clock, so how the steps are split into calls must not change a bit. It may be saved between any two calls.
/// </summary>
internal abstract class Chain : IPersistent
{
    /// <summary>Takes steps of the warm-up, in which it may adapt. They add up to <see cref="ChainSchedule.Warmup"/>.</summary>
    public abstract void Warm(int steps, Crew crew);

    /// <summary>Called once between the warm-up and the first draw, also when there is no warm-up: stop adapting.</summary>
    public virtual void EndWarmup()
    {
    }

    /// <summary>
    /// Takes the block's steps and writes every series after each. The values must be finite. The caller thins.
    /// </summary>
    /// <exception cref="RunFailedException">The user's model failed.</exception>
    public abstract void Sample(DrawBlock block, Crew crew);

    /// <summary>
    /// Adds its tallies since the warm-up, such as acceptances, to the <see cref="ChainModel.Counters"/> totals.
    /// </summary>
    public virtual void AddCounts(Span<double> totals)
    {
    }

    /// <summary>The final state in one of the model's cells. Asked only of the first chain of the first replicate.</summary>
    public virtual Snapshot? Picture(int cell) => null;

    public abstract void Persist(Archive archive);
}

/// <summary>Room for a batch of steps, series after series. The series of a model's cells follow one another.</summary>
/// <param name="Values">Series s after step i is at <c>s * Steps + i</c>.</param>
/// <param name="Steps">The number of steps to take.</param>
internal readonly record struct DrawBlock(double[] Values, int Steps)
{
    public ref double this[int series, int step] => ref Values[(series * Steps) + step];

    public Span<double> Series(int series) => Values.AsSpan(series * Steps, Steps);

    /// <summary>Writes consecutive series at one step.</summary>
    public void Write(int step, ReadOnlySpan<double> values, int firstSeries = 0)
    {
        for (int i = 0; i < values.Length; i++)
        {
            this[firstSeries + i, step] = values[i];
        }
    }
}
