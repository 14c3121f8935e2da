using BenchmarkDotNet.Attributes;

namespace McRunner.Benchmarks;

/// <summary>The time of a draw, and of the quantile that Sobol points and strata use, with fixed and varying arguments.</summary>
public class Draws
{
    private BlockRun draw = null!, transform = null!;

    [Params(
        "normal(0, 1)", "exponential(2)", "gamma(2.5, 1)", "gamma(2.5 * one, 1)", "beta(2, 3)", "student_t(5)", "poisson(3)",
        "poisson(3 * one)", "poisson(500 * one)", "binomial(100, 0.3 * one)", "truncated(normal(0, 1), 1, 2)")]
    public string Distribution { get; set; } = "";

    [GlobalSetup]
    public void Bind()
    {
        draw = new(Distribution, null, (scope, formula, u) => scope.BindDistribution(formula)!.Draw(u));
        transform = new(Distribution, null, (scope, formula, u) => scope.BindDistribution(formula)!.Transform(u));
    }

    [Benchmark(OperationsPerInvoke = BlockRun.Points)]
    public void Draw() => draw.Run();

    [Benchmark(OperationsPerInvoke = BlockRun.Points)]
    public void Quantile() => transform.Run();
}
