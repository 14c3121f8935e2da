using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Model;

namespace McRunner.Methods.Densities.Gibbs;

/// <summary>The distribution that the user gives for one variable, given the others.</summary>
internal sealed class Conditional
{
    private readonly Space space;
    private readonly Entry entry;
    private readonly Value[] inputs;
    private readonly Value draw;

    public Conditional(Space space, Variable variable, Entry entry)
    {
        (this.space, this.entry, Variable) = (space, entry, variable);
        Distribution distribution = entry.BindDistribution(space.Bound.Scope)!;
        inputs = [space.Position, space.Density.Graph.Input(variable.Declaration.Length)];
        draw = distribution.Draw(inputs[1]);
        Program = new(inputs, [draw]);
        Check = new(inputs, [distribution.LogPdf(draw) - distribution.LogPdf(space.Bound.Values[variable.Index])]);
        IsJoint = AreIndependent(space.Density);
    }

    public Variable Variable { get; }

    /// <summary>From the position and a uniform for each element, to a draw of each.</summary>
    public PointProgram Program { get; }

    /// <summary>From the same inputs, to the change in each element's log density that the distribution implies.</summary>
    public PointProgram Check { get; }

    /// <summary>Whether all elements can be drawn at once: none depends on another, and no draw can fall outside.</summary>
    public bool IsJoint { get; }

    public RunFailedException Undefined(PointMachine machine) =>
        new Failures(space.Bound, inputs, [machine.Input(0).ToArray(), machine.Input(1).ToArray()]).Of(
            draw, $"The conditional of '{Variable.Name}'", entry.Where,
                "It must be a distribution wherever the density is positive.");

    public RunFailedException Mismatch(double[] position, double implied, double actual) => new(entry.Where,
        $"This is not the conditional of '{Variable.Name}' under the density. On a move to "
        + $"{new Failures(space.Bound, [space.Position], [position]).Point} its log changed by {Phrase.Number(implied)}, but "
        + $"that of the density by {Phrase.Number(actual)}. Check its arguments (normal takes a standard deviation, gamma a "
        + "rate), or leave it out for a slice update.");

    public RunFailedException TooNarrow(double[] position) => new(entry.Where,
        $"The conditional of '{Variable.Name}' never gives {new Failures(space.Bound, [space.Position], [position]).Point}, where "
        + "the density is not zero, so the answer would be wrong. Widen it, or put its limits into 'over' or 'where' too.");

    private bool AreIndependent(Density density)
    {
        Distribution plain = entry.BindDistribution(density.Plain.Scope)!;
        Room room = density.Plain.Rooms[Variable.Index];
        return !density.Settings.Has("where") && density.Plain.Rooms.All(other => other.IsFixed)
            && room.Holds(plain.Lower, plain.Upper) && plain.IsIntegerValued == Variable.IsInteger
            && !plain.Draw(inputs[1]).DependsOn(density.Plain.Values[Variable.Index]);
    }
}
