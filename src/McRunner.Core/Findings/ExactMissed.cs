using McRunner.Core.Results;
using McRunner.Numerics.Distributions;

namespace McRunner.Core.Findings;

/// <summary>The exact value lies outside the 99.99% interval, by more than rounding.</summary>
internal static class ExactMissed
{
    private const double Level = 0.9999;

    public static Finding? Check(QuantityOutcome outcome, double exact, double confidence)
    {
        Estimate estimate = outcome.Estimate;
        if (double.IsNaN(exact + estimate.StdError))
        {
            return null;
        }

        // An interval that is wider on this side than Student's, such as an exact binomial one, is stretched in proportion.
        double miss = Math.Abs(estimate.Value - exact);
        double side = exact > estimate.Value ? estimate.Upper - estimate.Value : estimate.Value - estimate.Lower;
        double degrees = estimate.Degrees > 0 ? estimate.Degrees : double.PositiveInfinity;
        double reach = side / CriticalValues.Student(confidence, degrees) * CriticalValues.Student(Level, degrees);
        double size = Math.Max(Math.Abs(exact), outcome.Diagnostics.GetValueOrDefault("sd") is > 0 and var sd ? sd : 0);
        double rounding = (estimate.StdError < 1e-14 * size ? 1e-11 : 1e-14) * size;
        if (!(miss > reach + rounding))
        {
            return null;
        }

        (string far, string lejos) = estimate.StdError > 0
            ? ($"{Phrase.Number(miss / estimate.StdError)} standard errors",
                $"{Phrase.Number(miss / estimate.StdError)} errores estándar")
            : (Phrase.Number(miss), Phrase.Number(miss));
        return new("exact_missed", miss, reach, new(
            $"The estimate lies {far} from the exact value, outside the 99.99% interval. Check that value and the model; "
            + "if both are right, the error bar is too small: raise n or choose another sampler.",
            $"La estimación dista {lejos} del valor exacto, fuera del intervalo del 99.99 %. Revise ese valor y el modelo; "
            + "si ambos son correctos, el error está subestimado: aumente n o elija otro muestreador."));
    }
}
