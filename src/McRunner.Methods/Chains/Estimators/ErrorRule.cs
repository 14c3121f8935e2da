using McRunner.Core.Results;
using McRunner.Numerics.TimeSeries;
using McRunner.Plugins;

namespace McRunner.Methods.Chains.Estimators;

/// <summary>An estimator that suits chains.</summary>
internal interface IChainEstimator
{
    /// <summary>Reads its options in one cell.</summary>
    ErrorRule Rule(Settings settings);
}

/// <summary>
/// An estimator with its options read: the way from a binned series to the error of its mean. Any thread may call it.
/// </summary>
internal abstract class ErrorRule
{
    public abstract Account Account { get; }

    /// <summary>How many bins it needs over all the chains.</summary>
    public virtual int LeastBins => 0;

    /// <param name="series">The bins.</param>
    /// <param name="effectiveDraws">The draws over the autocorrelation time of the slowest series that went into them.</param>
    public abstract MeanError Error(ChainSet series, double effectiveDraws);
}
