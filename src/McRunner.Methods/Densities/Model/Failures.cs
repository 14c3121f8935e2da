using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Syntax;

namespace McRunner.Methods.Densities.Model;

/// <summary>Explains a NaN or an infinity that a machine met, given the inputs that it had. Any thread may use it.</summary>
internal sealed class Failures(BoundDensity bound, IReadOnlyList<Value> inputs, IReadOnlyList<double[]> given)
{
    /// <summary>The variables, as in "x = 1.5".</summary>
    public string Point
    {
        get
        {
            PointMachine machine = new PointProgram(inputs, [bound.Point]).NewMachine();
            for (int i = 0; i < inputs.Count; i++)
            {
                given[i].CopyTo(machine.Input(i));
            }

            machine.Run();
            return bound.Density.Show(machine.Output(0));
        }
    }

    /// <summary>Whether the log density is undefined only because some part of it had overflowed.</summary>
    public bool IsOverflow =>
        Diagnosis.Find(inputs, given, bound.LogDensity)?.Description.Contains("inf", StringComparison.Ordinal) ?? true;

    public RunFailedException Density() => Of(bound.LogDensity, "The density", bound.Density.Formula.Where,
        "Narrow the bounds in 'over', add a 'where', or write the formula with logpdf, log1p or logsumexp so that it stays "
            + "finite.");

    /// <summary>For an element of the outputs, counted over all of them.</summary>
    public RunFailedException Output(int element)
    {
        foreach (var (declaration, value, where) in bound.Outputs)
        {
            if ((element -= value.Length) < 0)
            {
                return Of(value, $"The output '{declaration.Name}'", where,
                    "Guard it with if(…), or narrow the bounds in 'over'.");
            }
        }

        return new(bound.Density.Formula.Where,
            $"A variable overflowed, at {Point}. Check that the density has a finite integral.");
    }

    public RunFailedException Of(Value value, string subject, Location where, string remedy)
    {
        Fault? fault = Diagnosis.Find(inputs, given, value);
        return new(fault?.Where ?? where,
            $"{subject} is undefined at {Point}{(fault is null ? "" : $": {fault.Description}")}. {remedy}");
    }
}
