using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Ising.Exact;

/// <summary>
/// The m × n periodic square lattice without a field (Kaufman 1949; Ferdinand and Fisher 1969). With K = β|J| and S = sinh 2K,
/// Z = ½ (2S)^(mn/2) (Π₁ 2cosh + Π₁ 2sinh + Π₀ 2cosh + Π₀ 2sinh)(mγₗ/2), the products running over odd and even l below 2n, where
/// cosh γₗ = S + 1/S − cos(πl/n) and γ₀ has the sign of S − 1. Written in s = min(S, 1/S) and λₗ = s·exp|γₗ|, every factor is of
/// order one at any temperature: ln Z = mn ln max(S, 1) + ln Σ Π λₗ^(m/2) (1 ± (s/λₗ)^m) + a constant.
/// </summary>
internal static class Kaufman
{
    /// <summary>An antiferromagnet is the same model only where flipping one sublattice makes it so.</summary>
    public static bool Solves(IsingSystem system) => system.Field == 0
        && system.Geometry is Lattice { Shape: Shape.Square, IsPeriodic: true } lattice
        && (system.Coupling >= 0 || lattice.IsBipartite);

    public static Averages Solve(IsingSystem system)
    {
        var lattice = (Lattice)system.Geometry;
        double k = Math.Abs(system.ReducedCoupling);
        Jet logZ = LogPartition(new(k, 1, 0), Math.Max(lattice.Size.X, lattice.Size.Y), Math.Min(lattice.Size.X, lattice.Size.Y));
        return new()
        {
            [Quantity.Energy] = k == 0 ? 0 : -Math.Abs(system.Coupling) * logZ.Slope / lattice.Sites,
            [Quantity.SpecificHeat] = Math.Max(0, k * k * logZ.Curvature / lattice.Sites),
        };
    }

    private static Jet LogPartition(Jet k, long m, long n)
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

        Jet sum = oddCosh + oddSinh + ((m / 2.0 * excess).Exp() * (evenCosh + evenSinh));
        return (cold ? (double)m * n * ((2 * k) + gap.Log()) : 0) + (m / 2.0 * oddLogs) + sum.Log();
    }

    /// <summary>λ at the angle π·turn. At 0 the root is taken by hand, since it vanishes at the critical point.</summary>
    private static Jet Lambda(Jet s, double turn)
    {
        Jet below = ((1 - s) * (1 - s)) + (2 * Real.Square(Real.Sin(Math.PI * turn / 2)) * s);
        return below + s + (turn == 0 ? (1 - s) * (1 + (s * s)).Sqrt() : (below * (below + (2 * s))).Sqrt());
    }
}
