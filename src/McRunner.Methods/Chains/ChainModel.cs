using McRunner.Core.Results;
using McRunner.Core.Running;

namespace McRunner.Methods.Chains;

/// <summary>
/// What a target and a sampler give to <see cref="ChainSimulation"/>. It is immutable, and any thread may call it.
/// </summary>
internal abstract class ChainModel
{
    /// <summary>
    /// What is observed in each cell. There is one, except on a ladder, whose cells must agree in n and in their rule.
    /// </summary>
    public abstract IReadOnlyList<Observables> Cells { get; }

    /// <summary>From <see cref="ChainSampler.Schedule"/>.</summary>
    public abstract ChainSchedule Schedule { get; }

    /// <summary>Roughly the nanoseconds of one step of one chain.</summary>
    public abstract double StepCost { get; }

    /// <summary>Roughly the memory of one chain.</summary>
    public virtual double Bytes => 0;

    /// <summary>Sentences on the sampler alone. Those on the schedule, the estimator and the diagnostics are added.</summary>
    public abstract Account Account { get; }

    /// <summary>How many tallies <see cref="Chain.AddCounts"/> adds to.</summary>
    public virtual int Counters => 0;

    /// <summary>Whether outcomes carry <see cref="QuantityOutcome.Deviations"/> even in cells that are not paired.</summary>
    public virtual bool NeedsDeviations => false;

    /// <summary>
    /// A fresh chain, on streams from <c>Cell.Key(replicate)</c> with its index as the group. It is made on a worker, when first
    /// needed or just before a checkpoint overwrites it, so it may allocate and look for a start.
    /// </summary>
    /// <exception cref="RunFailedException">The user's model failed.</exception>
    public abstract Chain Start(Replicate replicate, int chain);

    /// <summary>What the sampler has to say of one of its cells, given the tallies of all chains of all replicates.</summary>
    public virtual Remarks Review(int cell, ChainTotals totals) => new();
}

/// <summary>What all the chains of all replicates add up to.</summary>
/// <param name="Counts">The sum of each counter.</param>
/// <param name="Chains">The number of chains.</param>
/// <param name="Steps">The steps after warm-up, thinned ones included.</param>
/// <param name="Picture">The cell's <see cref="Chain.Picture"/>, if it is illustrated.</param>
internal sealed record ChainTotals(double[] Counts, double Chains, double Steps, Snapshot? Picture);

/// <summary>Diagnostics and findings for every row of a cell, and charts, which are dropped unless it is illustrated.</summary>
internal sealed class Remarks
{
    public Dictionary<string, double> Diagnostics { get; } = [];

    public List<Finding> Findings { get; } = [];

    public List<Chart> Charts { get; } = [];
}
