using McRunner.Core.Running;
using McRunner.Plugins;
using McRunner.Tests.Support;
using static McRunner.Tests.Integration.Rows;

namespace McRunner.Tests.Integration;

public sealed class ExtensionTests : IDisposable
{
    private const string Walks = """
        target:
          type: walk
          steps: k
          derived: {ratio: square / time}
        sweep: {k: [9, 10]}
        common_random_numbers: true
        replications: 2
        n: 3000
        """;

    private readonly Lab lab = new();

    public ExtensionTests()
    {
        lab.Registry.Add(new Walk());
        lab.Registry.Add(new Lattice());
    }

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_simulation_gains_sweeps_derived_quantities_and_paired_differences()
    {
        ExperimentResults results = Lab.Finish(lab.Plan(Walks)).Results;
        Assert.All(results.Results, row => row.AssertSound(row.Quantity == "ratio" ? 1 : row.Parameters["k"]));

        // The tenth step adds one exponential, whatever the other stream has used.
        Comparison time = results.Comparisons.Single(each => each.Quantity == "time");
        Assert.Equal(1, time.StdError.Value * Math.Sqrt(6000), 0.2);
    }

    [Theory]
    [InlineData("n: 3000")]
    [InlineData("stop: {relative_error: 0.05}")]
    public void A_simulation_keeps_its_bits_through_threads_and_checkpoints(string size)
    {
        string yaml = Walks.Replace("n: 3000", size);
        Assert.Equal(Lab.Bits(Lab.Finish(lab.Plan(yaml), threads: 3)),
            Lab.Bits(Lab.FinishThroughCheckpoints(() => lab.Plan(yaml))));
    }

    [Theory]
    [InlineData(13, "threw InvalidOperationException: Unlucky")]
    [InlineData(14, "square = NaN")]
    [InlineData(15, "1 values for 2 outputs")]
    public void A_faulty_simulation_is_a_located_failure(int steps, string message)
    {
        var failure = Assert.Throws<RunFailedException>(() => Lab.Finish(lab.Plan(Walks, $"target.steps={steps}")));
        Assert.Contains(message, failure.Message);
        Assert.Equal(1, failure.Where.Line);
    }

    [Fact]
    public void A_simulation_refuses_what_needs_formulas()
    {
        Assert.Contains("'random'", lab.Problems(Walks, "sampler=sobol"));
        Assert.Contains("named streams", lab.Problems(Walks, "generator=r"));
    }

    [Fact]
    public void A_point_set_gets_its_error_from_its_randomizations()
    {
        string yaml = Expectation("x: normal(0, 1); y: uniform(0, 1)", "cos(x) * y\n  exact: exp(-0.5) / 2",
            "sampler: {type: lattice, randomizations: 20}\nn: 2000\nreplications: 300");
        ResultRow row = Lab.Finish(lab.Plan(yaml)).Results.Results.Single();
        row.AssertSound(row.Exact.Value);
        Assert.Equal(0.95, row.Diagnostics["coverage"].Value, 0.05);
        Assert.InRange(row.Diagnostics["ess"].Value, 5 * 600_000, double.MaxValue);
    }

    private sealed class Walk : SimulationTarget
    {
        public override string Name => "walk";

        public override string Summary => "A Gaussian walk with exponential pauses.";

        public override IReadOnlyList<Option> Options => [new("steps", OptionKind.Formula, "How many steps.") { Default = "10" }];

        public override IReadOnlyList<string> Outputs(Settings settings) => ["square", "time"];

        public override Func<RandomStreams, double[]> Prepare(Settings settings) => settings.WholeNumber("steps", 1, 100) switch
        {
            13 => _ => throw new InvalidOperationException("Unlucky."),
            14 => _ => [double.NaN, 0],
            15 => _ => [0],
            long steps => streams =>
            [
                Math.Pow(Enumerable.Range(0, (int)steps).Sum(_ => streams["steps"].Normal()), 2),
                Enumerable.Range(0, (int)steps).Sum(_ => streams["pauses"].Exponential()),
            ],
        };
    }

    /// <summary>A randomly shifted Kronecker lattice.</summary>
    private sealed class Lattice : PointSampler
    {
        public override string Name => "lattice";

        public override string Summary => "A shifted lattice.";

        public override PointSet Prepare(Settings settings, int dimensions) => (count, random) =>
        {
            double[] shift = [.. Enumerable.Range(0, dimensions).Select(_ => random.Uniform())];
            return (index, point) =>
            {
                for (int axis = 0; axis < dimensions; axis++)
                {
                    point[axis] = (shift[axis] + (index * (axis == 0 ? 1.0 / count : Math.Sqrt(axis + 1)))) % 1;
                }
            };
        };
    }
}
