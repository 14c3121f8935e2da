using McRunner.Numerics.Storage;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What is known of one row's error.</summary>
internal sealed class RowEvidence : IPersistent
{
    private JointError? sources;
    private double[] deviations = [];
    private int[] statistics = [];

    /// <summary>By the cell's estimator, with each replicate linearised about its own estimate.</summary>
    public MeanError Error { get; set; }

    /// <summary>
    /// Of the row's statistics, where they are few, so that replicates can be linearised about the pooled estimate.
    /// </summary>
    public JointError? Sources { get => sources; set => sources = value; }

    /// <summary>Which statistics those are. A derivative that happens to be 0 can leave one out.</summary>
    public int[] Statistics { get => statistics; set => statistics = value; }

    /// <summary>Of the estimate's own distribution. It is 1/√k where k like events carry the estimate.</summary>
    public double Skewness { get; set; }

    /// <summary>The largest <see cref="Core.Planning.StopRule.Excess"/> with which a replicate ended.</summary>
    public double Excess { get; set; }

    /// <summary>See <see cref="Core.Results.QuantityOutcome.Deviations"/>; empty where they are not needed.</summary>
    public double[] Deviations { get => deviations; set => deviations = value; }

    public void Pool(RowEvidence later, double share)
    {
        MeanError error = Error.Pool(later.Error, share);
        double own = (1 - share) * Error.StdError / error.StdError, other = share * later.Error.StdError / error.StdError;
        Skewness = error.StdError > 0 ? (Skewness * own * own * own) + (later.Skewness * other * other * other) : 0;
        (Error, Excess) = (error, Math.Max(Excess, later.Excess));
        sources = later.sources is null || !statistics.SequenceEqual(later.statistics) ? null : sources;
        sources?.Pool(later.sources!, share);
        for (int i = 0; i < deviations.Length; i++)
        {
            deviations[i] += share * (later.deviations[i] - deviations[i]);
        }
    }

    public void Persist(Archive archive)
    {
        (Error, Skewness, Excess) = archive.Pass((Error, Skewness, Excess));
        archive.Optional(ref sources, () => new());
        archive.Array(ref statistics);
        archive.Array(ref deviations);
    }
}
