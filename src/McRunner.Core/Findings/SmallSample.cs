using McRunner.Core.Results;

namespace McRunner.Core.Findings;

/// <summary>Too few terms, for their skewness, for Student's interval: Cochran's (1977) rule n &gt; 25·skewness².</summary>
internal static class SmallSample
{
    /// <summary>The finding, if the skewness of this many independent terms passes the rule by two standard errors.</summary>
    public static Finding? Check(double count, double skewness, bool randomizations = false)
    {
        double noise = Math.Sqrt(6 * (count - 2) / ((count + 1) * (count + 3)));
        if (!(count > 2 && Math.Abs(skewness) > Math.Sqrt(count / 25) + (2 * noise)))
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
}
