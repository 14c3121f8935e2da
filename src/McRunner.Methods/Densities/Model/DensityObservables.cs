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
        Edges = [.. FindEdges(density)];
    }

    /// <summary>Each constant bound of a real variable, other than 0 or infinity, with the variable's series.</summary>
    public (int Series, double Bound)[] Edges { get; }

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
        bound.Outputs.Select(output => output.Value)
            .Concat(Others(bound.Density).Select(variable => bound.Values[variable.Index]));

    private static IEnumerable<(int Series, double Bound)> FindEdges(Density density)
    {
        int first = 0;
        foreach (Value value in Values(density.Plain))
        {
            Room? room = density.Variables.Where(variable => !variable.IsInteger && density.Plain.Values[variable.Index] == value)
                .Select(variable => density.Plain.Rooms[variable.Index]).FirstOrDefault();
            foreach (double[] ends in new[] { room?.Lower.Constants, room?.Upper.Constants }.OfType<double[]>())
            {
                foreach (int i in Enumerable.Range(0, value.Length).Where(i => double.IsNormal(ends[i % ends.Length])))
                {
                    yield return (first + i, ends[i % ends.Length]);
                }
            }

            first += value.Length;
        }
    }

    private static List<string> Names(Density density) =>
        [.. density.OutputNames, .. Others(density).SelectMany(variable => variable.Declaration.Elements)];

    private static List<Statistic> StatisticsOf(Density density) =>
    [
        .. density.OutputNames.Select((_, output) => Statistic.Mean(output)),
        .. density.Quantiles.Select(row => Statistic.Quantile(row.Output, row.Probability)),
    ];
}
