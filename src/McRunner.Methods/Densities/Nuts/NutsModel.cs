using McRunner.Core.Results;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Gradients;
using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Findings;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Nuts;

/// <summary>NUTS on one cell's density.</summary>
internal sealed class NutsModel(Space space, NutsOptions options) : WalkModel(space)
{
    private const double TypicalSteps = 12;

    private readonly PointProgram program =
        new([space.Position], [space.LogDensity, Gradient.Of(space.Unmasked, space.Position), space.Bound.Allowed]);

    public override double StepCost => TypicalSteps * (program.Cost + 40 + Density.Dimension);

    public override double Bytes => 8.0 * Density.Dimension
        * (30 + (3 * options.MaxDepth) + (MetricLearner.IsFull(Density.Dimension, options.Metric) ? 12 * Density.Dimension : 0));

    protected override int WalkCounters => NutsChain.Counters;

    public override Account Account
    {
        get
        {
            string target = Phrase.Number(options.TargetAcceptance);
            Phrase metric = options.Metric switch
            {
                MetricKind.Diagonal => new("a diagonal metric", "una métrica diagonal"),
                MetricKind.Dense => new("a dense metric", "una métrica densa"),
                _ => new("a metric that was dense along strong correlations",
                    "una métrica densa en las direcciones de fuerte correlación"),
            };
            return EndJumps.Tell(Space, new(
                new("The density was sampled by the multinomial No-U-Turn Sampler (Hoffman and Gelman 2014; Betancourt 2017), "
                    + $"with bounded variables mapped onto the real line and a greatest tree depth of {options.MaxDepth}. The "
                    + $"warm-up tuned the step size to a mean acceptance of {target}, and fitted {metric.En} to the draws and "
                    + "their gradients.",
                    "La densidad se muestreó con el algoritmo No-U-Turn multinomial (Hoffman y Gelman 2014; Betancourt 2017), "
                        + "con las variables acotadas transformadas a la recta real y una profundidad máxima de "
                        + $"{options.MaxDepth}. El calentamiento ajustó el paso a una aceptación media de {target} y estimó "
                        + $"{metric.Es} a partir de las muestras y sus gradientes."),
                [Sources.Hoffman, Sources.Betancourt]));
        }
    }

    protected override Remarks Review(ChainTotals totals)
    {
        var remarks = new Remarks();
        remarks.Diagnostics["acceptance_rate"] = totals.Counts[NutsChain.Acceptances] / totals.Steps;
        remarks.Diagnostics["divergences"] = totals.Counts[NutsChain.Divergences];
        remarks.Diagnostics["step_size"] = totals.Counts[NutsChain.StepSizes] / totals.Chains;
        remarks.Diagnostics["leapfrog_steps"] = totals.Counts[NutsChain.Leapfrogs] / totals.Steps;
        if (Divergences.Check(totals.Counts[NutsChain.Divergences], totals.Steps, options.TargetAcceptance) is { } finding)
        {
            remarks.Findings.Add(finding);
        }

        return remarks;
    }

    protected override IWalk Walk(double[] start, RandomSource random) =>
        new NutsChain(new Smooth(program.NewMachine()), start, options, new(Space, random), random);

    private sealed class Smooth(PointMachine machine) : ISmoothDensity
    {
        public bool WasExcluded => machine.Output(2)[0] == 0;

        public double At(ReadOnlySpan<double> position, Span<double> gradient)
        {
            position.CopyTo(machine.Input(0));
            machine.Run();
            machine.Output(1).CopyTo(gradient);
            return machine.Output(0)[0];
        }
    }
}
