using CsCheck;
using McRunner.Methods.Ising;
using McRunner.Methods.Ising.Lattices;
using McRunner.Methods.Ising.Updates;
using McRunner.Numerics.Storage;
using McRunner.Tests.Support;

namespace McRunner.Tests.Ising;

public class UpdateTests
{
    internal const string EveryUpdate = """

        methods:
          glauber: {sampler: glauber}
          metropolis: {sampler: metropolis}
          wolff: {sampler: wolff}
          swendsen_wang: {sampler: swendsen_wang}

        """;

    [Theory]
    [InlineData("metropolis", 0.02, "down", true)]
    [InlineData("glauber", -0.02, "up", true)]
    [InlineData("metropolis", 0.002, "up", true)]
    [InlineData("metropolis", 0.1, "up", false)]
    [InlineData("wolff", 0.002, "up", false)]
    [InlineData("swendsen_wang", -0.002, "up", false)]
    public void AChainThatKeepsOneSignInAFieldIsNotMixed(string sampler, double field, string start, bool stuck)
    {
        string yaml = FormattableString.Invariant(
            $"target: {{type: ising, size: 16, temperature: 1.6, field: {field}, start: {start}}}\nsampler: {sampler}\nn: 5000");
        Assert.Equal(stuck ? ["not_mixed"] : [],
            Lab.Run(yaml).Results.Single(row => row.Quantity == "magnetization").Findings.Select(finding => finding.Id));
    }

    public static TheoryData<string, int[], string> SmallLattices()
    {
        TheoryData<string, int[], string> all = [];
        foreach (string boundary in new[] { "periodic", "free", "plus", "minus" })
        {
            all.Add("chain", [7], boundary);
            all.Add("square", [4, 2], boundary);
            all.Add("square", [3, 3], boundary);
            all.Add("triangular", [4, 3], boundary);
            all.Add("cubic", [2, 3, 2], boundary);
        }

        all.Add("chain", [2], "periodic");
        all.Add("square", [2, 2], "periodic");
        all.Add("square", [1, 5], "plus");
        all.Add("triangular", [2, 5], "periodic");
        return all;
    }

    [Theory]
    [MemberData(nameof(SmallLattices))]
    public void Every_update_agrees_with_enumeration_for_either_sign_with_and_without_a_field(
        string lattice, int[] size, string boundary)
    {
        IReadOnlyList<ResultRow> rows = Lab.Run($$"""
            target: {type: ising, lattice: {{lattice}}, size: [{{string.Join(',', size)}}], boundary: {{boundary}},
              beta: 0.25, coupling: J, field: h}
            sweep: {J: [-1, 0.8], h: [0, 0.7]}
            n: 8000
            """ + EveryUpdate).Results;
        int[] box = [.. size, 1, 1];
        int sites = box[0] * box[1] * box[2];
        Reading[] states = [.. Enumerable.Range(0, 1 << sites).Select(state => Oracle.Read(Enum.Parse<Shape>(lattice, true), box,
            Enum.Parse<Boundary>(boundary, true), (x, y, z) => ((state >> (x + (box[0] * (y + (box[1] * z))))) & 1) == 1))];
        foreach (var cell in rows.GroupBy(row => (J: row.Parameters["J"], H: row.Parameters["h"])))
        {
            Dictionary<string, double> exact = Oracle.Averages(states, sites, 0.25, cell.Key.J, cell.Key.H);
            Assert.All(cell, row => Assert.Equal(exact[row.Quantity], row.Exact.Value, 1e-11));
        }

        Oracle.AssertExact(rows, 0.1);
    }

    [Fact]
    public void Measurements_match_a_plain_count_on_lattices_of_any_size() => Gen.Select(
        Gen.Enum<Shape>(), Gen.Enum<Boundary>(), Gen.Int[2, 150], Gen.Int[2, 60], Gen.Int[2, 5], Gen.Int[0, 3]).Sample(
        (shape, boundary, x, y, z, update) =>
        {
            int[] size = shape switch { Shape.Chain => [x * y, 1, 1], Shape.Cubic => [x, (y / 4) + 2, z], _ => [x, y, 1] };
            var system = new IsingSystem(new Lattice(shape, new(size[0], size[1], size[2]), boundary), 0.3, -1, 0.2);
            Replica replica = Update.All[update].Start(system, new(1, (ulong)x, 0));
            replica.Sweep();
            replica.Sweep();
            Reading read = replica.Read(), plain = Oracle.Read(shape, size, boundary, (i, j, k) => replica.IsUp(new(i, j, k)));
            Assert.Equal((plain.Bonds, plain.Spins), (read.Bonds, read.Spins));
            Assert.True(!system.IsStaggered || Math.Abs(plain.Staggered) == Math.Abs(read.Staggered));
        },
        seed: "000000000001", iter: 300, threads: 1);

    [Theory]
    [InlineData("size: [50, 34], coupling: -1")]
    [InlineData("size: [33, 47]")]
    [InlineData("size: [7, 9], coupling: -1")]
    [InlineData("size: [300, 2]")]
    public void Lattices_of_many_words_agree_with_Kaufman(string keys) =>
        Oracle.AssertExact(Lab.Run($"target: {{type: ising, temperature: 2.8, {keys}}}\nn: 4000" + EveryUpdate).Results, 0.04);

