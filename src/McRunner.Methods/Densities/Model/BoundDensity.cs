using McRunner.Core.Experiments;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Formulas.Syntax;

namespace McRunner.Methods.Densities.Model;

/// <summary>What is known when a variable gets its value: its bounds, and the scope of the variables before it.</summary>
internal sealed record Room(Value Lower, Value Upper, Scope Scope)
{
    public bool IsFixed => Lower.Constants is not null && Upper.Constants is not null;

    public bool IsWholeLine => Lower.Always(double.IsInfinity) && Upper.Always(double.IsInfinity);

    /// <summary>Whether an interval is known to lie within the bounds.</summary>
    public bool Holds(Value lower, Value upper) =>
        (Lower.Always(double.IsInfinity) || Maths.LessOrEqual(Lower, lower).Always(holds => holds == 1))
        && (Upper.Always(double.IsInfinity) || Maths.LessOrEqual(upper, Upper).Always(holds => holds == 1));
}

/// <summary>A target's formulas, bound at one symbolic point.</summary>
internal sealed class BoundDensity
{
    private readonly List<Value> values = [];
    private readonly List<Room> rooms = [];

    /// <summary>Binds the target, asking for the value of each variable in turn.</summary>
    public BoundDensity(Density density, Func<Variable, Room, Value> place)
    {
        Density = density;
        Scope = density.Cell.Lets.Open();
        foreach (string name in density.Variables.Select(variable => variable.Name))
        {
            Scope.Explain(
                name, $"'{name}' has no value yet. A bound or a proposal may use only the variables before its own in 'over'.");
        }

        Value inside = density.Graph.Constant(1);
        foreach (Variable variable in density.Variables)
        {
            Room room = ReadRoom(variable);
            Value value = place(variable, room);
            inside = Maths.And(inside, Within(variable, value, room));
            if (variable.IsInteger && !value.Is<Op.Floor>())
            {
                // A proposal may list values that vary, as discrete([k - 1, k + 1]) does; only whole ones have any mass.
                inside = Maths.And(inside, All(Maths.Equal(Maths.Floor(value), value)));
            }

            Scope.Define(variable.Name, value);
            values.Add(value);
            rooms.Add(room);
        }

        density.Cell.Lets.Close(Scope);
        Allowed = density.Settings["where"] is { } where
            ? All(Maths.Not(Maths.Not(where.Bind(Scope))))
            : density.Graph.Constant(1);
        Unmasked = ReadFormula();
        Rounding = Cancellation.Error(Unmasked);
        Inside = Maths.If(inside, Allowed, 0);
        (LogDensity, Point, Outputs) = (Masked(Unmasked), Maths.Concat(values), ReadOutputs());
    }

    public Density Density { get; }

    public Scope Scope { get; }

    /// <summary>Each variable's value.</summary>
    public IReadOnlyList<Value> Values => values;

    public IReadOnlyList<Room> Rooms => rooms;

    /// <summary>Whether <c>where</c> holds.</summary>
    public Value Allowed { get; }

    /// <summary>Whether the point is within the bounds, and <c>where</c> holds.</summary>
    public Value Inside { get; }

    /// <summary>The log density as written, which means nothing unless the point is inside.</summary>
    public Value Unmasked { get; }

    /// <summary>The <see cref="Cancellation.Error"/> of the log density.</summary>
    public Value Rounding { get; }

    public Value LogDensity { get; }

    public IReadOnlyList<(Declaration Declaration, Value Value, Location Where)> Outputs { get; }

    /// <summary>All variables in one vector.</summary>
    public Value Point { get; }

    public bool IsValid => LogDensity.IsValid && Outputs.All(output => output.Value.IsValid);

    /// <summary>The value where the point is inside, lowered where it is mere rounding, and −∞ elsewhere.</summary>
    public Value Masked(Value logValue) => Maths.If(Inside, Cancellation.Cautious(logValue, Rounding), double.NegativeInfinity);

    /// <summary>One of the bounds of every coordinate.</summary>
    public Value Ends(Func<Room, Value> end) =>
        Maths.Concat(Density.Variables.Select(variable => Spread(end(rooms[variable.Index]), variable)));

