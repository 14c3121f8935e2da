using System.Globalization;
using McRunner.Core.Planning;

namespace McRunner.Core.Running;

/// <summary>
/// A run of one simulation's leaves. Leaf r·P + p is piece p of the replicate with ordinal r, of P pieces each.
/// </summary>
internal readonly record struct Stretch(int Simulation, long Start, long End);

/// <summary>One of several shares of an experiment's work, numbered from 1.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int Most = 100_000;

    public static Shard Whole => new(1, 1);

    public static Shard? Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count) && index >= 1 && index <= count && count <= Most
            ? new(index, count)
            : null;

    /// <summary>
    /// Lays all the work end to end, the largest indivisible parts first, and cuts it into shares of equal cost. A part
    /// belongs to the share in which its middle falls. Consecutive leaves merge before they are saved, so files stay small.
    /// </summary>
    public List<Stretch> Stretches(Plan plan)
    {
        var stretches = new List<Stretch>();
        var parts = plan.Simulations.Select((simulation, index) =>
        {
            long leaves = simulation.Sequential ? plan.Experiment.Replications : 1;
            long count = (long)plan.Experiment.ReplicateCount * simulation.Pieces / leaves;
            return (Index: index, Leaves: leaves, Count: count, Cost: simulation.LeafCost * leaves);
        }).OrderByDescending(part => part.Cost).ToList();
        double total = parts.Sum(part => part.Cost * part.Count), before = 0;
        double from = total * (Index - 1) / Count, to = Index == Count ? double.PositiveInfinity : total * Index / Count;
        foreach (var part in parts)
        {
            long Cut(double at) => (long)Math.Clamp(Math.Ceiling(((at - before) / part.Cost) - 0.5), 0, part.Count);
            if (Cut(from) < Cut(to))
            {
                stretches.Add(new(part.Index, Cut(from) * part.Leaves, Cut(to) * part.Leaves));
            }

            before += part.Cost * part.Count;
        }

        return stretches;
    }

    public override string ToString() => $"{Index}/{Count}";
}