    [Theory]
    [InlineData("lattice: triangular, size: [40, 31], temperature: 5, coupling: -1, field: 2")]
    [InlineData("lattice: triangular, size: [35, 33], temperature: 5, boundary: free")]
    [InlineData("lattice: cubic, size: [11, 10, 9], temperature: 4, field: -0.3")]
    [InlineData("lattice: cubic, size: 10, temperature: 5.5, boundary: plus, field: -0.2")]
    [InlineData("size: [45, 30], temperature: 3, boundary: minus, field: 0.02")]
    public void The_updates_agree_with_each_other_where_nothing_is_exact(string keys)
    {
        foreach (var rows in Lab.Run($"target: {{type: ising, {keys}}}\nn: 4000" + EveryUpdate).Results
            .Where(row => row.Quantity is "energy" or "abs_magnetization").GroupBy(row => row.Quantity))
        {
            ResultRow first = rows.First();
            Assert.All(rows, row => Assert.InRange(row.StdError.Value, 1e-6, 0.01));
            Assert.All(rows, row => Assert.InRange(
                (row.Estimate - first.Estimate).Value / double.Hypot(row.StdError.Value, first.StdError.Value), -4.5, 4.5));
        }
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(4.5)] // Flips against this field are rarer than the kernel's digits can tell.
    public void Packed_spins_flip_independently_and_with_the_exact_probability(double field)
    {
        string target = $"target: {{type: ising, size: 200, beta: 1, coupling: 0, field: {field}}}";
        var rows = Lab.Run(target + "\nsampler: metropolis\nn: 2e4").Results.ToDictionary(row => row.Quantity);
        double variance = 1 - Math.Pow(Math.Tanh(field), 2);
        Oracle.AssertNear(rows["magnetization"], Math.Tanh(field), 5e-5 * Math.Sqrt(variance));
        Oracle.AssertNear(rows["susceptibility"], variance, 0.02 * variance);
    }

    [Theory]
    [InlineData("size: 4, temperature: inf")]
    [InlineData("size: 2, beta: 0")]
    [InlineData("lattice: chain, size: 3, temperature: 1e9")]
    [InlineData("lattice: chain, size: 16, temperature: 1.5")]
    [InlineData("lattice: chain, size: 1, boundary: free, temperature: 1, field: 0.3")]
    [InlineData("size: 4, temperature: 1, coupling: 0")]
    public void No_update_is_trapped_by_its_order_or_by_parity(string keys) =>
        Oracle.AssertExact(Lab.Run($"target: {{type: ising, start: up, {keys}}}\nn: 4e4" + EveryUpdate).Results, 0.02);

    [Theory]
    [InlineData(0)]
    [InlineData(2000)]
    public void Wolff_flips_about_every_spin_in_a_sweep_without_bias(int warmup)
    {
        IReadOnlyList<ResultRow> rows = Lab.Run($$"""
            target: {type: ising, size: 8, temperature: T}
            sampler: {type: wolff, warmup: {{warmup}}}
            sweep: {T: [2.3, 3, 10]}
            n: 5e4
            """).Results;
        Oracle.AssertExact(rows, 0.01);
        Assert.All(rows, row => Assert.InRange(row.Diagnostics["flips_per_sweep"].Value, 40, 100));
    }

    [Fact]
    public void A_replica_goes_on_from_a_checkpoint_as_if_it_had_not_stopped() => Assert.All(Update.All, update =>
    {
        var system = new IsingSystem(new Lattice(Shape.Square, new(21, 13, 1), Boundary.Periodic), 0.4, 1, 0.05);
        Replica plain = update.Start(system, new(1, 0, 0)), resumed = update.Start(system, new(1, 0, 0));
        for (int sweep = 0; sweep < 80; sweep++)
        {
            resumed = Archive.Copy(resumed, update.Start(system, new(2, 0, 0)));
            Array.ForEach([plain, resumed], replica => (sweep == 20 ? replica.EndWarmup : (Action)replica.Sweep)());
            Assert.Equal((plain.Read(), plain.Flips), (resumed.Read(), resumed.Flips));
        }
    });

    [Fact]
    public void Intervals_cover_the_exact_values_as_often_as_they_claim()
    {
        const string Yaml = "target: {type: ising, size: 4, temperature: 3}\nn: 3000\nreplications: 400" + EveryUpdate;
        Assert.All(Lab.Run(Yaml).Results, row => Assert.InRange(row.Diagnostics["coverage"].Value, 0.91, 0.99));
    }

    [Theory]
    [InlineData("size: 4, coupling: -1", "staggered_magnetization")]
    [InlineData("size: 3, coupling: -1", "")]
    [InlineData("size: 3, coupling: -1, boundary: plus", "staggered_magnetization magnetization")]
    [InlineData("size: 4, lattice: triangular, coupling: -1, field: 1", "magnetization")]
    public void Optional_quantities_appear_only_where_they_mean_something(string keys, string extra) => Assert.Equal(
        $"energy abs_magnetization specific_heat susceptibility binder m2 m4 {extra}".Trim(),
        string.Join(' ', Lab.Run($"target: {{type: ising, beta: 0.1, {keys}}}\nn: 100").Results.Select(row => row.Quantity)));

    [Fact]
    public void A_snapshot_shows_the_middle_of_a_large_lattice()
    {
        const string Yaml = "target: {type: ising, size: [300, 8], beta: 9, start: up}\nsampler: glauber\nn: 10";
        var cell = Assert.Single(Lab.Stored(Yaml).Plots.Cells);
        var picture = Assert.Single(cell.Charts, chart => chart.Kind == "snapshot").Snapshot;
        Assert.Equal((256, 8), (picture.Width, picture.Height));
        Assert.Equal(Enumerable.Repeat(byte.MaxValue, 256), picture.Bits);
    }
}
