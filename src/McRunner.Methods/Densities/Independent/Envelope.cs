using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Syntax;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The bound M of a rejection sampler, with p ≤ M q everywhere.</summary>
/// <param name="LogBound">log M.</param>
/// <param name="IsGiven">Whether the user gave it.</param>
/// <param name="Where">Its place in the file, or that of the proposal.</param>
/// <param name="Supremum">Searches for the log of the least bound.</param>
internal sealed record Envelope(double LogBound, bool IsGiven, Location Where, Func<double> Supremum)
{
    /// <summary>The greatest p / (M q) that rounding can explain.</summary>
    public double MostRatio => 1 + 1e-9 + (1e-14 * Math.Abs(LogBound));

    public RunFailedException Exceeded(string point, double logRatio) => new(Where,
        $"At {point} the density over the proposal's is {Show(logRatio)}, above the bound {Show(LogBound)}, so the draws would "
            + "be wrong. "
        + (IsGiven
            ? $"Raise the bound to at least {Show(Math.Max(logRatio, Supremum()) + 1e-5)}, or leave it out to have it found."
            : "The search for the bound missed this peak, or the ratio has no bound: give 'bound', or a proposal with heavier "
            + "tails."));

    public RunFailedException Starved(double accepted, double tried) => new(Where,
        $"Rejection gave up, having accepted {Phrase.Number(accepted)} of {Phrase.Number(tried)} candidates under the bound "
            + $"{Show(LogBound)}. "
        + (IsGiven && LogBound > Supremum() + 1
            ? $"The bound is far too high: {Show(Supremum() + 0.01)} would do. Lower it, or leave it out."
            : "The proposal is far wider than the density, or its tails are lighter, or the density has a pole. "
                + "Choose a proposal that is closer to the density, or a chain sampler."));

    private static string Show(double log) =>
        Math.Abs(log) < 600 ? Real.Exp(log).ToString("G7", System.Globalization.CultureInfo.InvariantCulture).Replace('E', 'e')
        : FormattableString.Invariant($"exp({log:0.#####})");
}