    /// <summary>Whether a value is a condition, or a variable between finite bounds.</summary>
    public bool IsBounded(Value value) => Maths.IsCondition(value)
        || (values.IndexOf(value) is >= 0 and var index && (rooms[index].Upper - rooms[index].Lower).Always(double.IsFinite));

    /// <summary>One value for every element of a variable.</summary>
    public static Value Spread(Value value, Variable variable) =>
        variable.Declaration.Length is { } length ? Maths.Broadcast(value, length) : value.IsVector ? value[0] : value;

    private static Value All(Value conditions) => conditions.IsVector ? Maths.Smallest(conditions) : conditions;

    /// <summary>
    /// A continuous variable's ends are left out: they carry no mass, and a density may well be infinite there.
    /// </summary>
    private static Value Within(Variable variable, Value value, Room room)
    {
        Func<Value, Value, Value> below = variable.IsInteger ? Maths.LessOrEqual : Maths.Less;
        if (room.IsWholeLine)
        {
            return value.Graph.Constant(1);
        }

        // Dependent bounds that have crossed leave a transform undefined, and the point outside.
        Value holds = All(Maths.And(below(room.Lower, value), below(value, room.Upper)));
        return room.IsFixed ? holds : Maths.If(All(below(room.Lower, room.Upper)), holds, 0);
    }

    private Room ReadRoom(Variable variable)
    {
        Value lower = ReadBound(variable, variable.Lower), upper = ReadBound(variable, variable.Upper);
        if (variable.IsInteger)
        {
            (lower, upper) = (Maths.Ceiling(lower), Maths.Floor(upper));
        }

        Value width = upper - lower;
        if (lower.Constants?.Contains(double.PositiveInfinity) == true
            || upper.Constants?.Contains(double.NegativeInfinity) == true
            || width.Constants?.All(size => size > 0 || (size == 0 && variable.IsInteger)) == false)
        {
            variable.Lower.Refuse(
                $"The bounds of '{variable.Name}' leave it no values. Give the lower bound first, and below the upper.");
        }

        return new(lower, upper, Scope);
    }

    private Value ReadBound(Variable variable, Entry entry)
    {
        Value bound = entry.Bind(Scope);
        if (bound.IsValid && bound.Length != 1 && bound.Length != variable.Length)
        {
            entry.Refuse($"This bound has {bound.Length} elements, but '{variable.Name}' has {variable.Length}. Give one, or one "
                + "for each.");
            return Density.Graph.Invalid;
        }

        return bound.IsVector && bound.Length == 1 ? bound[0] : bound;
    }

    private Value ReadFormula()
    {
        Entry entry = Density.Formula;
        bool logged = entry.Name == "log_density";
        Value value = entry.Formula() is not { } formula ? Density.Graph.Invalid
            : logged ? Scope.Bind(formula)
            : Scope.BindLog(formula);
        if (value.IsValid && value.Length > 1)
        {
            entry.Refuse($"'{entry.Name}' must be one number, but this is a vector of {value.Length}. "
                + $"Put {(logged ? "sum" : "prod")}(…) around each term that runs over data or over a vector.");
            return Density.Graph.Invalid;
        }

        return value.IsVector ? value[0] : value;
    }

    private List<(Declaration, Value, Location)> ReadOutputs()
    {
        if (Density.Settings["outputs"] is not { } given)
        {
            return [.. Density.Variables.Select(variable =>
                (variable.Declaration, values[variable.Index], variable.Lower.Where))];
        }

        List<(Declaration, Value, Location)> outputs = [];
        foreach (Entry entry in given.Named("value"))
        {
            if (entry.Name == Density.Normalizer)
            {
                entry.RefuseKey($"'{entry.Name}' names the log of the density's integral. Give this output another name.");
            }

            Value value = entry.Bind(Scope);
            outputs.Add((new(entry.Name, value.IsValid && value.IsVector ? value.Length : null), value, entry.Where));
        }

        return outputs;
    }
}
