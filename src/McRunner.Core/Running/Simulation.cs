using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Numerics.Storage;

namespace McRunner.Core.Running;

/// <summary>One replicate of a cell.</summary>
/// <param name="Seed">The user's seed.</param>
/// <param name="Index">Its index under that seed, from 0.</param>
/// <param name="Ordinal">Its index over all seeds. Charts and costly diagnostics may depend on this; estimates may not.</param>
internal readonly record struct Replicate(ulong Seed, int Index, int Ordinal);

/// <summary>
/// The mathematics of one cell, or of several that run together such as a tempering ladder. The runner calls it from any
/// thread: <c>Begin → Advance… → Absorb… → Finish → Pool… → Conclude</c>, merging in one fixed binary tree.
/// </summary>
internal abstract class Simulation(IReadOnlyList<Cell> cells)
{
    public IReadOnlyList<Cell> Cells => cells;

    /// <summary>Into how many independent parts a replicate falls: a power of two that only the experiment decides.</summary>
    public virtual int Pieces => 1;

    /// <summary>Whether each replicate of a seed goes on from the one before, through <see cref="Work.Follow"/>.</summary>
    public virtual bool Sequential => false;

    /// <summary>
    /// Roughly the nanoseconds of one replicate, for progress and for balancing shards. The same on any machine.
    /// </summary>
    public abstract double Cost { get; }

    /// <summary>The cost of one piece, kept within bounds that sums of costs can bear.</summary>
    public double LeafCost => double.IsNaN(Cost) ? 1 : Math.Clamp(Cost / Pieces, 1, 1e30);

    /// <summary>Roughly the memory of one piece at work. What would not fit is refused before it starts.</summary>
    public virtual double Bytes => 0;

    public abstract Account Account { get; }

    /// <summary>
    /// Fresh work. It must be cheap: there may be millions, and loading a checkpoint begins each and overwrites it.
    /// </summary>
    public abstract Work Begin(Replicate replicate, int piece);

    /// <summary>Empty evidence for a checkpoint to fill in.</summary>
    public abstract Evidence Blank();

    /// <summary>
    /// The outcome of each cell, from the evidence of all replicates. Also the time to let go of scratch memory.
    /// </summary>
    public abstract IReadOnlyList<CellOutcome> Conclude(Evidence pooled);
}

/// <summary>One piece of one replicate in progress. It may be saved between any two calls, also when it is done.</summary>
internal abstract class Work : IPersistent
{
    /// <summary>The share that is done, as well as can be told.</summary>
    public abstract double Progress { get; }

    /// <summary>Works for about 10 to 50 ms and says whether all is done. Where the pauses fall must not change a bit.</summary>
    /// <exception cref="RunFailedException">The user's model failed.</exception>
    public abstract bool Advance(Crew crew);

    /// <summary>Takes in the finished pieces that come right after this one's.</summary>
    public virtual void Absorb(Work later) => throw new InvalidOperationException("This work has one piece.");

    /// <summary>Starts where the finished replicate before it ended.</summary>
    public virtual void Follow(Work previous) => throw new InvalidOperationException("This work is not sequential.");

    /// <summary>
    /// Ends a whole replicate: one estimate for each of <see cref="Quantities.Names"/> in each cell, cell by cell.
    /// </summary>
    public abstract ReplicateOutcome Finish();

    public abstract void Persist(Archive archive);
}

/// <summary>What one replicate gave: the size it really used, its own estimates, and what it adds to the pooled ones.</summary>
internal sealed record ReplicateOutcome(long N, Estimate[] Estimates, Evidence Evidence);

/// <summary>What a run of consecutive replicates has shown, in a size that grows neither with n nor with their number.</summary>
internal abstract class Evidence : IPersistent
{
    /// <summary>Takes in the replicates that come right after these. The other object is not used again.</summary>
    public abstract void Pool(Evidence later);

    public abstract void Persist(Archive archive);
}
