using McRunner.Core.Results;
using McRunner.Methods.Chains.Charts;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Storage;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What a run of replicates has shown of one cell. Replicates weigh by their draws, as in one large sample.</summary>
internal sealed class CellEvidence(CellPlan plan) : IPersistent
{
    public CellPlan Plan => plan;

    public double Replicates { get; set; }

    /// <summary>Over all the replicates, as are the next three.</summary>
    public double Chains { get; set; }

    public double FrozenChains { get; set; }

    public double Draws { get; set; }

    public double RecordedDraws { get; set; }

    public SeriesEvidence[] Series { get; } = [.. plan.Used.Select(_ => new SeriesEvidence())];

    /// <summary>For each statistic that is a quantile.</summary>
    public QuantileEvidence?[] Quantiles { get; } = [.. plan.Observables.Statistics.Select(statistic =>
        statistic.Kind == StatisticKind.Quantile ? new QuantileEvidence(new(statistic.Probability)) : null)];

    public RowEvidence[] Rows { get; } = [.. plan.Cell.Quantities.Names.Select(_ => new RowEvidence())];

    /// <summary>Of the first replicate, as are the picture and the saved draws.</summary>
    public List<Chart> Charts { get; set; } = [];

    public Snapshot? Picture { get; set; }

    public DrawTable? Saved { get; set; }

    /// <summary>
    /// The integrated autocorrelation time 1 + 2 Σ ρ behind a statistic, in draws; NaN if its series never changed.
    /// </summary>
    public double Time(int statistic)
    {
        Statistic asked = plan.Observables.Statistics[statistic];
        return Quantiles[statistic] is { Error.StdError: > 0 } quantile
            ? Draws * Real.Square(quantile.Error.StdError) / (asked.Probability * (1 - asked.Probability))
            : SeriesTime(asked.Series);
    }

    public double SeriesTime(int series) => Draws * Real.Square(Series[series].Error.StdError / Series[series].Spread.Sd);

    public void Pool(CellEvidence later)
    {
        double share = later.Draws / (Draws + later.Draws);
        (Replicates, Chains) = (Replicates + later.Replicates, Chains + later.Chains);
        (FrozenChains, Draws) = (FrozenChains + later.FrozenChains, Draws + later.Draws);
        RecordedDraws += later.RecordedDraws;
        for (int i = 0; i < Series.Length; i++)
        {
            Series[i].Pool(later.Series[i], share);
        }

        for (int i = 0; i < Quantiles.Length; i++)
        {
            Quantiles[i]?.Pool(later.Quantiles[i]!, share);
        }

        for (int i = 0; i < Rows.Length; i++)
        {
            Rows[i].Pool(later.Rows[i], share);
        }
    }

    public void Persist(Archive archive)
    {
        (Replicates, Chains, FrozenChains, Draws) = archive.Pass((Replicates, Chains, FrozenChains, Draws));
        RecordedDraws = archive.Pass(RecordedDraws);
        archive.Each(Series);
        archive.Each(Quantiles.OfType<QuantileEvidence>());
        archive.Each(Rows);
        (Charts, Picture, Saved) = (archive.Charts(Charts), archive.Picture(Picture), archive.Table(Saved));
    }
}
