using McRunner.Core.Results;

namespace McRunner.Methods.Densities.Findings;

/// <summary>Too few draws lie beyond a quantile for its interval to hold.</summary>
internal static class ThinTail
{
    private const double Fewest = 5;

    public static Finding? Check(double beyond)
    {
        string few = Phrase.Number(Math.Round(beyond));
        return !(beyond < Fewest - 0.5) ? null : new("few_hits", beyond, Fewest, new Phrase(
            $"In effect {few} draws lie beyond this quantile, too few for its interval to hold. Raise n, or ask for a less "
                + "extreme quantile.",
            $"En la práctica, {few} muestras quedan más allá de este cuantil, pocas para su intervalo. Aumente n o pida un "
                + "cuantil menos extremo."));
    }
}
