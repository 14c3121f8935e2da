using McRunner.Core.Results;

namespace McRunner.Core.Findings;

/// <summary>Too few terms, for their skewness, for Student's interval: Cochran's (1977) rule n &gt; 25·skewness².</summary>
internal static class SmallSample
{
    /// <summary>The finding, if the skewness of this many independent terms passes the rule by two standard errors.</summary>
    public static Finding? Check(double count, double skewness, bool randomizations = false)
    {
        if (!Breaks(25, count, skewness))
        {
            return null;
        }

        double needed = Math.Ceiling(25 * skewness * skewness);
        string n = Phrase.Number(Math.Round(count)), skew = Phrase.Number(skewness), more = Phrase.Number(needed);
        return new("small_sample", count, needed, randomizations ? new Phrase(
            $"The means of {n} randomizations, with skewness {skew}, are too few for the interval to hold. Use at least {more}.",
            $"Las medias de {n} aleatorizaciones, con asimetría {skew}, son pocas para que el intervalo sea "
                + $"válido. Use al menos {more}.")
            : new Phrase(
            $"{n} independent terms with skewness {skew} are too few for the interval to hold. Use at least {more}.",
            $"{n} términos independientes con asimetría {skew} son pocos para que el intervalo sea válido. "
                + $"Use al menos {more}."));
    }

    /// <summary>
    /// A stopping rule asks for four times as many terms. The first sample to pass Cochran's rule is most often one that has not
    /// met the large terms yet, and so falls short.
    /// </summary>
    public static bool BarsStopping(double count, double skewness) => Breaks(100, count, skewness);

    private static bool Breaks(double factor, double count, double skewness)
    {
        double noise = Math.Sqrt(6 * (count - 2) / ((count + 1) * (count + 3)));
        return count > 2 && Math.Abs(skewness) > Math.Sqrt(count / factor) + (2 * noise);
    }
}
