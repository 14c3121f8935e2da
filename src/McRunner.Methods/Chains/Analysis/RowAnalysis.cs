using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains.Estimators;
using McRunner.Numerics.Functions;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>The error of each row in one replicate, once its series and quantiles have been measured.</summary>
internal sealed class RowAnalysis(CellDraws draws, CellEvidence evidence, Influence influence)
{
    private const int MostJointStatistics = 8;

    // Each value of the jackknife works out all the row's statistics and all the derived quantities.
    private const int MostJackknifed = 64;

    // Skewness and correlations need many batches more than they need long ones.
    private const int TimesPerShortBatch = 5, LeastShortBatches = 32, MostShortBatches = 512;
    private const int DrawsPerStretch = 200, LeastStretches = 32;
    private readonly Linearisation linear = new(evidence);
    private readonly CellPlan cell = draws.Cell;

    /// <summary>The binned series whose mean is the row's error.</summary>
    public ChainSet Series(int row) => influence.Of(linear.Rows[row].Statistics, linear.Rows[row].Slopes);

    public RowEvidence Measure(int row, Replicate? deviationsOf)
    {
        (_, int[] statistics, double[] slopes) = linear.Rows[row];
        double[] slots = deviationsOf is null ? [] : new double[QuantityOutcome.Slots];

        // A lone statistic is measured as it is, since its slope may be 0 in this replicate and not in the pool.
        double factor = slopes is [var only] ? only : 1;
        double[] direction = slopes.Length == 1 ? [1] : slopes;
        if (!direction.All(double.IsFinite))
        {
            return new() { Error = MeanError.Unknown, Deviations = slots };
        }

        ChainSet series = influence.Of(statistics, direction);
        double effective = evidence.Draws / double.MaxNumber(1, CellEstimates.Slowest(statistics.Select(evidence.Time)));
        MeanError error = Floored(row, cell.Rule.Error(series, effective).Times(draws.Coverage));
        MeanError own = cell.Rule is BatchRule ? Jackknifed(row, series, error.Times(factor)) : error.Times(factor);
        if (cell.Rule is BatchRule && cell.Cell.Stop is not null)
        {
            // A rule that is tried again and again would stop whenever a few batches agree by chance.
            MeanError steady = MeanError.FromAutocorrelation(series).Times(draws.Coverage);
            (error, own) = (error.OrLarger(steady), own.OrLarger(steady.Times(factor)));
        }

        if (deviationsOf is { } replicate && double.IsFinite(factor))
        {
            Deviate(series, factor, replicate, slots);
        }

        int batches = (int)Math.Clamp(effective / TimesPerShortBatch, LeastShortBatches, MostShortBatches);
        batches = Math.Min(batches, series.Count);
        return new()
        {
            Error = own,
            Statistics = statistics,
            Sources = Joint(statistics, direction, error.StdError, batches),
            Skewness = Skewness(series.Standardised(out _).Contributions(batches)) * (factor < 0 ? -1 : 1),
            Deviations = slots,
        };
    }

    private static double Skewness(double[] parts)
    {
        double squares = 0, cubes = 0;
        foreach (double part in parts)
        {
            (squares, cubes) = (squares + (part * part), cubes + (part * part * part));
        }

        return squares > 0 ? cubes / (squares * Math.Sqrt(squares)) : 0;
    }

    /// <summary>Equal bins or batches of a series that did change are no proof of an exact mean.</summary>
    private MeanError Floored(int row, MeanError error) =>
        linear.Rows[row].Statistics is [var only] && cell.Observables.Statistics[only] is { Kind: StatisticKind.Mean } statistic
        && error.StdError < 1e-9 * evidence.Series[statistic.Series].Error.StdError
            ? evidence.Series[statistic.Series].Error
            : error;

    private JointError? Joint(int[] statistics, double[] direction, double error, int batches) => statistics.Length switch
    {
        1 => JointError.Single(error),
        > MostJointStatistics => null,
        _ => JointError.FromBatches([.. statistics.Select(influence.Of)], batches).Calibrate(direction, error),
    };

    /// <summary>
    /// For a plain statistic the jackknife would change nothing, and in a value's last digits it sees only rounding.
    /// </summary>
    private MeanError Jackknifed(int row, ChainSet series, MeanError linearised)
    {
        int derived = row < cell.Cell.Quantities.PrimaryCount ? 0 : cell.Cell.Quantities.DerivedCount;
        bool worthwhile = linear.Plain(row) is null && linearised.StdError > 1e-9 * Math.Abs(linear.Rows[row].Value)
            && Math.Max(derived, linear.Rows[row].Statistics.Length) <= MostJackknifed;
        double error = worthwhile ? Jackknife(row, series, (int)linearised.Degrees + 1) * draws.Coverage : double.NaN;
        return double.IsFinite(error) ? linearised with { StdError = error } : linearised;
    }

    /// <summary>√((B − 1)/B · Σ (θ₋ᵦ − θ̄)²) over the row's values with one batch left out (Tukey 1958).</summary>
    private double Jackknife(int row, ChainSet shape, int batches)
    {
        int[] statistics = linear.Rows[row].Statistics;
        double[][] changes = Array.ConvertAll(statistics, statistic => ChangesWithoutEachBatch(statistic, shape, batches));
        double[] moved = [.. linear.Statistics];
        var spread = default(Spread);
        for (int batch = 0; batch < batches; batch++)
        {
            for (int i = 0; i < statistics.Length; i++)
            {
                moved[statistics[i]] = linear.Statistics[statistics[i]] + changes[i][batch];
            }

            spread = spread.Pool(new(linear.ValueAt(row, moved) - linear.Rows[row].Value, 0), 1.0 / (batch + 1));
        }

        return spread.Sd * Math.Sqrt(batches - 1);
    }

    private double[] ChangesWithoutEachBatch(int index, ChainSet shape, int batches)
    {
        Statistic statistic = cell.Observables.Statistics[index];
        double[] changes = influence.Of(index).Contributions(batches);
        double[]? ofMean = statistic.Kind == StatisticKind.Variance
            ? draws.Bins(statistic.Series, evidence.Series[statistic.Series].Spread.Mean).Contributions(batches)
            : null;
        for (int batch = 0; batch < batches; batch++)
        {
            double size = shape.BatchStart(batch + 1, batches) - shape.BatchStart(batch, batches);
            double weight = shape.Count / (shape.Count - size), recentred = Real.Square(weight * (ofMean?[batch] ?? 0));
            changes[batch] = (-weight * linear.Units[index] * changes[batch]) - recentred;
        }

        return changes;
    }

    /// <summary>
    /// Fills the slots by stretch of the chains. Their number follows from n alone, so that paired cells agree on it.
    /// </summary>
    private void Deviate(ChainSet series, double factor, Replicate replicate, double[] slots)
    {
        double size = (double)cell.Cell.N * series.Chains;
        int stretches = (int)Math.Min(Math.Clamp(size / DrawsPerStretch, LeastStretches, slots.Length), series.Count);
        double[] parts = series.Contributions(stretches);
        for (int i = 0; i < parts.Length; i++)
        {
            slots[(((long)replicate.Ordinal * stretches) + i) % slots.Length] = factor * parts[i];
        }
    }
}
