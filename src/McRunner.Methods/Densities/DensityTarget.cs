using McRunner.Core.Planning;
using McRunner.Core.Running;
using McRunner.Methods.Densities.Model;
using McRunner.Plugins;

namespace McRunner.Methods.Densities;

/// <summary>The target <c>density</c>.</summary>
internal sealed class DensityTarget : TargetType
{
    public override string Name => "density";

    public override string Summary => "Means and quantiles under a density known up to a constant, such as a posterior.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("over", OptionKind.Mapping, "Variable → [lower, upper], or {integers: [lower, upper]}. "
            + "Bounds may be infinite or use earlier variables, and z[8] declares a vector.") { Required = true },
        new("log_density", OptionKind.Formula, "The log of the density, up to an added constant; -inf where it is zero."),
        new("density", OptionKind.Formula,
            "The density up to a constant factor, in place of log_density. It is taken in log space."),
        new("where", OptionKind.Formula, "A condition on the variables, outside which the density is zero."),
        new("outputs", OptionKind.Any, "A formula, or name → formula, whose means are estimated. By default, the variables."),
        new("quantiles", OptionKind.List,
            "Probabilities at which each output's quantile is estimated, in rows such as theta@0.025."),
    ];

    internal override string Starter => """
        title: The mean and spread of six measurements
        parameters:
          y: [4.1, 5.3, 4.7, 6.0, 5.2, 4.4]   # or name a CSV file under 'data'
        target:
          type: density
          over:                               # each variable with its bounds
            mu: [-inf, inf]
            sigma: [0, inf]
          log_density: >                      # priors and likelihood, up to a constant
            logpdf(normal(0, 10), mu) + logpdf(exponential(1), sigma)
            + sum(logpdf(normal(mu, sigma), y))
          quantiles: [0.025, 0.975]           # a 95% credible interval
        sampler: nuts                         # 'mcrunner list' shows the others
        n: 5000                               # draws kept by each of four chains
        seed: 1

        """;

    internal override string DefaultSampler(Settings target) =>
        target.Has("where")
            || (target["over"] is { IsMapping: true } over && over.Pairs("{x: [0, inf]}").Any(bounds => bounds.IsMapping))
            ? "metropolis"
            : "nuts";

    internal override IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells) =>
        [.. cells.Select(Density.Read).OfType<Density>()
            .Select(density => ((IDensitySampler)density.Cell.Sampler.Strategy).Plan(density)).OfType<Simulation>()];
}
