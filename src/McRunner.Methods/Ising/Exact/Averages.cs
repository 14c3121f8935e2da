namespace McRunner.Methods.Ising.Exact;

/// <summary>The exact values of those quantities that have one.</summary>
internal sealed class Averages : Dictionary<Quantity, double>
{
    public static Averages Of(IsingSystem system) =>
        system.Geometry.Sites <= Spectrum.MostSpins ? system.Geometry.Spectrum.Solve(system)
        : Kaufman.Solves(system) ? Kaufman.Solve(system)
        : [];
}
