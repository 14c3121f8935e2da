using McRunner.Core.Results;

namespace McRunner.Methods.Densities.Findings;

/// <summary>A handful of the candidates carry nearly all the weight, too few for a ratio's error bar.</summary>
internal static class FewWeights
{
    private const double Fewest = 10;

    public static Finding? Check(double effective, double candidates)
    {
        if (effective >= Math.Min(Fewest, candidates * 0.8))
        {
            return null;
        }

        double known = double.IsNaN(effective) ? 0 : effective;
        string few = Phrase.Number(Math.Round(known)), n = Phrase.Number(candidates);
        return new("few_hits", known, Fewest, new Phrase(
            $"In effect {few} of {n} draws carry all the weight. Choose a proposal that is closer to the target, or raise n.",
            $"En la práctica, {few} de {n} muestras llevan todo el peso. "
                + "Elija una propuesta más cercana al objetivo o aumente n."));
    }
}
