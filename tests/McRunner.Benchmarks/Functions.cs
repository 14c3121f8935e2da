using BenchmarkDotNet.Attributes;

namespace McRunner.Benchmarks;

/// <summary>The time of a formula for each point, its uniform included.</summary>
public class Functions
{
    private BlockRun run = null!;

    [Params("u", "exp(-u^2)", "log(u)", "sin(u)", "atan(u)", "tanh(u)", "u^1.7", "erfc(u)", "lgamma(9 * u)")]
    public string Formula { get; set; } = "";

    [GlobalSetup]
    public void Bind() => run = new(Formula, null, (scope, formula, _) => scope.Bind(formula));

    [Benchmark(OperationsPerInvoke = BlockRun.Points)]
    public void Point() => run.Run();
}
