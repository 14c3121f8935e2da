using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Integration.Estimators;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Targets;

/// <summary>Gives a variable its value. The scope holds the variables before it.</summary>
internal delegate Placement Placer(Variable variable, Law law, Scope scope);

/// <summary>One cell's integral or expectation, ready to be built into its graph for any way of placing the variables.</summary>
internal sealed class Model
{
    private readonly FormulaTarget target;
    private readonly List<(Declaration Declaration, Entry Entry)> declared = [];
    private readonly List<Variable> variables = [];

    public Model(Cell cell, FormulaTarget target, Estimation estimation)
    {
        (Cell, this.target, Estimation) = (cell, target, estimation);
        foreach (Entry entry in target.Variables(cell.Target.Settings))
        {
            if (Declaration.Read(entry) is not { } declaration)
            {
                continue;
            }

            string name = declaration.Name;
            if (cell.Lets.Defines(name) || cell.Point.ContainsKey(name) || declared.Any(other => other.Declaration.Name == name))
            {
                entry.RefuseKey(
                    $"'{name}' is already a variable, a swept parameter or a name in 'let'. Give this one another name.");
            }

            declared.Add((declaration, entry));
        }

        Outputs = estimation.Replace([.. target.Outputs(cell.Target.Settings)]);
        Dart = estimation.Height is null ? null : new("height of the dart", cell.Graph.Input());
    }

    public Cell Cell { get; }

    public Estimation Estimation { get; }

    public bool IsIntegral => target is IntegralTarget;

    /// <summary>The formulas to average.</summary>
    public IReadOnlyList<Entry> Outputs { get; }

    public IEnumerable<string> Names => declared.Select(each => each.Declaration.Name);

    /// <summary>The target's variables. They are known once it has been realized.</summary>
    public IReadOnlyList<Variable> Variables => variables;

    /// <summary>The further uniform of <c>hit_or_miss</c>.</summary>
    public Variable? Dart { get; }

    public static Declaration Declare(string name, Value value) => new(name, value.IsVector ? value.Length : null);

    /// <summary>The target with every variable drawn from its own law.</summary>
    public Realization Realize(Inversion inversion, Value? weight = null) =>
        Realize((variable, law, _) => Draw(variable, law, inversion), weight);

    public Realization Realize(Placer place, Value? weight = null, Value? dart = null)
    {
        Scope scope = Cell.Lets.Open();
        foreach (string name in Names)
        {
            scope.Explain(name, $"'{name}' has no value yet. A variable may use only those written before it.");
        }

        var placed = new List<(Variable, Law?, Placement)>();
        foreach ((Declaration declaration, Entry entry) in declared)
        {
            Law? law = target.Law(entry, scope);
            if (placed.Count == variables.Count)
            {
                int? length = declaration.Length ?? (law?.Shape.IsVector == true ? law.Shape.Length : null);
                variables.Add(new(declaration.Name, Cell.Graph.Input(length)));
            }

            Variable variable = variables[placed.Count];
            law = law is not null && Fits(law, variable, entry) ? law : null;
            Placement placement = law is null ? new(Cell.Graph.Invalid) : place(variable, law, scope);
            scope.Define(variable.Name, placement.X);
            placed.Add((variable, law, placement));
        }

        Cell.Lets.Close(scope);
        return new(this, scope, placed, target.Region(Cell.Target.Settings), weight, dart ?? Dart?.Uniform);
    }

    /// <summary>A draw from this law, in the way that the cell's generator and its shared random numbers need.</summary>
    public Placement Draw(Variable variable, Law law, Inversion inversion)
    {
        if (Cell.Generator is { Name: "r" } generator && law is Distributed { Distribution: var distribution })
        {
            variable.Variate = distribution.Family switch
            {
                "normal" => Variate.Normal,
                "exponential" => Variate.Exponential,
                _ => Variate.Uniform,
            };
            if (variable.Variate == Variate.Exponential)
            {
                return new(1 / distribution.Arguments[0] * variable.Uniform);
            }

            if (distribution.Family is not ("uniform" or "normal"))
            {
                Cell.Problems.Add(generator.Where,
                    $"The generator 'r' draws only 'uniform', 'normal' and 'exponential', but '{variable.Name}' "
                    + $"is '{distribution.Family}'. Use the default generator, or build it from a uniform with 'quantile'.");
            }
        }

        return law.Place(variable.Uniform, Cell.Generator is not null ? Inversion.Exact
            : Cell.Paired && inversion == Inversion.Fastest ? Inversion.Monotone
            : inversion);
    }

    /// <summary>Whether a law's arguments have the variable's length, or one element; if not, that is reported.</summary>
    public static bool Fits(Law law, Variable variable, Entry entry)
    {
        if (law.Shape.Length != variable.Length && law.Shape.Length != 1)
        {
            entry.Refuse(
                $"'{variable.Name}' has length {variable.Length}, but this has length {law.Shape.Length}. Make them the same.");
            return false;
        }

        return law.Shape.IsValid;
    }

    public string Remedy(Fault fault) => fault.Description.Contains("'height'", StringComparison.Ordinal)
        ? "Raise 'height', or use the estimator 'mean'."
        : IsIntegral ? "Change the bounds, cut such points out with 'where', or guard the formula with if(…)."
        : "Change the distributions, or guard the formula with if(…).";

    /// <summary>Whether a variable has this name; if not, that is reported at the place given.</summary>
    public bool Knows(string name, Location where)
    {
        if (!Names.Contains(name))
        {
            Cell.Problems.Add(where, $"There is no variable '{name}'. {Spelling.Hint(name, Names)}");
        }

        return Names.Contains(name);
    }
}
