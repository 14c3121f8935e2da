using McRunner.Core.Results;

namespace McRunner.Methods.Densities.Findings;

/// <summary>NUTS met a region that its step size cannot enter, so the draws may leave that region out.</summary>
internal static class Divergences
{
    /// <summary>Sound models diverge now and then far out in a tail, as the non-centred eight schools do.</summary>
    private const double HarmlessShare = 1e-4;

    public static Finding? Check(double count, double transitions, double targetAcceptance)
    {
        if (count <= Math.Max(1, HarmlessShare * transitions))
        {
            return null;
        }

        string some = Phrase.Number(count), all = Phrase.Number(transitions);
        string raised = targetAcceptance < 0.99 ? "0.99" : "0.9999";
        return new("divergences", count / transitions, HarmlessShare, new(
            $"{some} of {all} transitions diverged, so the chains may be missing a part of the target. Raise target_acceptance "
                + $"to {raised}; write a hierarchical model in non-centred form; and make any edge beyond which the density is "
                + "zero or NaN a bound in 'over', as in b: [0, 1 - a], which serves NUTS better than 'where'.",
            $"{some} de {all} transiciones divergieron, así que las cadenas pueden omitir una parte del objetivo. Suba "
                + $"target_acceptance a {raised}, escriba los modelos jerárquicos en forma no centrada y declare todo "
                + "borde tras el cual la densidad sea cero o NaN como límite en 'over', por ejemplo b: [0, 1 - a], "
                + "y no en 'where'."));
    }
}
