using McRunner.Core.Running;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What a run of replicates has shown of each cell, and the sampler's tallies.</summary>
internal sealed class ChainEvidence(ChainPlan plan, CellEvidence[]? cells = null) : Evidence
{
    public CellEvidence[] Cells { get; } = cells ?? [.. plan.Cells.Select(cell => new CellEvidence(cell))];

    public double[] Counts { get; } = new double[plan.Model.Counters];

    public override void Pool(Evidence later)
    {
        var other = (ChainEvidence)later;
        for (int i = 0; i < Cells.Length; i++)
        {
            Cells[i].Pool(other.Cells[i]);
        }

        for (int i = 0; i < Counts.Length; i++)
        {
            Counts[i] += other.Counts[i];
        }
    }

    public override void Persist(Archive archive)
    {
        archive.Each(Cells);
        archive.Values<double>(Counts);
    }
}
