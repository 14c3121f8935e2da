using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Walks;

/// <summary>
/// The moves of one chain through the coordinates of a <see cref="Model.Space"/>. Its owner saves its random source.
/// </summary>
internal interface IWalk : IPersistent
{
    ReadOnlySpan<double> Position { get; }

    /// <summary>One step of the warm-up, the only time to adapt.</summary>
    void Warm();

    void EndWarmup()
    {
    }

    /// <summary>One step that leaves the target invariant, tallied in the chain's counters.</summary>
    void Step(Span<double> counts);

    /// <summary>Adds the tallies that it keeps by itself.</summary>
    void AddCounts(Span<double> totals)
    {
    }
}
