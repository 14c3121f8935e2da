using McRunner.Core.Findings;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// The estimates from weighted draws. A mean is μ = Σwf / Σw, with the delta method's variance Σw²(f − μ)² / (Σw)² (Geweke 1989),
/// which for equal weights is the usual one. The normaliser is the mean weight of all N candidates, and its log has the variance
/// Σw² / (Σw)² − 1/N. The degrees of freedom are Kish's effective size (Σw)² / Σw², less one.
/// </summary>
internal sealed class DrawEstimates
{
    private const int Slots = QuantityOutcome.Slots;

    private readonly DrawSimulation simulation;
    private readonly DrawEvidence evidence;
    private readonly double total, squares, confidence;
    private readonly double[] offsets;
    private readonly double[][] jacobian;
    private readonly Estimate[] primary;

    public DrawEstimates(DrawSimulation simulation, DrawEvidence evidence)
    {
        (this.simulation, this.evidence, (total, squares), confidence) =
            (simulation, evidence, evidence.Drawn, simulation.Cell.Confidence);
        offsets = [.. evidence.Outputs.Select(sums => sums.First / total)];
        Beyond = new double[evidence.Quantiles.Length];
        primary =
        [
            .. offsets.Select((_, output) => Mean(output)),
            .. evidence.Quantiles.Select((cdf, row) => cdf.Estimate(Degrees, confidence, out Beyond[row])),
            Normalizer(),
        ];
        Quantities quantities = simulation.Cell.Quantities;
        double[] values = [.. primary.Select(estimate => estimate.Value)];
        jacobian = quantities.Jacobian(values);
        Rows = [.. primary,
            .. quantities.Derive(values).Select((value, row) => Derived(value, jacobian[row], quantities.Sources(row)))];
    }

    /// <summary>The means, the quantiles, the log of the normaliser, and the derived quantities.</summary>
    public Estimate[] Rows { get; }

    /// <summary>For each quantile, the effective number of draws on its thinner side.</summary>
    public double[] Beyond { get; }

    public double EffectiveSize => total / squares * total;

    public int NormalizerRow => offsets.Length + Beyond.Length;

    /// <summary>The effective size of the candidates, before any resampling.</summary>
    public double EffectiveCandidates =>
        evidence.Weights.Count / (1 + (Real.Square(evidence.Weights.Spread / evidence.Weights.Mean) / evidence.Weights.Count));

    private double Degrees => Math.Max(EffectiveSize - 1, 1);

    /// <summary>An output's standard deviation under the target.</summary>
    public double Sd(int output) => evidence.Outputs[output].Values.IsConstant ? 0
        : Math.Sqrt(
            Math.Max(0, (evidence.Outputs[output].Second / total) - Real.Square(offsets[output])) * (Degrees + 1) / Degrees);

    /// <summary>The finding <c>few_hits</c> or <c>small_sample</c>, if an output's mean earns one.</summary>
    public Finding? Scarcity(int output)
    {
        Moments terms = Judged(output);
        return FewHits.Check(terms) ?? (simulation.UsesChebyshev ? null : SmallSample.Check(terms.Count, terms.Skewness));
    }

    /// <summary>Whether a small error means precision, and not just that the large terms are yet to come.</summary>
    public bool AllowsStopping(int row) => !double.IsNaN(Rows[row].StdError)
        && (row >= offsets.Length || simulation.Observables.IsConstant(row) || Scarcity(row) is null);

    /// <summary>Whether to go on while <c>max_n</c> allows. An output of two values has no larger ones to come.</summary>
    public bool AsksForMore() => !simulation.UsesChebyshev && Enumerable.Range(0, offsets.Length).Select(Judged)
        .Any(terms => !terms.IsTwoPoint && SmallSample.BarsStopping(terms.Count, terms.Skewness));

    /// <summary>A row's error split into slots, for paired differences; null for a quantile and what uses one.</summary>
    public double[]? Deviations(int row)
    {
        double[] parts = evidence.Parts;
        if (row > NormalizerRow)
        {
            int derived = row - NormalizerRow - 1;
            int[] sources = simulation.Cell.Quantities.Sources(derived);
            return sources.Any(IsQuantile) ? null : sources.Aggregate(new double[Slots],
                (sum, source) =>
                    [.. sum.Zip(Deviations(source)!, (before, added) => before + (jacobian[derived][source] * added))]);
        }

        IEnumerable<int> slots = Enumerable.Range(0, Slots);
        if (row == NormalizerRow)
        {
            return [.. slots.Select(slot => (parts[Slots + slot] / total) - (parts[slot] / evidence.Tried))];
        }

        return row >= offsets.Length ? null
            : [.. slots.Select(slot => (parts[((3 + row) * Slots) + slot] - (offsets[row] * parts[(2 * Slots) + slot])) / total)];
    }

    /// <summary>Between the errors of two primary rows; 0 where it is unknown.</summary>
    public double Correlation(int first, int second) =>
        Covariance(first, second) / Math.Sqrt(Covariance(first, first)) / Math.Sqrt(Covariance(second, second)) is var r
        && double.IsFinite(r) ? r : 0;

