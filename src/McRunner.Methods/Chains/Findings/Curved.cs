using McRunner.Core.Results;

namespace McRunner.Methods.Chains.Findings;

/// <summary>A derived quantity that is far from linear within the errors of its sources, as 1/x is near 0.</summary>
internal static class Curved
{
    // For 1/x this is where the error of x reaches a quarter of x, and Student's interval begins to fall short.
    private const double MostBend = 1.25;

    /// <param name="bend">See <see cref="Analysis.CellEstimates.Bend"/>.</param>
    public static Finding? Check(double bend) => bend <= MostBend ? null : new("small_sample", bend, MostBend, new Phrase(
        "The formula bends too much within the errors of what it uses for the interval to hold. Raise n.",
        "La fórmula se curva demasiado dentro de los errores de lo que usa para que el intervalo sea válido. Aumente n."));
}
