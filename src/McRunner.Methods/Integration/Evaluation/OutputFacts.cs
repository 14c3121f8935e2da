using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Methods.Integration.Passes;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>What the form of an output's formula tells, without sampling.</summary>
/// <param name="IsConstant">No variable can change it.</param>
/// <param name="Step">The one value other than 0 that it can take, or NaN.</param>
/// <param name="IsFixedByDesign">It depends only on what the strata fix.</param>
internal readonly record struct OutputFacts(bool IsConstant, double Step, bool IsFixedByDesign)
{
    public static OutputFacts None => new(false, double.NaN, false);

    /// <summary>The facts of each element of a term.</summary>
    public static IEnumerable<OutputFacts> Of(Value term, Inputs inputs, Design design)
    {
        List<Value> parts = Graph.Reach([term], value => value.Constants is null);
        bool isFixed = design.Fixes(inputs.Variables.IntersectBy(parts, variable => variable.Uniform));
        return Enumerable.Repeat(new OutputFacts(Steady(parts).Contains(term), StepOf(term), isFixed), term.Length);
    }

    /// <summary>
    /// The values, given in order, that never change. The graph keeps 0·x and 0/x, as they may be NaN; but NaN stops the run.
    /// </summary>
    private static HashSet<Value> Steady(List<Value> values)
    {
        HashSet<Value> zero = [], steady = [];
        foreach (Value value in values)
        {
            bool isZero = value.Always(x => x == 0) || (value.Is<Op.Multiply>() && value.Arguments.Any(zero.Contains))
                || ((value.Is<Op.Divide>() || value.Is<Op.Negate>()) && zero.Contains(value.Arguments[0]));
            if (isZero)
            {
                zero.Add(value);
            }

            if (isZero || value.Constants is not null || (value.Operation is not null && value.Arguments.All(steady.Contains)))
            {
                steady.Add(value);
            }
        }

        return steady;
    }

    /// <summary>The one value other than 0 that a term can take, if its form shows that; otherwise NaN.</summary>
    private static double StepOf(Value value, int depth = 8) =>
        Maths.IsCondition(value) ? 1
        : value.Constants is [double constant] ? constant
        : depth == 0 ? double.NaN
        : value.Is<Op.Multiply>() ? StepOf(value.Arguments[0], depth - 1) * StepOf(value.Arguments[1], depth - 1)
        : value.Is<Op.If>() && value.Arguments[2].Always(x => x == 0) ? StepOf(value.Arguments[1], depth - 1)
        : value.Is<Op.If>() && value.Arguments[1].Always(x => x == 0) ? StepOf(value.Arguments[2], depth - 1)
        : double.NaN;
}
