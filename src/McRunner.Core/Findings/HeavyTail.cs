using McRunner.Core.Results;
using McRunner.Numerics.Statistics;

namespace McRunner.Core.Findings;

/// <summary>The averaged terms look as if their variance were infinite.</summary>
internal static class HeavyTail
{
    /// <summary>The finding, if any. With <paramref name="weighted"/> draws the remedy is another proposal.</summary>
    public static Finding? Check(ParetoFit fit, bool weighted)
    {
        if (!fit.IsHeavy)
        {
            return null;
        }

        string k = Phrase.Number(fit.K);
        Phrase cause = fit.K < 1
            ? new($"The averaged terms have a heavy tail (Pareto k = {k}): their variance looks infinite, "
                + "so the error bar does not hold.",
                $"Los términos promediados tienen cola pesada (k de Pareto = {k}): "
                    + "su varianza parece infinita y el error no es válido.")
            : new($"The averaged terms have a very heavy tail (Pareto k = {k}): even their mean may not exist.",
                $"Los términos promediados tienen una cola muy pesada (k de Pareto = {k}): puede que ni su media exista.");
        Phrase remedy = weighted
            ? new("Choose a proposal with heavier tails than the target.",
                "Elija una propuesta con colas más pesadas que el objetivo.")
            : new("Change variables, or use importance sampling with a proposal that visits the large values more often.",
                "Cambie de variables o use muestreo por importancia con una propuesta que visite más los valores grandes.");
        return new("heavy_tail", fit.K, 0.5, cause + remedy);
    }
}
