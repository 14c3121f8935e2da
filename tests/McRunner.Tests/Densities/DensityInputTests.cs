using McRunner.Tests.Support;

namespace McRunner.Tests.Densities;

public class DensityInputTests
{
    [Theory]
    [InlineData("over: {x: [0, 1]}", "needs 'log_density' or 'density'")]
    [InlineData("over: {x: [0, 1]}, density: x, log_density: x", "Keep one")]
    [InlineData("over: {x: [1, 0]}, density: x", "leave it no values")]
    [InlineData("over: {x: 1}, density: x", "takes its bounds")]
    [InlineData("over: {x: [0, y], y: [0, 1]}, density: x", "before its own")]
    [InlineData("over: {'x[3]': [0, 1]}, log_density: x", "Put sum")]
    [InlineData("over: {'x[3]': [[0, 0], 1]}, density: 1", "2 elements")]
    [InlineData("over: {x: [0, 1]}, density: x, quantiles: [2.5]", "strictly between")]
    [InlineData("over: {x: [0, 1]}, density: x, let: {x: 2}", "already")]
    [InlineData("over: {x: [0, 1]}, density: x, outputs: {log_normalizer: x}", "another name")]
    public void ABadTargetIsRefused(string keys, string message) =>
        Assert.Matches($"^test.yaml:2:.*{message}", Lab.Refusal($"n: 100\ntarget: {{type: density, {keys}}}"));

    [Theory]
    [InlineData("nuts", "cannot move the integer 'k'")]
    [InlineData("metropolis, start: {x: -1}", "start of 'x' is -1")]
    [InlineData("metropolis, start: {k: 1.5}", "whole number")]
    [InlineData("metropolis, start: {x: 9, k: 1}", "zero at this start")]
    [InlineData("metropolis, start: {z: 1}", "not a variable")]
    [InlineData("metropolis, step: 0", "above 0")]
    [InlineData("metropolis, step: {x: 1}", "no value for 'k'")]
    [InlineData("metropolis_hastings", "needs either")]
    [InlineData("metropolis_hastings, proposal: {x: exponential(1)}", "never move")]
    [InlineData("metropolis_hastings, proposal_matrix: [[1]]", "one integer variable")]
    [InlineData("gibbs, conditionals: {k: exponential(1)}", "whole numbers")]
    [InlineData("gibbs, conditionals: {x: poisson(1)}", "is discrete")]
    [InlineData("parallel_tempering, temperatures: [2, 4]", "start at 1")]
    [InlineData("rejection", "'x' is unbounded")]
    [InlineData("rejection, proposal: {x: exponential(1)}, bound: 0", "above 0")]
    [InlineData("importance, proposal: {x: exponential(k)}", "before its own")]
    public void ABadSamplerIsRefused(string sampler, string message) => Assert.Matches($"^test.yaml:2:.*{message}", Lab.Refusal(
        $"n: 100\nsampler: {{type: {sampler}}}\ntarget: {{type: density, over: {{x: [0, inf], k: {{integers: [1, 3]}}}}, "
            + $"density: k, where: x < 5}}"));

    [Theory]
    [InlineData("[[0.5, 0.4], [0.5, 0.5]]", "add up to 0.9")]
    [InlineData("[[1, 0], [0.5, 0.5]]", "cannot pass")]
    public void ABadProposalMatrixIsRefused(string matrix, string message) => Assert.Contains(message, Lab.Refusal(
        $"target: {{type: density, over: {{k: {{integers: [1, 2]}}}}, density: k}}\nsampler: {{type: metropolis_hastings, "
            + $"proposal_matrix: {matrix}}}\nn: 9"));

    [Fact]
    public void EachElementMayHaveBoundsOfItsOwnKind()
    {
        ExperimentResults results = Lab.Run("""
            target:
              type: density
              over:
                x[3]: [[1, -inf, 0], [inf, -1, 1]]
              log_density: -sum(abs(x))
            sampler: {type: nuts, start: {x: [1, -3, 0.5]}}
            n: 5000
            """);
        results.Of("x[1]").Is(2, 0.02);
        results.Of("x[2]").Is(-2, 0.02);
        results.Of("x[3]").Is(1 - (1 / (Math.E - 1)), 0.005);
    }
}
