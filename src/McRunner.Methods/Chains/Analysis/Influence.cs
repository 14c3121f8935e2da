using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>The binned series whose mean is, to first order and up to a constant, a statistic's error in one replicate.</summary>
internal sealed class Influence(CellDraws draws, CellEvidence evidence)
{
    // Terms that cancel this far, as in a sum of shares, leave only their rounding.
    private const double Cancelled = 1e-12;

    public ChainSet Of(int index)
    {
        Statistic statistic = draws.Cell.Observables.Statistics[index];
        return statistic.Kind == StatisticKind.Quantile
            ? ShareAbove(statistic, evidence.Quantiles[index]!.Value)
            : draws.Bins(statistic.Series, evidence.Series[statistic.Series].Spread.Mean,
                statistic.Kind == StatisticKind.Variance);
    }

    /// <summary>Of Σ slope × statistic.</summary>
    public ChainSet Of(int[] statistics, double[] slopes)
    {
        var sum = new ChainSet(draws.Chains.Count, (int)(draws.Length / draws.BinSize));
        double reach = 0;
        for (int i = 0; i < statistics.Length; i++)
        {
            ChainSet term = Of(statistics[i]);
            sum.AddMultiple(slopes[i], term);
            reach += statistics.Length > 1 ? Math.Abs(slopes[i]) * term.Reach() : 0;
        }

        return statistics.Length > 1 && sum.Reach() < Cancelled * reach ? new(sum.Chains, sum.Length) : sum;
    }

    /// <summary>Minus the indicator of x ≤ quantile. Where that is an atom, it is rescaled to the variance p(1 − p).</summary>
    private ChainSet ShareAbove(Statistic statistic, double quantile)
    {
        ChainSet record = draws.Record(statistic.Series), below = RankDiagnostics.AtOrBelow(record, quantile);
        below = below.Mean < 1 ? below : RankDiagnostics.AtOrBelow(record, Math.BitDecrement(quantile));
        double share = below.Mean, p = statistic.Probability;
        ChainSet bins = below.Binned((int)(draws.BinSize / draws.Stride)), scaled = new(bins.Chains, bins.Length);
        scaled.AddMultiple(share > 0 ? -Math.Sqrt(p * (1 - p) / (share * (1 - share))) : 0, bins);
        return scaled;
    }
}
