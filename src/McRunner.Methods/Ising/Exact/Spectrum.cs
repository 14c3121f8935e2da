using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Ising.Exact;

/// <summary>Every configuration of a small system, gathered into levels that have the same weight at any β, J and h.</summary>
internal sealed class Spectrum
{
    public const int MostSpins = 20;
    private readonly Level[] levels;
    private readonly int sites;

    /// <summary>Visits the configurations in Gray-code order, in which each differs from the last by one spin.</summary>
    [MethodImpl(Compile.Kernel)]
    public Spectrum(Geometry geometry)
    {
        sites = (int)geometry.Sites;
        byte[] spins = new byte[sites];
        Dictionary<Key, int> places = [];
        List<Level> found = [];
        Reading reading = default;
        for (int state = 0; state < 1 << sites; state++)
        {
            reading = state == 0 ? reading : Flip(geometry, spins, BitOperations.TrailingZeroCount(state), reading);

            // Starting afresh now and then keeps rounding from building up.
            reading = state % 64 == 0 ? geometry.Read(spins, geometry.Graph.Sublattice.Length > 0) : reading;
            Key key = new(reading.Bonds, reading.Spins);
            ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(places, key, out bool known);
            if (!known)
            {
                place = found.Count;
                found.Add(new(reading, 0, 0));
            }

            ref Level level = ref CollectionsMarshal.AsSpan(found)[place];
            level = level with { States = level.States + 1, Staggered = level.Staggered + (int)Math.Abs(reading.Staggered) };
        }

        levels = [.. found];
    }

    public int Levels => levels.Length;

    [MethodImpl(Compile.Kernel)]
    public Averages Solve(IsingSystem system)
    {
        // Sums are taken by magnetisation, and energies from the ground state's, so that no variance cancels when cold.
        double ground = double.PositiveInfinity, z = 0, excess = 0, squares = 0, staggered = 0;
        foreach (Level level in levels)
        {
            ground = Math.Min(ground, system.Energy(level.Reading));
        }

        double[] byUpSpins = new double[sites + 1];
        foreach (Level level in levels)
        {
            double energy = system.Energy(level.Reading) - ground, weight = Real.Exp(-system.Beta * energy);
            staggered += weight * level.Staggered;
            weight *= level.States;
            byUpSpins[(level.Reading.Spins + sites) / 2] += weight;
            (z, excess, squares) = (z + weight, excess + (weight * energy), squares + (weight * energy * energy));
        }

        double Mean(Func<double, double> of) =>
            byUpSpins.Select((weight, up) => weight * of(((2.0 * up) - sites) / sites)).Aggregate((a, b) => a + b) / z;
        double size = Mean(Math.Abs), m2 = Mean(Real.Square), m4 = Mean(m => Real.Square(m * m));
        return new()
        {
            [Quantity.Energy] = (ground + (excess / z)) / sites,
            [Quantity.AbsMagnetization] = size,
            [Quantity.SpecificHeat] = Real.Square(system.Beta) * Math.Max(0, (squares / z) - Real.Square(excess / z)) / sites,
            [Quantity.Susceptibility] = system.Beta * sites * Mean(m => Real.Square(Math.Abs(m) - size)),
            [Quantity.Binder] = 1 - (m4 / (3 * m2 * m2)),
            [Quantity.M2] = m2,
            [Quantity.M4] = m4,
            [Quantity.StaggeredMagnetization] = staggered / z / sites,
            [Quantity.Magnetization] = Mean(m => m),
        };
    }

    [MethodImpl(Compile.Inline)]
    private static Reading Flip(Geometry geometry, byte[] spins, int site, Reading before)
    {
        SiteGraph graph = geometry.Graph;
        int kind = graph.KindOf(site), change = (4 * (spins[site] ^= 1)) - 2;
        double around = geometry.Wall * graph.WallBonds[kind];
        for (int bond = graph.Starts[kind]; bond < graph.Starts[kind + 1]; bond++)
        {
            around += graph.Weights[bond] * ((2 * spins[site + graph.Offsets[bond]]) - 1);
        }

        int side = graph.Sublattice.Length > 0 ? (2 * graph.Sublattice[site]) - 1 : 0;
        return new(before.Bonds + (change * around), before.Spins + change, before.Staggered + (change * side));
    }

    private readonly record struct Key(double Bonds, long Spins);

    /// <summary>One of the level's configurations, their number, and the sum of their absolute staggered sums.</summary>
    private readonly record struct Level(Reading Reading, int States, int Staggered);
}
