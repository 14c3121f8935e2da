using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Nuts;

/// <summary>The sampler <c>nuts</c>.</summary>
internal sealed class NutsSampler : WalkSampler
{
    private const int MostDepth = 20, MostDenseDimension = 500;

    public override string Name => "nuts";

    public override string Summary =>
        "The No-U-Turn Sampler: Hamiltonian Monte Carlo that tunes itself, for smooth densities of real variables.";

    protected override IReadOnlyList<Option> MoveOptions { get; } =
    [
        new("target_acceptance", OptionKind.Formula,
            "The mean acceptance to which the warm-up tunes the step size. Raise it against divergences.")
        {
            Default = "0.9",
        },
        new("max_depth", OptionKind.Formula, "How often a trajectory may double: it takes under 2^max_depth steps.")
        {
            Default = "10",
        },
        new("metric", OptionKind.Text, "What the warm-up learns: a scale for each variable (diagonal), all their correlations "
            + "too (dense), or those correlations that are strong enough to pay (auto).")
        {
            Default = "auto",
            Choices = ["auto", "diagonal", "dense"],
        },
    ];

    public override WalkModel? Model(Density density)
    {
        Settings settings = density.Cell.Sampler.Settings;
        var options = new NutsOptions(
            settings.Number("target_acceptance", 0.05, 0.9999), (int)settings.WholeNumber("max_depth", 1, MostDepth),
            Enum.Parse<MetricKind>(settings.Text("metric"), ignoreCase: true), Schedule(density.Cell).Warmup);
        if (options.Metric == MetricKind.Dense && density.Dimension > MostDenseDimension)
        {
            settings.Refuse("metric",
                $"A dense metric serves up to {MostDenseDimension} dimensions, not {density.Dimension}. Use 'auto'.");
        }

        if (density.Variables.FirstOrDefault(variable => variable.IsInteger) is { } integer)
        {
            settings.Refuse("type",
                $"'nuts' follows gradients, so it cannot move the integer '{integer.Name}'. Use 'metropolis' or 'gibbs'.");
            return null;
        }

        return new NutsModel(Space.Unconstrained(density), options);
    }
}
