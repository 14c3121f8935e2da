using McRunner.Core.Findings;
using McRunner.Core.Results;
using McRunner.Methods.Chains.Findings;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>A cell's estimates and intervals, alike from the evidence of one replicate and from that of all.</summary>
internal sealed class CellEstimates(CellEvidence evidence)
{
    // Below this many effective hits an indicator's interval is binomial, which is skewed as its estimate is.
    private const int HitsForStudent = 30;
    private readonly Linearisation linear = new(evidence);
    private readonly Observables observables = evidence.Plan.Observables;

    private double Confidence => observables.Cell.Confidence;

    /// <summary>The largest of the times that are known, or NaN.</summary>
    public static double Slowest(IEnumerable<double> times) => times.Aggregate(double.NaN, double.MaxNumber);

    public IEnumerable<Estimate> All() => Enumerable.Range(0, linear.Rows.Length).Select(Of);

    public Estimate Of(int row)
    {
        double value = linear.Rows[row].Value;
        if (IsExact(row))
        {
            return new(value, 0, value, value, evidence.Draws);
        }

        if (NotMixed.IsFrozen(evidence))
        {
            return Estimate.WithoutError(value);
        }

        if (IsIndicator(row) && Hits(row) < HitsForStudent)
        {
            return Binomial(row);
        }

        if (IsUnchanged(row))
        {
            return Estimate.WithoutError(value);
        }

        RowEvidence known = evidence.Rows[row];
        return Plain(row) is { Kind: StatisticKind.Quantile } && known.Sources is { } share
            ? evidence.Quantiles[linear.Rows[row].Statistics[0]]!.Estimate(known.Error with { StdError = share[0] }, Confidence)
            : Stretched(Estimate.Of(value, StdError(row), known.Error.Degrees, Confidence), known.Skewness);
    }

    /// <summary>The statistics on which the row depends.</summary>
    public int[] Statistics(int row) => linear.Rows[row].Statistics;

    /// <summary>The series on which the row depends.</summary>
    public int[] Series(int row) => [.. Statistics(row).Select(statistic => observables.Statistics[statistic].Series).Distinct()];

    /// <summary>The statistic that the row simply is, if any.</summary>
    public Statistic? Plain(int row) => linear.Plain(row) is { } statistic ? observables.Statistics[statistic] : null;

    /// <summary>The autocorrelation time of the row's slowest statistic.</summary>
    public double Time(int row) => Slowest(Statistics(row).Select(evidence.Time));

    /// <summary>Whether the row cannot vary: its series are constant, or a factor such as β = 0 removes them.</summary>
    public bool IsExact(int row) =>
        Series(row).All(series => observables.IsConstant(series) && evidence.Series[series].Spread.Sd == 0)
        || (row < observables.Cell.Quantities.PrimaryCount && linear.Rows[row].Value == 0 && Plain(row) is null
            && linear.Rows[row].Slopes.All(slope => slope == 0) && !IsUnchanged(row));

    public bool IsUnchanged(int row) => Series(row).All(series => evidence.Series[series].Spread.Sd == 0);

    /// <summary>The independent draws that the rarer side of an indicator or a quantile is worth; NaN for other rows.</summary>
    public double Hits(int row)
    {
        double share = IsIndicator(row) ? linear.Rows[row].Value
            : Plain(row) is { Kind: StatisticKind.Quantile } quantile ? quantile.Probability
            : double.NaN;
        return share is 0 or 1 ? 0 : Math.Min(share, 1 - share) * evidence.Draws / Time(row);
    }

    /// <summary>
    /// How far the row departs from a straight line, in its own errors, when one of its statistics moves two errors either way
    /// and the others follow. It is NaN where the row is undefined there, and 0 where it has too many statistics to tell.
    /// </summary>
    public double Bend(int row)
    {
        int[] statistics = Statistics(row);
        (double value, double error) = (linear.Rows[row].Value, Of(row).StdError);
        if (!(error > 1e-9 * Math.Abs(value)) || evidence.Rows[row].Sources is not { } joint
            || !evidence.Rows[row].Statistics.SequenceEqual(statistics) || !double.IsFinite(joint[0]))
        {
            return 0;
        }

        double Moved(int leader, double errors)
        {
            double[] moved = [.. linear.Statistics];
            for (int i = 0; i < statistics.Length; i++)
            {
                moved[statistics[i]] += errors * joint.Following(i, leader) * linear.Units[statistics[i]];
            }

            return linear.ValueAt(row, moved) - value;
        }

        return statistics.Select((_, leader) => Curved.Departure(errors => Moved(leader, errors)) / error).Aggregate(Math.Max);
    }

    public double Excess(int row) => Of(row) is { StdError: not 0 } estimate ? observables.Cell.Stop!.Excess(estimate) : 0;

    /// <summary>
    /// The greatest excess of a row over the stopping rule. An error that cannot yet be trusted does not meet it.
    /// </summary>
    public double Shortfall() => Enumerable.Range(0, linear.Rows.Length).Max(row =>
        Math.Max(Excess(row), row >= observables.Cell.Quantities.PrimaryCount || IsExact(row) || IsSettled(row) ? 0 : 1.05));

    /// <summary>
    /// A skewed estimate falls short exactly when its error does. The interval's long side is therefore stretched by the first
    /// Cornish–Fisher term, γ(2t² + 1)/6 errors (Johnson 1978). The short side stays, since γ is too noisy to narrow anything.
    /// </summary>
    private static Estimate Stretched(Estimate estimate, double skewness)
    {
        double t = estimate.HalfWidth / estimate.StdError, more = estimate.StdError * skewness * ((2 * t * t) + 1) / 6;
        return more > 0 ? estimate with { Upper = estimate.Upper + more }
            : more < 0 ? estimate with { Lower = estimate.Lower + more }
            : estimate;
    }

    private bool IsSettled(int row) => evidence.Draws / Time(row) >= LowEss.Least * evidence.Chains
        && RareEvents.AllowsStopping(this, row, evidence.Rows[row].Skewness)
        && Series(row).All(series => NotMixed.Drifting(evidence.Series[series]) is null);

    private bool IsIndicator(int row) =>
        Plain(row) is { Kind: StatisticKind.Mean } mean && evidence.Series[mean.Series].IsIndicator;

    private double StdError(int row)
    {
        RowEvidence known = evidence.Rows[row];
        double pooled = evidence.Replicates > 1 && known.Sources is JointError joint
            && known.Statistics.SequenceEqual(Statistics(row))
            ? joint.Along(linear.Rows[row].Slopes)
            : double.NaN;
        return double.IsFinite(pooled) ? pooled : known.Error.StdError;
    }

    /// <summary>
    /// Clopper and Pearson's interval for the effective number of draws (Korn and Graubard 1998). A handful of hits cannot show
    /// how long one lasts, so they are taken to be as slow as the chain's slowest series.
    /// </summary>
    private Estimate Binomial(int row)
    {
        double share = linear.Rows[row].Value, hits = Hits(row), time = Time(row);
        if (hits < RareEvents.LeastHits)
        {
            time = Math.Max(1, Slowest(Enumerable.Range(0, evidence.Series.Length).Select(evidence.SeriesTime)));
        }

        double trials = evidence.Draws / time;
        if (!(trials >= 1))
        {
            return Estimate.WithoutError(share);
        }

        (double lower, double upper) = CriticalValues.Proportion(share * trials, trials, Confidence);
        return new(share, hits == 0 ? double.NaN : StdError(row), share == 0 ? 0 : lower, share == 1 ? 1 : upper,
            evidence.Rows[row].Error.Degrees);
    }
}
