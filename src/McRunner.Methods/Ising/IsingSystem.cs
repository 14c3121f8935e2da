using McRunner.Methods.Ising.Lattices;

namespace McRunner.Methods.Ising;

internal enum Start
{
    Random,
    Up,
    Down,
}

/// <summary>The model in one cell: the weight exp(−βH), with H = −J Σ w sᵢsⱼ − h Σ sᵢ.</summary>
internal sealed record IsingSystem(Geometry Geometry, double Beta, double Coupling, double Field, Start Start = Start.Random)
{
    /// <summary>The bound on β, J, h and the weights, under which no product of them overflows.</summary>
    public const double Strongest = 1e30;

    /// <summary>βJ.</summary>
    public double ReducedCoupling => Beta * Coupling;

    /// <summary>βh.</summary>
    public double ReducedField => Beta * Field;

    public bool IsStaggered { get; } = Geometry.IsStaggered(Coupling);

    public bool BreaksSymmetry => Field != 0 || Geometry.Wall != 0;

    /// <summary>H. Taking it from zero keeps −0 out of the results.</summary>
    public double Energy(in Reading reading) => 0 - (Coupling * reading.Bonds) - (Field * reading.Spins);

    /// <summary>The log of the Metropolis ratio for trading this system's configuration with another system's.</summary>
    public double LogSwapRatio(in Reading own, IsingSystem other, in Reading others) =>
        ((ReducedCoupling - other.ReducedCoupling) * (others.Bonds - own.Bonds))
        + ((ReducedField - other.ReducedField) * (others.Spins - own.Spins));

    public bool HasSameWeights(IsingSystem other) => (Beta, Coupling, Field) == (other.Beta, other.Coupling, other.Field);
}
