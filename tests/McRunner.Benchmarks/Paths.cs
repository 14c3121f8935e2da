using BenchmarkDotNet.Attributes;

namespace McRunner.Benchmarks;

/// <summary>The time of a formula of a vector for each point, its uniforms included.</summary>
public class Paths
{
    private BlockRun run = null!;

    [Params(8, 64, 512)]
    public int Length { get; set; }

    [Params("sum(u)^2", "mean(exp(cumsum(u - 0.5)))")]
    public string Formula { get; set; } = "";

    [GlobalSetup]
    public void Bind() => run = new(Formula, Length, (scope, formula, _) => scope.Bind(formula));

    [Benchmark(OperationsPerInvoke = BlockRun.Points)]
    public void Point() => run.Run();
}
