using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Ising.Exact;

/// <summary>
/// The m × n periodic square lattice without a field (Kaufman 1949; Ferdinand and Fisher 1969). With K = β|J| and S = sinh 2K,
/// Z = ½ (2S)^(mn/2) (Π₁ 2cosh + Π₁ 2sinh + Π₀ 2cosh + Π₀ 2sinh)(mγₗ/2), the products running over odd and even l below 2n, where
/// cosh γₗ = S + 1/S − cos(πl/n) and γ₀ has the sign of S − 1. Written in s = min(S, 1/S) and λₗ = s·exp|γₗ|, every factor is of
/// order one at any temperature: ln Z = mn ln max(S, 1) + ln Σ Π λₗ^(m/2) (1 ± (s/λₗ)^m) + a constant.
/// Flipping a sublattice turns an antiferromagnet into a ferromagnet that is antiperiodic along each odd axis, and that only
/// changes the signs of the four products (Wu and Hu 2002).
/// </summary>
internal static class Kaufman
{
    /// <summary>The least share of the products, per factor, that their signed sum must keep to be good to 10⁻⁷.</summary>
    private const double LeastRemainder = 1e-6;

    public static bool Solves(IsingSystem system) =>
        system is { Field: 0, Geometry: Lattice { Shape: Shape.Square, IsPeriodic: true } };

    /// <summary>Empty for a frustrated antiferromagnet whose seam is so costly that the products cancel to rounding.</summary>
    public static Averages Solve(IsingSystem system)
    {
        var lattice = (Lattice)system.Geometry;
        double k = Math.Abs(system.ReducedCoupling);
        (long m, long n) = (Math.Max(lattice.Size.X, lattice.Size.Y), Math.Min(lattice.Size.X, lattice.Size.Y));
        return LogPartition(new(k, 1, 0), m, n, system.Coupling < 0) is not { } logZ ? [] : new()
        {
            [Quantity.Energy] = k == 0 ? 0 : -Math.Abs(system.Coupling) * logZ.Slope / lattice.Sites,
            [Quantity.SpecificHeat] = Math.Max(0, k * k * logZ.Curvature / lattice.Sites),
        };
    }

    private static Jet? LogPartition(Jet k, long m, long n, bool antiferromagnet)
    {
        Jet decay = (-2 * k).Exp(), gap = 0 - (-4 * k).Expm1();
        bool cold = gap.Value > 2 * decay.Value;
        Jet s = cold ? 2 * decay / gap : gap / (2 * decay);
        Jet oddLogs = 0, excess = 0, oddCosh = 1, oddSinh = 1, evenCosh = 1, evenSinh = cold ? 1 : -1;
        for (long l = 0; l < 2 * n; l += 2)
        {
            Jet even = Lambda(s, (double)l / n), odd = Lambda(s, (l + 1.0) / n);
            Jet evenPower = (s / even).Power(m), oddPower = (s / odd).Power(m);
            (oddLogs, excess) = (oddLogs + odd.Log(), excess + (even / odd).Log());
            (oddCosh, oddSinh) = (oddCosh * (1 + oddPower), oddSinh * (1 - oddPower));
            (evenCosh, evenSinh) = (evenCosh * (1 + evenPower), evenSinh * (1 - evenPower));
        }

        int alongM = antiferromagnet && m % 2 == 1 ? -1 : 1, alongN = antiferromagnet && n % 2 == 1 ? -1 : 1;
        int both = alongM + alongN < 0 ? -1 : 1;
        Jet evens = alongM * (m / 2.0 * excess).Exp() * (evenCosh + (alongN * evenSinh));
        Jet sum = both * (oddCosh + (alongN * oddSinh) + evens);
        return Math.Min(alongM, alongN) < 0 && !(sum.Value > LeastRemainder * n * oddCosh.Value) ? null
            : (cold ? (double)m * n * ((2 * k) + gap.Log()) : 0) + (m / 2.0 * oddLogs) + sum.Log();
    }

    /// <summary>λ at the angle π·turn. At 0 the root is taken by hand, since it vanishes at the critical point.</summary>
    private static Jet Lambda(Jet s, double turn)
    {
        Jet below = ((1 - s) * (1 - s)) + (2 * Real.Square(Real.Sin(Math.PI * turn / 2)) * s);
        return below + s + (turn == 0 ? (1 - s) * (1 + (s * s)).Sqrt() : (below * (below + (2 * s))).Sqrt());
    }
}
