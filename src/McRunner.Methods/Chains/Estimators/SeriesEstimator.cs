using System.Diagnostics.CodeAnalysis;
using McRunner.Core.Results;
using McRunner.Methods.Chains;
using McRunner.Methods.Chains.Estimators;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Plugins;

/// <summary>
/// A standard error for the mean of correlated series, for use with any chain sampler. McRunner linearises each quantity, pools
/// the replicates, makes the intervals, and keeps its own diagnostics.
/// </summary>
public abstract class SeriesEstimator : Estimator, IChainEstimator
{
    /// <summary>Makes the estimator, for <see cref="Registry.Add"/>.</summary>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "This is the one way in: the base has no protected members.")]
    protected SeriesEstimator()
    {
    }

    /// <summary>
    /// Reads the options of one cell, and gives the function that is then called for each quantity of each replicate.
    /// </summary>
    /// <param name="settings">The estimator's options. Read them here, not within the function.</param>
    /// <returns>
    /// A pure, thread-safe function. It is given one array for each chain, all of one length from 2 to 2,048: the means of
    /// consecutive bins of draws, shifted and scaled so that together they have mean 0 and lie within ±1. It returns the standard
    /// error of the mean of all those values and its degrees of freedom, or NaN for both where it cannot tell.
    /// </returns>
    public abstract Func<IReadOnlyList<double[]>, (double StdError, double Degrees)> Prepare(Settings settings);

    ErrorRule IChainEstimator.Rule(Settings settings) => new Supplied(Name, Prepare(settings));

    internal sealed override bool Suits(TargetType target, Sampler sampler) => sampler is ChainSampler;

    private sealed class Supplied(string name, Func<IReadOnlyList<double[]>, (double StdError, double Degrees)> error) : ErrorRule
    {
        public override Account Account => new(
            new($"Standard errors came from the estimator {name}.",
                $"Los errores estándar se obtuvieron con el estimador {name}."), []);

        public override MeanError Error(ChainSet series, double effectiveDraws)
        {
            if (series.Length < 2)
            {
                return MeanError.Unknown;
            }

            ChainSet scaled = series.Standardised(out double unit);
            (double stdError, double degrees) = unit == 0
                ? (0, series.Count - 1)
                : error([.. scaled.Values.Chunk(scaled.Length)]);
            return stdError >= 0 && degrees > 0 ? new(unit * stdError, Math.Min(degrees, series.Count)) : MeanError.Unknown;
        }
    }
}
