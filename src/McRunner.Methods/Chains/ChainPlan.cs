using McRunner.Core.Planning;
using McRunner.Methods.Chains.Estimators;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains;

/// <summary>What is fixed before a model's chains run: their length, and how much of them is kept.</summary>
internal sealed class ChainPlan
{
    // Over all chains of a series. Fewer bins make the error itself noisy; more hide a faint, slow correlation in their noise.
    private const int BinsInAll = 4096, MostBins = 2048, LeastBins = 64;
    private const int RecordedForRanks = 16384, RecordedForQuantiles = 65536;

    // The values that a replicate's bins, and its records, may take before they are cut down.
    private const long Budget = 1 << 23;
    private readonly bool[] recorded;

    public ChainPlan(ChainModel model)
    {
        Model = model;
        var cells = new List<CellPlan>();
        foreach (Observables observables in model.Cells)
        {
            cells.Add(new(observables, SeriesCount));
            SeriesCount += observables.Series.Count;
        }

        Cells = cells;
        recorded = [.. cells.SelectMany(cell => cell.Used.Select((used, series) => used || series < cell.Observables.Charted))];
        int chains = model.Schedule.Chains;
        int wanted = Math.Max(Math.Min(BinsInAll / chains, MostBins), cells.Max(cell => cell.Rule.LeastBins) / chains);
        Bins = Even(Math.Max(LeastBins, Math.Min(wanted, Budget / 2 / chains / SeriesCount)));
        bool quantiles = model.Cells.Any(cell => cell.Statistics.Any(statistic => statistic.Kind == StatisticKind.Quantile));
        long affordable = Budget / chains / Math.Max(1, recorded.Count(kept => kept));
        Recorded = Even(Math.Max(Bins, Math.Min(quantiles ? RecordedForQuantiles : RecordedForRanks, affordable)));
    }

    public ChainModel Model { get; }

    public IReadOnlyList<CellPlan> Cells { get; }

    /// <summary>Over all the cells.</summary>
    public int SeriesCount { get; }

    /// <summary>The most bins of one series in one chain.</summary>
    public int Bins { get; }

    /// <summary>The most recorded draws of one series in one chain.</summary>
    public int Recorded { get; }

    public StopRule? Stop => First.Stop;

    public long LeastDraws => First.N;

    public long MostDraws => Stop?.MostChainDraws ?? LeastDraws;

    /// <summary>The draws that each chain saves. The chains share them equally, as readers of such files require.</summary>
    public int SavedPerChain => First.SavedDraws == 0 ? 0 : Math.Max(1, First.SavedDraws / Model.Schedule.Chains);

    public double BytesPerChain => sizeof(double) * ((SeriesCount * (32 + (2.0 * Math.Min(Bins, MostDraws))))
        + (recorded.Count(kept => kept) * (double)Math.Min(Recorded, MostDraws))
        + (2.0 * SeriesCount * Math.Min(SavedPerChain, MostDraws)));

    private Cell First => Model.Cells[0].Cell;

    /// <param name="charted">
    /// Whether the replicate makes charts, which need some unthinned draws to show short correlations.
    /// </param>
    public RunningSeries[] NewSeries(bool charted) => Array.ConvertAll(recorded, kept => kept
        ? new RunningSeries(LeastDraws, Bins, Recorded) { MostOpening = charted && MostDraws > Recorded ? Recorded / 4 : 0 }
        : new RunningSeries(LeastDraws, Bins, 0));

    private static int Even(long count) => (int)(count & -2);
}

/// <summary>One cell's part in a chain.</summary>
internal sealed class CellPlan
{
    public CellPlan(Observables observables, int firstSeries)
    {
        (Observables, FirstSeries) = (observables, firstSeries);
        Rule = ((IChainEstimator)Cell.Estimator.Strategy).Rule(Cell.Estimator.Settings);
        Used = new bool[observables.Series.Count];
        foreach (Statistic statistic in observables.Statistics)
        {
            Used[statistic.Series] = true;
        }
    }

    public Observables Observables { get; }

    public Cell Cell => Observables.Cell;

    /// <summary>Where its series start among the chain's.</summary>
    public int FirstSeries { get; }

    public ErrorRule Rule { get; }

    /// <summary>Whether some statistic uses each series.</summary>
    public bool[] Used { get; }
}
