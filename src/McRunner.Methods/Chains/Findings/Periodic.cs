using McRunner.Core.Results;

namespace McRunner.Methods.Chains.Findings;

/// <summary>
/// A chain that returns to a state only after multiples of some number of steps, so that its distribution has no limit.
/// </summary>
internal static class Periodic
{
    public static Finding? Check(int period) => period < 2 ? null : new("periodic", period, 1, new Phrase(
        $"The chain has period {period}, so its distribution cycles and has no limit. Means over time still converge, "
            + $"unless thin shares a factor with {period}. To remove the period, give some state a chance of staying.",
        $"La cadena tiene periodo {period}, así que su distribución oscila y no tiene límite. Las medias en el tiempo sí "
            + $"convergen, salvo que thin comparta un factor con {period}. Para quitar el periodo, dé a algún estado una "
            + "probabilidad de permanecer."));
}
