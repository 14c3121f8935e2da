using McRunner.Core.Running;
using McRunner.Methods.Chains.Charts;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>Turns one replicate's draws of one cell into evidence.</summary>
internal sealed class CellAnalysis(ChainPlan plan, CellDraws draws)
{
    // Later replicates would add little to the diagnostics that need sorting, and would cost more than their draws.
    private const int RankedReplicates = 64;

    // The part of a chain that is compared with the rest, for what is left of its start.
    private const int FirstPart = 16;
    private readonly CellPlan cell = draws.Cell;
    private readonly CellEvidence evidence = new(draws.Cell);

    /// <summary>Enough for the estimates and their errors, as a stopping rule needs.</summary>
    public CellEvidence Errors()
    {
        Measure(deviationsOf: null);
        return evidence;
    }

    /// <param name="replicate">The replicate that has ended.</param>
    /// <param name="index">The cell's place in its model.</param>
    public CellEvidence Complete(Replicate replicate, int index)
    {
        RowAnalysis rows = Measure(cell.Cell.Paired || plan.Model.NeedsDeviations ? replicate : null);
        if (replicate.Ordinal < RankedReplicates)
        {
            Rank();
        }

        if (plan.Stop is not null && draws.Length >= plan.MostDraws)
        {
            var estimates = new CellEstimates(evidence);
            for (int row = 0; row < evidence.Rows.Length; row++)
            {
                evidence.Rows[row].Excess = estimates.Excess(row);
            }
        }

        if (replicate.Ordinal == 0)
        {
            evidence.Saved = draws.Table(plan.SeriesCount);
            evidence.Picture = cell.Cell.Illustrated ? draws.Chains[0].Chain.Picture(index) : null;
            evidence.Charts = cell.Cell.Illustrated ? new ChainCharts(draws, evidence, rows).All() : [];
        }

        return evidence;
    }

    private RowAnalysis Measure(Replicate? deviationsOf)
    {
        (evidence.Replicates, evidence.Chains, evidence.FrozenChains) = (1, draws.Chains.Count, draws.Frozen());
        evidence.Draws = evidence.Chains * draws.Length;
        evidence.RecordedDraws = evidence.Chains * (draws.Length / draws.Stride);
        for (int series = 0; series < evidence.Series.Length; series++)
        {
            MeasureSeries(series, evidence.Series[series]);
        }

        var influence = new Influence(draws, evidence);
        foreach (IGrouping<int, int> quantiles in Enumerable.Range(0, evidence.Quantiles.Length)
            .Where(statistic => evidence.Quantiles[statistic] is not null)
            .GroupBy(statistic => cell.Observables.Statistics[statistic].Series))
        {
            var sorted = new SortedDraws(draws.Record(quantiles.Key).Values);
            foreach (int statistic in quantiles)
            {
                QuantileEvidence quantile = evidence.Quantiles[statistic] =
                    new(new(cell.Observables.Statistics[statistic].Probability, sorted));
                quantile.Error = MeanError.FromAutocorrelation(influence.Of(statistic)).Times(draws.Coverage);
            }
        }

        var rows = new RowAnalysis(draws, evidence, influence);
        for (int row = 0; row < evidence.Rows.Length; row++)
        {
            evidence.Rows[row] = rows.Measure(row, deviationsOf);
        }

        return rows;
    }

    private void MeasureSeries(int series, SeriesEvidence known)
    {
        known.Spread = draws.Spread(series);
        ChainSet bins = draws.Bins(series, known.Spread.Mean);
        MeanError error = MeanError.FromAutocorrelation(bins).Times(draws.Coverage);

        // A cycle that fits a bin leaves the bins equal, but a chain still ends anywhere within it.
        known.Error =
            error with { StdError = Math.Max(error.StdError, known.Spread.Sd / draws.Length / Math.Sqrt(evidence.Chains)) };
        int first = bins.Length / FirstPart;
        if (cell.Used[series] && first > 0)
        {
            ChainSet rest = bins.Slice(first, bins.Length - first);
            known.Drift = bins.Mean - rest.Mean;
            known.DriftError = MeanError.FromAutocorrelation(rest).Times(Math.Sqrt((double)first / bins.Length));
        }
    }

    private void Rank()
    {
        HashSet<int> averaged = [.. cell.Observables.Statistics.Where(statistic => statistic.Kind != StatisticKind.Quantile)
            .Select(statistic => statistic.Series)];
        for (int series = 0; series < evidence.Series.Length; series++)
        {
            SeriesEvidence known = evidence.Series[series];
            if (!cell.Used[series] || known.Spread.Sd == 0)
            {
                continue;
            }

            ChainSet record = draws.Record(series);
            known.Ranks = RankDiagnostics.Of(record);
            if (averaged.Contains(series) && !cell.Observables.IsBounded(series) && known.Ranks.TailTime > 0)
            {
                int gap = (int)Math.Clamp(Math.Round(known.Ranks.TailTime), 1, record.Length);
                known.KeepTail([.. record.Values.Where((_, place) => place % gap == 0)]);
            }
        }
    }
}
