using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Integration.Charts;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Inference;

/// <summary>What consecutive replicates have shown.</summary>
internal sealed class PointEvidence(PointSimulation simulation, Totals totals, Sums sums) : Evidence
{
    public Totals Totals => totals;

    public TailSample[] Tails { get; } = sums.Tails;

    public Deviations? Deviations { get; } = sums.Deviations;

    /// <summary>Under a stopping rule, each quantity's greatest error over its tolerance.</summary>
    public double[] Excess { get; set; } = [];

    /// <summary>The very first replicate, if it is among these.</summary>
    public Specimen? Specimen { get; set; }

    public override void Pool(Evidence later)
    {
        var other = (PointEvidence)later;
        totals.Add(other.Totals);
        Deviations?.Add(other.Deviations!);
        for (int output = 0; output < Tails.Length; output++)
        {
            Tails[output].Add(other.Tails[output]);
        }

        for (int row = 0; row < Excess.Length; row++)
        {
            Excess[row] = Math.Max(Excess[row], other.Excess[row]);
        }
    }

    public override void Persist(Archive archive)
    {
        (double[] excess, Specimen? specimen) = (Excess, Specimen);
        totals.Persist(archive);
        archive.Each(Tails);
        Deviations?.Persist(archive);
        archive.Array(ref excess);
        archive.Optional(ref specimen, () =>
        {
            Trial trial = simulation.NewTrial(simulation.Method.Cell.Experiment.Replicate(0));
            return new(trial, 0, new Estimate[simulation.Charted], simulation.NewSums(trial, 1).Trace);
        });
        (Excess, Specimen) = (excess, specimen);
    }
}

/// <summary>What charts and saved draws need of the first replicate: chiefly, how to draw its points again.</summary>
internal sealed class Specimen(Trial trial, long points, Estimate[] estimates, Trace? trace) : IPersistent
{
    public Trial Trial => trial;

    public long Points => points;

    public Estimate[] Estimates => estimates;

    public Trace? Trace => trace;

    public void Persist(Archive archive)
    {
        trial.Persist(archive);
        archive.Value(ref points);
        archive.Values<Estimate>(estimates);
        trace?.Persist(archive);
    }
}
