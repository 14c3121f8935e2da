using McRunner.Core.Results;

namespace McRunner.Methods.Densities.Findings;

/// <summary>
/// A heavy tail of the weights that no draw showed: the density is high at a point that the proposal hardly ever gives.
/// </summary>
internal static class UnreachedMass
{
    public static Finding At(string point) => new("heavy_tail", double.NaN, double.NaN, new Phrase(
        $"The density is still high at {point}, where the proposal hardly ever goes, so the draws miss a part of the target. "
            + "Choose a proposal that is centred on the target and has heavier tails.",
        $"La densidad sigue siendo alta en {point}, adonde la propuesta casi nunca llega, así que las muestras omiten una parte "
            + "del objetivo. Elija una propuesta centrada en el objetivo y con colas más pesadas."));
}
