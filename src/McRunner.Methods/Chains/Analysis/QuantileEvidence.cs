using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Storage;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What is known of one quantile.</summary>
internal sealed class QuantileEvidence(QuantileSketch sketch) : IPersistent
{
    private const double BeyondDoubt = 0.99999;

    public double Value => sketch.Quantile(sketch.Probability);

    /// <summary>Of the share of draws below the quantile, from the autocorrelations.</summary>
    public MeanError Error { get; set; }

    private QuantileSketch Sketch => sketch;

    /// <summary>
    /// The draws at the ends of Wilson's (1927) interval for that share (Woodruff 1952), which needs no density. The standard
    /// error is the one that would give an interval as wide.
    /// </summary>
    public Estimate Estimate(MeanError share, double confidence)
    {
        double critical = CriticalValues.Student(confidence, share.Degrees);
        (double lower, double upper) = Between(critical * share.StdError);
        if (lower == upper)
        {
            // A discrete quantile is called exact only when its neighbours are far out of the question.
            (lower, upper) = Between(Math.Max(critical, CriticalValues.Student(BeyondDoubt, share.Degrees)) * share.StdError);
        }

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

    private (double Lower, double Upper) Between(double reach)
    {
        double p = sketch.Probability, pull = reach * reach / (p * (1 - p));
        double centre = (p + (pull / 2)) / (1 + pull), half = Math.Sqrt((reach * reach) + (pull * pull / 4)) / (1 + pull);
        return double.IsFinite(pull)
            ? (sketch.Quantile(centre - half), sketch.Quantile(centre + half))
            : (double.NaN, double.NaN);
    }
}
