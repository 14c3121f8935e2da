using McRunner.Core.Experiments;
using McRunner.Formulas.Binding;
using McRunner.Methods.Densities.Model;

namespace McRunner.Methods.Densities.Starts;

/// <summary>The option <c>start</c>.</summary>
internal static class GivenStart
{
    /// <summary>How far inside its interval, relative to its size, a start on the very end is placed.</summary>
    private const double Inset = 1e-6;

    /// <summary>
    /// The value of each variable that has one. Bounds that depend on a variable without one are checked when running.
    /// </summary>
    public static Dictionary<Variable, Value> Read(Density density)
    {
        Dictionary<Variable, Entry> entries = density.ByVariable("start", "{x: 0}");
        Dictionary<Variable, Value> values = [];
        _ = new BoundDensity(density, (variable, room) =>
            entries.GetValueOrDefault(variable) is { } entry && Read(entry, variable, room) is { } value
                ? values[variable] = value
                : density.Plain.Values[variable.Index]);
        return values;
    }

    private static Value? Read(Entry entry, Variable variable, Room room)
    {
        if (entry.Numbers() is not { } numbers)
        {
            return null;
        }

        if (numbers.Length != 1 && numbers.Length != variable.Length)
        {
            entry.Refuse($"The start of '{variable.Name}' has {numbers.Length} values. Give one, or one for each of its "
                + $"{variable.Length}.");
            return null;
        }

        double[] values = new double[variable.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double x = numbers[i % numbers.Length];
            double lower = room.Lower.Constants?[i % room.Lower.Length] ?? double.NegativeInfinity;
            double upper = room.Upper.Constants?[i % room.Upper.Length] ?? double.PositiveInfinity;
            if (!double.IsFinite(x) || x < lower || x > upper || (variable.IsInteger && x != Math.Floor(x)))
            {
                entry.Refuse($"The start of '{variable.Name}' is {Entry.Show(x)}, but must be a "
                    + $"{(variable.IsInteger ? "whole" : "finite")} number within its bounds, [{Entry.Show(lower)}, "
                    + $"{Entry.Show(upper)}].");
                return null;
            }

            double inset = variable.IsInteger ? 0 : Inset * Math.Min(upper - lower, 1 + Math.Abs(x));
            values[i] = x == lower ? x + inset : x == upper ? x - inset : x;
        }

        return BoundDensity.Spread(entry.Scope.Graph.Constant(values), variable);
    }
}
