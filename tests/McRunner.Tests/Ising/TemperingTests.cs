using McRunner.Core.Results;
using McRunner.Methods.Ising;
using McRunner.Methods.Ising.Exact;
using McRunner.Methods.Ising.Lattices;
using McRunner.Tests.Support;

namespace McRunner.Tests.Ising;

public class TemperingTests
{
    private const string TwoSizes = """
        target: {type: ising, size: L, temperature: T}
        sampler: {type: parallel_tempering, over: T}
        sweep: {L: [2, 4], T: {from: 1.4, to: 2.9, count: 6}}
        n: 1e4
        """;

    [Theory]
    [InlineData("temperature: x", "[1.8, 2.5, 5, inf]", "metropolis")]
    [InlineData("beta: x, boundary: plus", "[0.3, 0, 0.15]", "glauber")]
    [InlineData("temperature: 2.5, field: x", "[-0.3, 0, 0.1, 0.4]", "wolff")]
    [InlineData("temperature: 2.5, coupling: x, field: x^2", "[-0.6, -0.2, 0.2, 0.6]", "swendsen_wang")]
    public void A_ladder_along_any_parameter_keeps_every_rung_exact(string keys, string values, string update)
    {
        IReadOnlyList<ResultRow> rows = Lab.Run($$"""
            target: {type: ising, size: [4, 3], {{keys}}}
            sampler: {type: parallel_tempering, update: {{update}}}
            sweep: {x: {{values}}}
            common_random_numbers: true
            n: 5e4
            """).Results;
        Oracle.AssertExact(rows, 0.02);
        Assert.All(rows, row => Assert.InRange(row.Diagnostics["swap_rate"].Value, 0.1, 0.95));
        Assert.All(rows, row => Assert.InRange(row.Diagnostics["round_trips"].Value, 500, 25_000));
    }

    [Fact]
    public void A_ladder_that_does_not_connect_says_so() => Assert.All(
        Lab.Run(TwoSizes, "sweep={L: [32], T: [1.5, 3.5]}", "n=1000").Results,
        row => Assert.Contains(row.Findings, finding => finding.Id == "few_round_trips"));

    [Theory]
    [InlineData("metropolis", 171)]
    [InlineData("glauber", 24)]
    [InlineData("wolff", 24)]
    [InlineData("swendsen_wang", 24)]
    public void Threads_and_checkpoints_change_no_bit(string update, int size)
    {
        using var lab = new Lab();
        string yaml = $$"""
            target: {type: ising, size: {{size}}, temperature: T, field: 0.01}
            sampler: {type: parallel_tempering, update: {{update}}, warmup: 300}
            sweep: {T: {from: 2.5, to: 2.55, count: 8} }
            n: 600
            """;
        string threaded = Lab.Bits(Lab.Finish(lab.Plan(yaml), threads: 3));
        Assert.Equal(threaded, Lab.Bits(Lab.FinishThroughCheckpoints(() => lab.Plan(yaml))));
    }

    [Theory]
    [InlineData(false, false, 0.02 * 1.131923)] // √(2 Σw²), with the cubic's weights w = (−1, 9, 9, −1)/16
    [InlineData(true, false, 0.02 * 1.414214)]
    [InlineData(true, true, 0)]
    public void A_crossing_s_error_follows_the_correlation_of_its_points(bool ladder, bool paired, double error)
    {
        double[] x = [0, 1, 2, 3, 4, double.PositiveInfinity];
        QuantityOutcome Point(double value) => new(Estimate.Of(value, 0.02, 100, 0.95)) { Deviations = ladder ? [3, -3] : null };
        Estimate crossing = new Crossing(x, [.. x.Select(_ => Point(0))], [.. x.Select(t => Point(1.5 - t))], paired)
            .Locate(0.95).Value;
        Assert.Equal(1.5, crossing.Value, 1e-9);
        Assert.Equal(error, crossing.StdError, 1e-6);
    }

    [Fact]
    public void A_Binder_crossing_scatters_about_the_exact_one_as_its_error_says()
    {
        Lattice[] lattices = [.. new[] { 2, 4 }.Select(size => new Lattice(Shape.Square, new(size, size, 1), Boundary.Periodic))];
        double Binder(int which, double temperature) => Averages.Of(new(lattices[which], 1 / temperature, 1, 0))[Quantity.Binder];
        double exact = MathNet.Numerics.RootFinding.Brent.FindRoot(t => Binder(1, t) - Binder(0, t), 1.4, 2.9);
        double[] scores = [.. Lab.Run(TwoSizes, "sweep.trial={from: 1, to: 40, count: 40}").Comparisons
            .Select(crossing => (crossing.Estimate.Value - exact) / crossing.StdError.Value)];
        Assert.InRange(scores.Length, 36, 40);
        Assert.InRange(scores.Average() * Math.Sqrt(scores.Length), -4, 4);
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.65, 1.35);
    }

    [Fact]
    public void Curves_that_only_coincide_have_no_crossing() => Assert.Empty(Lab.Run("""
        target: {type: ising, size: L, temperature: T}
        sampler: metropolis
        sweep: {L: [30, 32, 34], T: {from: 20, to: 40, count: 20}}
        n: 2000
        """).Comparisons);
}
