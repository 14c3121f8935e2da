using McRunner.Core.Findings;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Chains.Findings;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>A cell's outcome from the evidence of all its replicates: estimates, diagnostics and findings.</summary>
internal sealed class CellVerdict(ChainPlan plan, CellEvidence evidence)
{
    private readonly CellEstimates estimates = new(evidence);
    private readonly Cell cell = evidence.Plan.Cell;

    public CellOutcome Conclude(Remarks remarks)
    {
        if (evidence.Plan.Observables.Contradiction(row => estimates.Of(row)) is { } contradiction)
        {
            remarks.Findings.Add(contradiction);
        }

        return new([.. Enumerable.Range(0, evidence.Rows.Length).Select(row => Outcome(row, remarks))],
            cell.Illustrated ? [.. remarks.Charts, .. evidence.Charts] : [], evidence.Saved);
    }

    private QuantityOutcome Outcome(int row, Remarks remarks)
    {
        RowEvidence known = evidence.Rows[row];
        bool primary = row < cell.Quantities.PrimaryCount;
        var outcome = new QuantityOutcome(estimates.Of(row))
        {
            Exact = primary ? evidence.Plan.Observables.Exact(row) : double.NaN,
            Deviations = known.Deviations.Length > 0 ? known.Deviations : null,
            Diagnostics = new(Diagnostics(row).Concat(remarks.Diagnostics)),
        };

        // A draw that crosses a quantile moves it by one spacing of the order statistics.
        double share = estimates.Plain(row) is { Kind: StatisticKind.Quantile } quantile ? quantile.Probability : 0.5;
        outcome.Jumps = Jumps.OfDecisions(outcome.Estimate.StdError, 4 * share * (1 - share) * outcome.Diagnostics["ess"]);

        // The runner gives a derived quantity the findings of its sources.
        if (primary)
        {
            IEnumerable<Finding> own = estimates.IsExact(row) ? [] : Findings(row).OfType<Finding>();
            outcome.Findings.AddRange(
                [.. remarks.Findings, .. own.Where(one => remarks.Findings.All(told => told.Id != one.Id))]);
        }

        if (!primary && cell.Quantities.DerivedCount <= Curved.MostChecked && Curved.Check(estimates.Bend(row)) is { } curved)
        {
            outcome.Findings.Add(curved);
        }

        if (known.Excess > 1)
        {
            outcome.Findings.Add(StopRule.NotMet(known.Excess, plan.MostDraws, MoreChains(row)));
        }

        return outcome;
    }

    /// <summary>The remedy for a quantile that needs more effective draws than a chain's record can hold.</summary>
    private Phrase? MoreChains(int row)
    {
        double factor = Real.Square(evidence.Rows[row].Excess);
        bool usesRecord = evidence.Rows[row].Statistics
            .Any(statistic => evidence.Plan.Observables.Statistics[statistic].Kind == StatisticKind.Quantile);
        if (!usesRecord || !double.IsFinite(factor)
            || factor * plan.MostDraws < double.MaxNumber(1, estimates.Time(row)) * plan.Recorded / 2)
        {
            return null;
        }

        string kept = Phrase.Number(plan.Recorded), chains = Phrase.Number(Math.Ceiling(factor * plan.Model.Schedule.Chains));
        return new($"Quantiles use at most {kept} draws of a chain, so raise chains to about {chains}, or loosen the tolerance.",
            $"Los cuantiles usan hasta {kept} muestras por cadena; suba chains a cerca de {chains} o relaje la tolerancia.");
    }

    private Dictionary<string, double> Diagnostics(int row)
    {
        SeriesEvidence[] series = Series(row);
        var diagnostics = new Dictionary<string, double>();
        if (estimates.Plain(row) is { Kind: not StatisticKind.Variance })
        {
            diagnostics["sd"] = series[0].Spread.Sd;
        }

        double stride = evidence.Draws / evidence.RecordedDraws;
        diagnostics["ess"] = evidence.Draws / BulkTime(row);
        diagnostics["ess_tail"] = evidence.Draws / (stride * CellEstimates.Slowest(series.Select(one => one.Ranks.TailTime)));
        diagnostics["rhat"] = CellEstimates.Slowest(series.Select(one => one.Ranks.Rhat));
        diagnostics["tau"] = estimates.Time(row);
        if (Tail(row) is { Size: > 0 } fit)
        {
            diagnostics["pareto_k"] = fit.K;
        }

        return diagnostics;
    }

    /// <summary>From the ranks while the record holds every draw. A quantile has its own.</summary>
    private double BulkTime(int row)
    {
        double ranked = CellEstimates.Slowest(Series(row).Select(one => one.Ranks.BulkTime));
        return evidence.RecordedDraws < evidence.Draws || double.IsNaN(ranked)
            || estimates.Plain(row) is { Kind: StatisticKind.Quantile }
            ? estimates.Time(row)
            : ranked;
    }

    private IEnumerable<Finding?> Findings(int row)
    {
        if (NotMixed.IsFrozen(evidence))
        {
            return [NotMixed.Frozen(evidence)];
        }

        SeriesEvidence[] series = Series(row);
        Finding? rare = RareEvents.Check(estimates, row, evidence.Rows[row].Skewness);
        if (estimates.IsUnchanged(row))
        {
            return [rare];
        }

        // A handful of hits among the first draws looks like a drift.
        bool fewHits = estimates.Hits(row) < RareEvents.LeastHits;
        Finding? unmixed = series.Select(NotMixed.Disagreeing).Concat(fewHits ? [] : series.Select(NotMixed.Drifting))
            .FirstOrDefault(finding => finding is not null);

        // A short chain misjudges how long it stays in a tail, so a quantile is held to the time of its whole series too.
        double[] times = [estimates.Time(row), BulkTime(row), .. estimates.Series(row).Select(evidence.SeriesTime)];
        double degrees = series.Min(one => one.Error.Degrees);
        Finding? low = LowEss.Check(evidence.Draws / evidence.Chains, CellEstimates.Slowest(times), degrees);
        Finding? heavy = HeavyTail.Check(Tail(row), weighted: false);

        // A slow chain, a drift and a heavy tail all skew the estimate, and each has a better remedy.
        return [unmixed, low, heavy, fewHits || (unmixed ?? low ?? heavy) is null ? rare : null];
    }

    private ParetoFit Tail(int row) => estimates.Plain(row) is { Kind: StatisticKind.Quantile }
        ? ParetoFit.None
        : Series(row).Select(one => one.Tail).Aggregate(ParetoFit.None, ParetoFit.Heavier);

    private SeriesEvidence[] Series(int row) => Array.ConvertAll(estimates.Series(row), series => evidence.Series[series]);
}
