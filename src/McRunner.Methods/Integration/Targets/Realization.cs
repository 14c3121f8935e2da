using McRunner.Core.Experiments;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Integration.Estimators;
using McRunner.Methods.Integration.Evaluation;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Methods.Integration.Targets;

/// <summary>The target at one point, as values of the graph: its variables, its outputs, and the terms made of those.</summary>
internal sealed class Realization
{
    private const int MostShown = 8;

    private readonly Model model;
    private readonly Value supported, factor;
    private readonly Value? root;

    public Realization(
        Model model, Scope scope, IReadOnlyList<(Variable, Law?, Placement)> placed, Entry? where, Value? weight, Value? dart)
    {
        (this.model, Placed) = (model, placed);
        Value one = scope.Graph.Constant(1);
        IEnumerable<Value> All(Func<Placement, Value?> part) => Placed.Select(each => part(each.Placement)).OfType<Value>();
        factor = All(each => each.Factor).Aggregate(one, Multiply);

        // Bounds that coincide leave no point, so the integral is exactly 0.
        supported = factor.Constants is [0] ? scope.Graph.Constant(0) : All(each => each.Supported).Aggregate(one, And);
        Value? logWeight = All(each => each.LogWeight).Aggregate((Value?)null, (sum, each) => sum is null ? each : sum + each);

        // The weight is applied in two halves, so that it may underflow or overflow where the term does not.
        root = logWeight is not null ? Exp(0.5 * logWeight) : weight is not null ? Sqrt(weight) : null;
        Weight = weight ?? (root is null ? null : If(supported, Square(root), 0));
        Value inside = where is null ? supported : And(supported, Region(where, scope));

        // An infinite range or a wide proposal takes points so far out that the factors of a negligible term may overflow.
        bool goesFar = logWeight is not null || Placed.Any(each => each.Law is Interval { IsUnbounded: true });
        Value Guarded(Value f, Value term) => goesFar && LogSpace.IsExtreme(f) ? LogSpace.WithoutOverflow(term) : term;
        Value Term(Value f, Value within) =>
            If(within, Guarded(f, logWeight is null ? f * factor * (weight ?? one) : f * factor * root! * root!), 0);

        Value[] outputs = [.. model.Outputs.Select(entry => entry.Bind(scope))];
        Outputs = [.. outputs.Select(output => If(inside, Guarded(output, output), 0))];
        Raw = [.. outputs.Select(output => If(inside, Guarded(output, output * factor * (root ?? one)), 0))];
        Controls = [.. model.Estimation.Controls.Select(control => Term(control.Formula.Bind(scope) / Volume(), supported))];
        Value Scored(Value output) => dart is null ? output : HitOrMissEstimator.Score(output, dart, model.Estimation);
        Terms = [.. outputs.Select(output => Term(Scored(output), inside))];
        Averaged = [.. Terms, .. Controls];
    }

    /// <summary>Each variable with its law, which is null if that was faulty.</summary>
    public IReadOnlyList<(Variable Variable, Law? Law, Placement Placement)> Placed { get; }

    /// <summary>The user's formulas, and 0 outside the region.</summary>
    public Value[] Outputs { get; }

    /// <summary>The outputs times the Jacobian and the root of the weight, whose mean square is that under the target.</summary>
    public Value[] Raw { get; }

    public Value[] Terms { get; }

    public Value[] Controls { get; }

    /// <summary>The terms, then the controls.</summary>
    public Value[] Averaged { get; }

    /// <summary>Null where the point is drawn from the target itself.</summary>
    public Value? Weight { get; }

    /// <summary>The columns of a saved draw.</summary>
    public IEnumerable<(string Name, Value Value)> Shown(Inputs inputs)
    {
        List<(string Name, Value Value)> shown = [.. Drawn(inputs)];
        IEnumerable<(string, Value?)> others = model.Outputs.Select((entry, i) => (entry.Name, (Value?)Outputs[i]))
            .Append(("weight", Weight));
        foreach ((string name, Value? value) in others)
        {
            if (value is not null && !shown.Contains((name, value)))
            {
                shown.Add((shown.Any(column => column.Name == name) ? $"{name} (output)" : name, value));
            }
        }

        return shown;
    }

    /// <summary>The variables at these inputs, as in "x = -0.3, z = [1, 2]".</summary>
    public string Describe(Inputs inputs, IReadOnlyList<double[]> point)
    {
        (string Name, Value Value)[] drawn = [.. Drawn(inputs)];
        PointMachine machine = new PointProgram(inputs.Values, [.. drawn.Select(each => each.Value)]).NewMachine();
        for (int input = 0; input < point.Count; input++)
        {
            point[input].CopyTo(machine.Input(input));
        }

        machine.Run();
        return Abridge(drawn.Select((each, index) => $"{each.Name} = " + (each.Value.IsVector
            ? $"[{Abridge(machine.Output(index).ToArray().Select(Graph.Show))}]"
            : Graph.Show(machine.Output(index)[0]))));
    }

    private static string Abridge(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostShown + 1).Select((item, index) => index < MostShown ? item : "…"));

    private static Value Region(Entry where, Scope scope)
    {
        Value condition = where.Bind(scope);
        return Smallest(IsCondition(condition) ? condition : Not(Not(condition)));
    }

    private IEnumerable<(string Name, Value Value)> Drawn(Inputs inputs) =>
        Placed.Where(each => inputs.Variables.Contains(each.Variable)).Select(each => (each.Variable.Name, each.Placement.X));

    /// <summary>The volume over which a control's mean is taken: that of a fixed finite box, and otherwise 1.</summary>
    private double Volume()
    {
        double volume = 1;
        foreach ((Variable variable, Law? law, _) in Placed.Where(each => each.Law is Interval))
        {
            volume *= law!.Place(variable.Uniform, Inversion.Fastest).Factor!.Constants?[0] ?? double.NaN;
        }

        return double.IsNormal(volume) ? volume : 1;
    }
}
