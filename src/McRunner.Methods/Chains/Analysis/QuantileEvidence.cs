using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.TimeSeries;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What is known of one quantile.</summary>
internal sealed class QuantileEvidence(QuantileSketch sketch) : IPersistent
{
    public double Value => sketch.Quantile(sketch.Probability);

    /// <summary>Of the share of draws below the quantile, from the autocorrelations.</summary>
    public MeanError Error { get; set; }

    private QuantileSketch Sketch => sketch;

    /// <summary>
    /// The draws at the ends of Wilson's (1927) interval for that share (Woodruff 1952), which needs no density. The standard error is
    /// the one that would give an interval as wide.
    /// </summary>
    public Estimate Estimate(MeanError share, double confidence)
    {
        double p = sketch.Probability, critical = CriticalValues.Student(confidence, share.Degrees);
        double reach = critical * share.StdError, pull = reach * reach / (p * (1 - p));
        if (!double.IsFinite(pull))
        {
            return Core.Results.Estimate.WithoutError(Value);
        }

        double centre = (p + (pull / 2)) / (1 + pull), half = Math.Sqrt((reach * reach) + (pull * pull / 4)) / (1 + pull);
        double lower = sketch.Quantile(centre - half), upper = sketch.Quantile(centre + half);
        return new(Value, (upper - lower) / (2 * critical), lower, upper, share.Degrees);
    }

    /// <summary>The change of the quantile for a change of that share: one over the density.</summary>
    public double Sparsity(double confidence) => Error.StdError == 0 ? 0 : Estimate(Error, confidence).StdError / Error.StdError;

    public void Pool(QuantileEvidence later, double share)
    {
        sketch.Pool(later.Sketch, share);
        Error = Error.Pool(later.Error, share);
    }

    public void Persist(Archive archive)
    {
        sketch.Persist(archive);
        Error = archive.Pass(Error);
    }
}
