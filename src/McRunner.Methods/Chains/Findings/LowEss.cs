using McRunner.Core.Results;

namespace McRunner.Methods.Chains.Findings;

/// <summary>Too few effective draws for the error itself to be estimated (Vehtari and others 2021).</summary>
internal static class LowEss
{
    public const double Least = 100;

    // A very short chain overrates itself, so the benefit of the doubt has a limit.
    private const double MostDoubt = 1.5;

    /// <param name="length">The mean draws of a chain.</param>
    /// <param name="time">The autocorrelation time; NaN where the chains are too short to tell.</param>
    /// <param name="degrees">Its degrees of freedom.</param>
    public static Finding? Check(double length, double time, double degrees)
    {
        double effective = length / time;
        if (effective * Math.Min(MostDoubt, 1 + (2 * Math.Sqrt(2 / degrees))) >= Least)
        {
            return null;
        }

        effective = double.IsNaN(effective) ? length : effective;
        string worth = Phrase.Number(Math.Max(1, Math.Round(effective))),
            needed = Phrase.Number(RoundedUp(2 * Least * length / effective));
        return new("low_ess", effective, Least, new Phrase(
            $"The effective size of a chain is only about {worth}, so the error bar may be too small. "
                + $"Raise n to {needed} or more, or choose a sampler that mixes faster.",
            $"Cada cadena equivale solo a unas {worth} muestras independientes, así que el error puede quedarse corto. "
                + $"Suba n a {needed} o más, o elija un muestreador que mezcle más rápido."));
    }

    private static double RoundedUp(double size)
    {
        double unit = 1;
        while (unit * 10 < size)
        {
            unit *= 10;
        }

        return Math.Ceiling(size / unit) * unit;
    }
}
