namespace McRunner.Core.Results;

/// <summary>The jumps in an estimate, as a function of the random numbers that paired cells share.</summary>
/// <param name="Height">What one draw changes by crossing one; 0 if there are none.</param>
/// <param name="Places">A number that is equal for two cells only if their jumps lie at the same places; NaN if unknown.</param>
internal readonly record struct Jumps(double Height, double Places = double.NaN)
{
    /// <summary>Where draws are accepted or not, one other decision moves an effective draw by about two deviations.</summary>
    public static Jumps OfDecisions(double stdError, double effectiveDraws) =>
        new(stdError == 0 ? 0 : 2 * stdError / Math.Sqrt(effectiveDraws));

    /// <summary>
    /// The error of a difference even if no draw was seen to cross. Three draws may have been missed, which is two of these.
    /// </summary>
    public static double Between(Jumps a, Jumps b) => a.Places == b.Places ? 0 : 1.5 * double.MaxNumber(a.Height, b.Height);

    public Jumps Times(double factor) => this with { Height = Height * Math.Abs(factor) };

    public Jumps Plus(Jumps other) => other.Height == 0 ? this : new(Height + other.Height, Places + other.Places);
}
