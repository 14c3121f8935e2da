using McRunner.Formulas.Binding;
using McRunner.Methods.Chains;

namespace McRunner.Methods.Densities.Model;

/// <summary>What is recorded of each draw: the outputs, then the variables that no output is named after.</summary>
internal sealed class DensityObservables : Observables
{
    private readonly (bool Constant, bool Bounded, bool Curved)[] traits;

    public DensityObservables(Density density) : base(density.Cell, Names(density), StatisticsOf(density))
    {
        Target = TargetCurve.Of(density);
        traits = [.. Values(density.Plain).SelectMany(value => Enumerable.Repeat(
            (value.Constants is not null, density.Plain.IsBounded(value), Target?.Shows(value) ?? false), value.Length))];
    }

    public TargetCurve? Target { get; }

    public override bool IsPosterior => true;

    /// <summary>All series in one vector.</summary>
    public static Value Vector(BoundDensity bound) => Maths.Concat(Values(bound));

    public override bool IsConstant(int index) => traits[index].Constant;

    public override bool IsBounded(int index) => traits[index].Bounded;

    /// <summary>Whether the series is the target's only variable, and the cell is illustrated.</summary>
    public bool HasCurve(int index) => traits[index].Curved;

    public override double[]? Curve(int index, double[] points) => HasCurve(index) ? Target!.At(points) : null;

    private static IEnumerable<Variable> Others(Density density) =>
        density.Variables.ExceptBy(density.Plain.Outputs.Select(output => output.Declaration.Name), variable => variable.Name);

    private static IEnumerable<Value> Values(BoundDensity bound) =>
        bound.Outputs.Select(output => output.Value).Concat(Others(bound.Density).Select(variable => bound.Values[variable.Index]));

    private static List<string> Names(Density density) =>
        [.. density.OutputNames, .. Others(density).SelectMany(variable => variable.Declaration.Elements)];

    private static List<Statistic> StatisticsOf(Density density) =>
    [
        .. density.OutputNames.Select((_, output) => Statistic.Mean(output)),
        .. density.Quantiles.Select(row => Statistic.Quantile(row.Output, row.Probability)),
    ];
}