    private bool IsQuantile(int row) => row >= offsets.Length && row < NormalizerRow;

    private Estimate Mean(int output)
    {
        ref readonly Moments values = ref evidence.Outputs[output].Values;
        if (values.IsConstant && values.Count > 0)
        {
            return simulation.Observables.IsConstant(output) ? Estimate.Of(values.Min, 0, Degrees, confidence)
                : values.Min is 0 or 1 ? Proportion(Estimate.WithoutError(values.Min))
                : Estimate.WithoutError(values.Min);
        }

        double mean = simulation.IsWeighted ? evidence.Outputs[output].Centre + offsets[output] : values.Mean;
        Estimate estimate = WithError(mean, Covariance(output, output), Degrees);
        return !simulation.IsWeighted && FewHits.IsRareIndicator(values)
            ? FewHits.ExactInterval(estimate, values, values.Min, values.Max, confidence)
            : estimate;
    }

    /// <summary>The exact binomial interval for an indicator that never varied.</summary>
    private Estimate Proportion(Estimate estimate)
    {
        double trials = Math.Max(1, Math.Round(EffectiveSize));
        (double lower, double upper) = CriticalValues.Proportion(estimate.Value * trials, trials, confidence);
        return estimate with { Lower = lower, Upper = upper };
    }

    private Estimate Normalizer() => WithError(
        simulation.Shift + Real.Log(evidence.Weights.Mean * (evidence.Weights.Count / evidence.Tried)),
        Covariance(NormalizerRow, NormalizerRow), Math.Max(EffectiveCandidates - 1, 1));

    private Estimate Derived(double value, double[] slopes, int[] sources)
    {
        // Where a covariance is unknown, the worst is assumed.
        double Term(int a, int b) => Covariance(a, b) is var covariance && double.IsNaN(covariance)
            ? Math.Abs(slopes[a] * primary[a].StdError * slopes[b] * primary[b].StdError)
            : slopes[a] * slopes[b] * covariance;

        double variance = 0;
        foreach (int first in sources.Where(source => slopes[source] != 0))
        {
            variance += double.IsNaN(primary[first].StdError) ? double.NaN
                : sources.Where(second => slopes[second] != 0).Aggregate(0.0, (sum, second) => sum + Term(first, second));
        }

        return WithError(value, variance, Degrees);
    }

    private Estimate WithError(double value, double variance, double degrees)
    {
        double error = evidence.Weights.Count > 1 ? Math.Sqrt(Math.Max(variance, 0)) : double.NaN;
        double reach = error / Math.Sqrt(1 - confidence);
        return simulation.UsesChebyshev
            ? new(value, error, value - reach, value + reach, degrees)
            : Estimate.Of(value, error, degrees, confidence);
    }

    /// <summary>
    /// With equal weights, the quantiles p &lt; q of one output have the correlation √(p(1 − q) / (q(1 − p))), and none with the
    /// normaliser. Any other covariance of a quantile is unknown.
    /// </summary>
    private double QuantileCovariance(int first, int second)
    {
        double product = primary[first].StdError * primary[second].StdError;
        if (first == second || simulation.IsWeighted || !IsQuantile(first) || !IsQuantile(second))
        {
            return first == second ? product : !simulation.IsWeighted && second == NormalizerRow ? 0 : double.NaN;
        }

        (var a, var b) = (simulation.Quantiles[first - offsets.Length], simulation.Quantiles[second - offsets.Length]);
        (double p, double q) = (Math.Min(a.Probability, b.Probability), Math.Max(a.Probability, b.Probability));
        return a.Output == b.Output ? product * Math.Sqrt(p * (1 - q) / (q * (1 - p))) : double.NaN;
    }

    /// <summary>Between two primary rows.</summary>
    private double Covariance(int first, int second)
    {
        (first, second) = (Math.Min(first, second), Math.Max(first, second));
        if (IsQuantile(first) || IsQuantile(second))
        {
            return QuantileCovariance(first, second);
        }

        if (first == NormalizerRow)
        {
            Moments weights = evidence.Weights;
            double spread = Real.Square(weights.Spread / weights.Mean / weights.Count);
            return (spread + (1 / weights.Count) - (1 / evidence.Tried)) * evidence.Tried / (evidence.Tried - 1);
        }

        OutputSums a = evidence.Outputs[first];
        if (second == NormalizerRow)
        {
            return (a.WithWeight - (offsets[first] * squares)) / total / total;
        }

        double product = first == second ? a.Squares : evidence.Products[simulation.PairIndex(first, second)];
        double centred = product - (offsets[first] * evidence.Outputs[second].WithWeight) - (offsets[second] * a.WithWeight)
            + (offsets[first] * offsets[second] * squares);
        return centred / total / total * (Degrees + 1) / Degrees;
    }

    /// <summary>The values whose number and skewness tell whether an output's interval holds.</summary>
    private Moments Judged(int output)
    {
        OutputSums sums = evidence.Outputs[output];
        bool indicator = sums.Values.IsConstant || FewHits.IsRareIndicator(sums.Values);
        return indicator || !simulation.IsWeighted ? sums.Values : sums.Terms;
    }
}
