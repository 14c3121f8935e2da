using McRunner.Core.Results;

namespace McRunner.Methods.Densities.Findings;

/// <summary>Draws lie where the log density is mostly <see cref="Model.Cancellation">rounding error</see>.</summary>
internal static class ImpreciseDensity
{
    /// <summary>The error of the log density at which a draw counts.</summary>
    public const double MostError = 0.25;

    /// <summary>One step in this many is looked at, since that costs as much as the density.</summary>
    public const int Stride = 16;

    public static Finding? Check(double share, double draws)
    {
        double threshold = 0.25 / Math.Sqrt(draws);
        string percent = Phrase.Number(100 * share);
        return !(share > threshold) ? null : new("imprecise_density", share, threshold, new Phrase(
            $"{percent}% of the draws lie where lgamma or lbeta is so large that the density is lost to rounding. Check that "
                + "the density has a finite integral, and bound the variables, or write lgamma(a + k) - lgamma(a) as "
                + "lgamma(k) - lbeta(a, k).",
            $"El {percent} % de las muestras está donde lgamma o lbeta es tan grande que la densidad se pierde en el redondeo. "
                + "Compruebe que la densidad tiene integral finita y acote las variables, o escriba lgamma(a + k) - lgamma(a) "
                + "como lgamma(k) - lbeta(a, k)."));
    }
}
