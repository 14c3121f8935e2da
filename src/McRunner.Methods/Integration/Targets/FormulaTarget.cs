using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Targets;

/// <summary>A target whose outputs are formulas of variables that are drawn one after another.</summary>
internal abstract class FormulaTarget : TargetType
{
    internal sealed override string DefaultSampler(Settings target) => "random";

    internal sealed override IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells) =>
        [.. cells.Select(cell => MethodPlanner.Plan(cell, this)).OfType<Method>().Select(method => new PointSimulation(method))];

    public abstract IReadOnlyList<Entry> Variables(Settings target);

    public abstract IReadOnlyList<Entry> Outputs(Settings target);

    /// <summary>The condition outside which the outputs count as 0.</summary>
    public virtual Entry? Region(Settings target) => null;

    /// <summary>Null if it is faulty, which is then reported.</summary>
    public abstract Law? Law(Entry variable, Scope earlier);
}

internal sealed class IntegralTarget : FormulaTarget
{
    public override string Name => "integral";

    public override string Summary => "The integral of a formula over an interval, a box or a region.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("over", OptionKind.Mapping,
            "Each variable's [lower, upper]. A bound may be infinite or use earlier variables; reversing them changes the sign.")
        {
            Required = true,
        },
        new("integrand", OptionKind.Any, "A formula of the variables, or several by name, which then share the points.")
        {
            Required = true,
        },
        new("where", OptionKind.Formula,
            "A condition that cuts out the region. Elsewhere the integrand counts as 0, and may be undefined."),
    ];

    internal override string Starter => """
        title: The area under a bell curve
        target:
          type: integral
          over: {x: [0, 1]}                 # bounds may be inf, or use earlier variables; x[8] is a vector
          integrand: exp(-x^2)
          exact: sqrt(pi) / 2 * erf(1)      # optional: the result is checked against it
        sampler: random                     # 'mcrunner list' shows the others, such as sobol
        n: 1e6
        seed: 1

        """;

    public override IReadOnlyList<Entry> Variables(Settings target) => target["over"]?.Pairs("{x: [0, 1]}") ?? [];

    public override IReadOnlyList<Entry> Outputs(Settings target) => target["integrand"]?.Named("integral") ?? [];

    public override Entry? Region(Settings target) => target["where"];

    public override Law? Law(Entry variable, Scope earlier)
    {
        if (!variable.IsList || variable.Items.Count != 2)
        {
            variable.Refuse(
                $"'{variable.Name}' takes its two bounds, as in [0, 1] or [0, inf]. Put a formula with a comma in quotes.");
            return null;
        }

        Value[] bounds = [.. variable.Items.Select(bound => bound.Bind(earlier))];
        if (bounds.Any(bound => bound.Constants?.Any(double.IsNaN) == true))
        {
            variable.Refuse($"A bound of '{variable.Name}' is not a number. Check its formula and the parameters that it uses.");
            return null;
        }

        return new Interval(bounds[0], bounds[1]);
    }
}

internal sealed class ExpectationTarget : FormulaTarget
{
    public override string Name => "expectation";

    public override string Summary => "The mean of a formula of random variables; of a condition, its probability.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("variables", OptionKind.Mapping, "Each variable's distribution, which may use earlier variables. z[64] is a vector.")
        {
            Required = true,
        },
        new("outputs", OptionKind.Any, "A formula of the variables, or several by name, which then share the draws.")
        {
            Required = true,
        },
    ];

    internal override string Starter => """
        title: The largest of five waiting times
        target:
          type: expectation
          variables:
            rate: gamma(8, 4)
            wait[5]: exponential(rate)      # a vector; it may use the variables before it
          outputs:
            longest: max(wait)
            over_three: max(wait) > 3       # a condition gives its probability
        sampler: random                     # 'mcrunner list' shows the others, such as importance
        n: 1e6
        seed: 1

        """;

    public override IReadOnlyList<Entry> Variables(Settings target) => target["variables"]?.Pairs("x: normal(0, 1)") ?? [];

    public override IReadOnlyList<Entry> Outputs(Settings target) => target["outputs"]?.Named("value") ?? [];

    public override Law? Law(Entry variable, Scope earlier) =>
        variable.BindDistribution(earlier) is { IsValid: true } distribution ? new Distributed(distribution) : null;
}
