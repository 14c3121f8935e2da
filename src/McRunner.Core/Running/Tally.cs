using System.Text.Json;
using McRunner.Core.Results;
using McRunner.Core.Storage;
using McRunner.Numerics.Storage;

namespace McRunner.Core.Running;

/// <summary>
/// Consecutive finished replicates of a simulation: each one's own estimates, and their pooled evidence. Once it holds them
/// all, the evidence gives way to the outcomes, which are smaller.
/// </summary>
internal sealed class Tally(Simulation simulation) : IPersistent
{
    private Evidence? evidence;
    private byte[]? savedOutcomes;

    public Tally(Simulation simulation, ReplicateOutcome replicate)
        : this(simulation)
    {
        evidence = replicate.Evidence;
        (Sizes, Estimates) = ([replicate.N], [.. replicate.Estimates]);
    }

    /// <summary>The size that each replicate used.</summary>
    public List<long> Sizes { get; } = [];

    /// <summary>Replicate by replicate, then cell by cell, then quantity by quantity.</summary>
    public List<Estimate> Estimates { get; } = [];

    /// <summary>One for each cell, once concluded.</summary>
    public IReadOnlyList<CellOutcome> Outcomes { get; private set; } = [];

    public void Pool(Tally later)
    {
        evidence!.Pool(later.evidence!);
        Sizes.AddRange(later.Sizes);
        Estimates.AddRange(later.Estimates);
    }

    public void Conclude()
    {
        if (evidence is not null)
        {
            (Outcomes, evidence) = (simulation.Conclude(evidence), null);
        }
    }

    public void Persist(Archive archive)
    {
        archive.List(Sizes);
        archive.List(Estimates);
        archive.Optional(ref evidence, simulation.Blank);
        if (evidence is null)
        {
            savedOutcomes ??= archive.Loading
                ? []
                : JsonSerializer.SerializeToUtf8Bytes(Outcomes, CompactJson.Default.IReadOnlyListCellOutcome);
            archive.Array(ref savedOutcomes);
            Outcomes = archive.Loading
                ? JsonSerializer.Deserialize(savedOutcomes, CompactJson.Default.IReadOnlyListCellOutcome)!
                : Outcomes;
        }
    }
}
