using McRunner.Core.Results;
using McRunner.Methods.Ising;
using McRunner.Methods.Ising.Exact;
using McRunner.Methods.Ising.Lattices;
using McRunner.Tests.Support;

namespace McRunner.Tests.Ising;

public class ExactTests
{
    private static readonly double Critical = Math.Log(1 + Math.Sqrt(2)) / 2;

    [Theory]
    [InlineData(4, -1.5656237876383186, 0.7832668259289095)]
    [InlineData(8, -1.4915891074397065, 1.1455592398944086)]
    [InlineData(1024, -1.4148214132165249, 3.565862873717308)]
    [InlineData(65536, -1.4142230600455306, 5.6227553657915745)]
    public void Kaufman_gives_the_published_values_at_the_critical_point(int size, double energy, double heat)
    {
        Averages exact = Kaufman.Solve(new(Torus(size, size), Critical, 1, 0));
        Assert.Equal(energy, exact[Quantity.Energy], 1e-11);
        Assert.Equal(heat, exact[Quantity.SpecificHeat], 1e-9);
    }

    [Theory]
    [InlineData(2, 2, -1)]
    [InlineData(3, 3, 1)]
    [InlineData(4, 4, -0.5)]
    [InlineData(2, 7, 2)]
    [InlineData(5, 3, 1)]
    public void Kaufman_agrees_with_enumeration_at_any_temperature(int width, int height, double coupling)
    {
        Lattice torus = Torus(width, height);
        foreach (double beta in new[] { 0, 1e-9, 0.01, 0.3, Critical, 0.5, 1, 3, 50, 1e3, 1e30 })
        {
            IsingSystem system = new(torus, beta, coupling, 0);
            Assert.All(Kaufman.Solve(system), pair => Assert.Equal(torus.Spectrum.Solve(system)[pair.Key], pair.Value, 1e-12));
        }
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(3, 5)]
    [InlineData(3, 4)]
    [InlineData(5, 4)]
    [InlineData(2, 9)]
    public void A_frustrated_antiferromagnet_gets_the_enumerated_value_or_none(int width, int height)
    {
        Lattice torus = Torus(width, height);
        foreach (double beta in Enumerable.Range(0, 200).Select(i => i / 40.0).Concat([1e-9, Critical, 50, 1e30]))
        {
            IsingSystem system = new(torus, beta, -1, 0);
            Averages exact = Kaufman.Solve(system);
            Assert.True(beta > 1 || exact.Count == 2);
            Assert.All(exact, pair => Assert.Equal(torus.Spectrum.Solve(system)[pair.Key], pair.Value, 1e-7));
        }
    }

    [Fact]
    public void A_long_thin_torus_does_not_overflow() => Assert.Equal(
        Kaufman.Solve(new(Torus(2, 1000), Critical, 1, 0))[Quantity.Energy],
        Kaufman.Solve(new(Torus(2, 100_000_000), Critical, 1, 0))[Quantity.Energy], 1e-9);

    [Fact]
    public void No_exact_value_is_claimed_where_Kaufman_does_not_apply()
    {
        Assert.Empty(Averages.Of(new(Torus(65, 66), 1, -1, 0)));
        Assert.Empty(Averages.Of(new(Torus(6, 6), 0.4, 1, 0.1)));
        Assert.Empty(Averages.Of(new(new Lattice(Shape.Square, new(6, 6, 1), Boundary.Free), 0.4, 1, 0)));
    }

    [Theory]
    [InlineData("temperature: 2 * x", true)]
    [InlineData("temperature: 2, coupling: 1 / x", false)]
    public void An_exact_curve_fills_in_between_points_only_where_the_model_is_known_there(string keys, bool fine)
    {
        StoredRun run = Lab.Stored($"target: {{type: ising, size: 6, {keys}}}\nsweep: {{x: [1, 1.5, 3]}}\nn: 100");
        ExactCurve curve = Assert.Single(run.Plots.Curves, curve => curve.Quantity == "specific_heat");
        Assert.Equal(fine, curve.X.Length > 100);
        Assert.All(curve.X.Zip(curve.Y), point =>
            Assert.Equal(Kaufman.Solve(new(Torus(6, 6), 0.5 / point.First, 1, 0))[Quantity.SpecificHeat], point.Second, 1e-12));
    }

    private static Lattice Torus(int width, int height) => new(Shape.Square, new(width, height, 1), Boundary.Periodic);
}
