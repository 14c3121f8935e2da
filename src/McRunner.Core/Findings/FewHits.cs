using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Statistics;

namespace McRunner.Core.Findings;

/// <summary>None or a handful of the points carry the estimate.</summary>
internal static class FewHits
{
    private const int FewestHits = 10;
    private const double FewestCarriers = 4;

    /// <summary>Whether the terms take two values, one of them rarely.</summary>
    public static bool IsRareIndicator(in Moments terms) => terms.IsTwoPoint && Rarer(terms) < FewestHits;

    /// <summary>The finding, if any, for terms that could have varied: leave out those of a constant formula.</summary>
    public static Finding? Check(in Moments terms)
    {
        string n = Phrase.Number(terms.Count);
        if (terms.IsConstant && terms.Count > 1)
        {
            return Finding(0, FewestHits, new(
                $"All {n} points gave the same value, so a rare different one may have been missed.",
                $"Los {n} puntos dieron el mismo valor, así que pudo pasarse por alto otro poco frecuente."));
        }

        if (IsRareIndicator(terms) && terms.Count > 2)
        {
            string hits = Phrase.Number(Rarer(terms));
            return Finding(Rarer(terms), FewestHits, new(
                $"Only {hits} of {n} points differed from the rest.", $"Solo {hits} de {n} puntos difirieron del resto."));
        }

        return CheckCarriers(terms);
    }

    /// <summary>
    /// The finding, if a handful of many terms carry their variance. In a small sample of any kind, a handful do.
    /// </summary>
    public static Finding? CheckCarriers(in Moments terms)
    {
        if (!(terms.Carriers < Math.Min(FewestCarriers, terms.Count / 50)))
        {
            return null;
        }

        string few = Phrase.Number(Math.Round(terms.Carriers)), n = Phrase.Number(terms.Count);
        return Finding(terms.Carriers, FewestCarriers, new(
            $"In effect the variance rests on {few} of the {n} points, so the error bar is itself uncertain.",
            $"En la práctica, {few} de {n} puntos aportan toda la varianza, así que el propio error es incierto."));
    }

    /// <summary>The finding for an output that varies, but not among the pairs, strata or randomizations.</summary>
    public static Finding NoScatter(Phrase cause) => new("few_hits", 0, FewestHits, cause + new Phrase(
        "A jump may lie between the points, so the error is only a rough bound. Use the sampler 'random', or another n.",
        "Puede haber un salto entre los puntos, así que el error es solo una cota aproximada. Use 'random' u otro n."));

    /// <summary>The estimate with Clopper and Pearson's interval, for independent terms that are all low or high.</summary>
    public static Estimate ExactInterval(Estimate estimate, in Moments terms, double low, double high, double confidence)
    {
        double hits = Math.Round(terms.Count * ((terms.Mean - low) / (high - low)));
        (double lower, double upper) = CriticalValues.Proportion(hits, terms.Count, confidence);
        return estimate with
        {
            StdError = terms.IsConstant ? double.NaN : estimate.StdError,
            Lower = hits == 0 ? low : low + (lower * (high - low)),
            Upper = hits == terms.Count ? high : low + (upper * (high - low)),
        };
    }

    private static double Rarer(in Moments terms) => Math.Min(terms.CountAtMax, terms.Count - terms.CountAtMax);

    private static Finding Finding(double value, double threshold, Phrase cause) =>
        new("few_hits", value, threshold, cause + new Phrase(
            "Raise n, or use importance sampling with a proposal that puts more points where they matter.",
            "Aumente n o use muestreo por importancia con una propuesta que ponga más puntos donde importan."));
}
