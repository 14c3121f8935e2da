using McRunner.Core.Results;
using McRunner.Methods.Chains.Analysis;

namespace McRunner.Methods.Chains.Findings;

/// <summary>
/// A few visits of a chain carry the estimate: <c>few_hits</c>, or <c>small_sample</c> where they only skew it.
/// </summary>
internal static class RareEvents
{
    public const double LeastHits = 10;

    // An interval between order statistics holds with fewer.
    private const double LeastHitsOfQuantile = 5;

    // An estimate of skewness γ loses about γ²/4 of a 95% interval's coverage (Hall 1992): two points at 0.3, and γ itself has a
    // noise of about 0.1. Where k like events carry the estimate, γ is 1/√k.
    private const double MostSkewness = 0.4, LeastEvents = 3;

    private static readonly Phrase Remedy = new("Raise n.", "Aumente n.");

    public static Finding? Check(CellEstimates estimates, int row, double skewness)
    {
        if (estimates.IsUnchanged(row))
        {
            return new("few_hits", 0, LeastHits, new Phrase(
                "Every draw gave the same value, so a rare different one may have been missed.",
                "Todas las muestras dieron el mismo valor, así que pudo pasarse por alto otro poco frecuente.") + Remedy);
        }

        double hits = estimates.Hits(row), events = 1 / (skewness * skewness);
        if (!double.IsNaN(hits))
        {
            return Few(hits, estimates.Plain(row) is { Kind: StatisticKind.Quantile } ? LeastHitsOfQuantile : LeastHits);
        }

        string skew = Phrase.Number(skewness);
        return Few(events, LeastEvents) ?? (Math.Abs(skewness) > MostSkewness
            ? new("small_sample", Math.Abs(skewness), MostSkewness, new Phrase(
                $"The chains are too short for the interval to hold: the estimate itself has skewness {skew}.",
                "Las cadenas son demasiado cortas para que el intervalo sea válido: la propia estimación tiene "
                    + $"asimetría {skew}.") + Remedy)
            : null);
    }

    /// <summary>
    /// A stopping rule allows half the skewness. The first run to pass the finding's threshold is most often one that has not met
    /// the large values yet, and so falls short.
    /// </summary>
    public static bool AllowsStopping(CellEstimates estimates, int row, double skewness) =>
        Check(estimates, row, 2 * skewness) is null;

    private static Finding? Few(double events, double least)
    {
        string few = Phrase.Number(Math.Round(events, 1));
        return events < least
            ? new("few_hits", events, least, new Phrase(
                $"The effective number of draws that carry the estimate is {few}, so its error bar is itself uncertain.",
                $"En la práctica solo {few} muestras independientes sostienen la estimación, así que su error es incierto.")
                    + Remedy)
            : null;
    }
}
