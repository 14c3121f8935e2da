using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What is known of one series, whatever the estimator.</summary>
internal sealed class SeriesEvidence : IPersistent
{
    private TailSample? tail;
    private double tailDraws;
    private ParetoFit? fit;

    public Spread Spread { get; set; }

    /// <summary>Of the mean, from the autocorrelations.</summary>
    public MeanError Error { get; set; }

    /// <summary>How far the chains' first stretch moves the mean.</summary>
    public double Drift { get; set; }

    /// <summary>The error of that, were the first stretch like the rest.</summary>
    public MeanError DriftError { get; set; }

    public RankDiagnostics Ranks { get; set; }

    /// <summary>To be asked only once all replicates are pooled.</summary>
    public ParetoFit Tail => fit ??= tail?.Fit(tailDraws) ?? ParetoFit.None;

    /// <summary>Whether the draws are 0 or 1, as far as their mean and variance tell.</summary>
    public bool IsIndicator => Spread.Mean is >= 0 and <= 1
        && Math.Abs(Variance - (Spread.Mean * (1 - Spread.Mean))) <= (1e-9 * Variance) + (1e-15 * Spread.Mean);

    public double Variance => Spread.Sd * Spread.Sd;

    /// <summary>Keeps the extremes of draws that are about independent.</summary>
    public void KeepTail(double[] draws)
    {
        (tail, tailDraws) = (new(), draws.Length);
        tail.Add(draws);
    }

    public void Pool(SeriesEvidence later, double share)
    {
        (Spread, Error) = (Spread.Pool(later.Spread, share), Error.Pool(later.Error, share));
        (Drift, DriftError) = (Drift + (share * (later.Drift - Drift)), DriftError.Pool(later.DriftError, share));
        Ranks += later.Ranks;
        if (later.tail is not null)
        {
            (tail ??= new()).Add(later.tail);
            tailDraws += later.tailDraws;
        }
    }

    public void Persist(Archive archive)
    {
        (Spread, Error, Drift, DriftError, Ranks) = archive.Pass((Spread, Error, Drift, DriftError, Ranks));
        archive.Value(ref tailDraws);
        archive.Optional(ref tail, () => new());
    }
}
