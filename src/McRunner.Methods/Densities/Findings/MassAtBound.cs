using McRunner.Core.Results;

namespace McRunner.Methods.Densities.Findings;

/// <summary>
/// Draws crowd against a bound other than 0, to within a few roundings. The density then has mass closer still, as beta(0.1, 0.1)
/// has to 1, which no double can hold and the draws leave out.
/// </summary>
internal static class MassAtBound
{
    private const double FewestDraws = 5;

    public static bool Touches(double value, double bound) => Math.Abs(value - bound) < 1e-14 * Math.Abs(bound);

    /// <summary>The share that is lost is about the share that touches, and matters once it nears the relative error.</summary>
    public static Finding? Check(double share, double draws)
    {
        double threshold = Math.Max(FewestDraws / draws, 0.25 / Math.Sqrt(draws));
        string percent = Phrase.Number(100 * share);
        return !(share > threshold) ? null : new("mass_at_bound", share, threshold, new Phrase(
            $"{percent}% of the draws lie within rounding of a bound, and the mass that lies closer still is left out. "
                + "Write the density in the distance from that bound, or in its logarithm or logit.",
            $"El {percent} % de las muestras está a un redondeo de un límite, y la masa aún más cercana queda fuera. "
                + "Escriba la densidad en función de la distancia a ese límite, o de su logaritmo o su logit."));
    }
}
