using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;

namespace McRunner.Methods.Densities.Model;

/// <summary>
/// The coordinates in which a chain moves: for each variable either its own value or one mapped onto the whole line. An integer k
/// is the floor of a real number, which spreads its mass over [k, k + 1), so that every move for real numbers serves it too.
/// </summary>
internal sealed class Space
{
    private readonly bool[] transformed;
    private readonly List<int> twoEnded = [];

    /// <param name="density">The target.</param>
    /// <param name="transforms">Whether a variable is mapped onto the whole line.</param>
    /// <param name="pinned">Variables that keep a given value, whatever their coordinates.</param>
    public Space(Density density, Func<Variable, bool> transforms, IReadOnlyDictionary<Variable, Value>? pinned = null)
    {
        (Density, Position, transformed) =
            (density, density.Graph.Input(density.Dimension), [.. density.Variables.Select(transforms)]);
        Value logJacobian = density.Graph.Constant(0);
        Bound = new(density, (variable, room) =>
        {
            Value value = Part(Position, variable);
            if (pinned?.GetValueOrDefault(variable) is { } given)
            {
                return given;
            }

            if (transformed[variable.Index])
            {
                (value, Value term) = Transform.Forward(value, room.Lower, variable.IsInteger ? room.Upper + 1 : room.Upper);
                logJacobian += term;
                twoEnded.AddRange(variable.Coordinates
                    .Where((_, element) => !variable.IsInteger && Transform.HasTwoEnds(room.Lower, room.Upper, element)));
            }

            return variable.IsInteger ? Maths.Floor(value) : value;
        });
        Unmasked = Bound.Unmasked + logJacobian;
        LogDensity = Bound.Masked(Unmasked);
        Program = new([Position], [LogDensity]);
    }

    public Density Density { get; }

    /// <summary>The input that holds all coordinates.</summary>
    public Value Position { get; }

    public BoundDensity Bound { get; }

    /// <summary>The log density of the coordinates, Jacobian included, wherever the point is inside.</summary>
    public Value Unmasked { get; }

    public Value LogDensity { get; }

    /// <summary>From the position to its log density.</summary>
    public PointProgram Program { get; }

    /// <summary>The coordinates that are the logit of a real variable's place in a finite range.</summary>
    public IReadOnlyList<int> TwoEnded => twoEnded;

    public static Space Natural(Density density) => new(density, _ => false);

    public static Space Unconstrained(Density density) => new(density, _ => true);

    /// <summary>A variable's share of a vector that has an element for every coordinate.</summary>
    public static Value Part(Value all, Variable variable) =>
        variable.Declaration.Length is { } length ? all.Slice(variable.Offset, length) : all[variable.Offset];

    /// <summary>The coordinates of a point, given the bounds that hold there.</summary>
    public double[] Locate(ReadOnlySpan<double> point, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        double[] position = new double[point.Length];
        foreach (Variable variable in Density.Variables)
        {
            double cell = variable.IsInteger ? 1 : 0;
            foreach (int i in variable.Coordinates)
            {
                double x = point[i] + (cell / 2);
                position[i] = transformed[variable.Index] ? Transform.Inverse(x, lower[i], upper[i] + cell) : x;
            }
        }

        return position;
    }

    /// <summary>The failure for a position whose log density is NaN or +∞.</summary>
    public RunFailedException Undefined(ReadOnlySpan<double> position) =>
        new Failures(Bound, [Position], [position.ToArray()]).Density();
}
