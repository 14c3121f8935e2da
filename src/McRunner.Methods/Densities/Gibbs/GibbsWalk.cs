using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Gibbs;

/// <summary>
/// A Gibbs chain. A draw from a conditional that falls where the density is zero is dropped: that is a Metropolis–Hastings step
/// towards the conditional cut to the support. The first steps check each conditional against the density, since a wrong one
/// would lead to some other distribution without a sign.
/// </summary>
internal sealed class GibbsWalk : IWalk
{
    private const int CheckedSteps = 50;

    /// <summary>The relative mismatch allowed, which lets constants be rounded to three digits.</summary>
    private const double Tolerance = 0.03;

    private readonly IReadOnlyList<Variable> variables;
    private readonly Conditional?[] conditionals;
    private readonly PointMachine?[] draws, checks;
    private readonly bool shuffled;
    private readonly RandomSource random;
    private readonly Evaluator density;
    private readonly Slice slice;
    private readonly SliceWidths widths;
    private readonly double[] position, previous;
    private double logDensity;
    private long steps;

    public GibbsWalk(Space space, Conditional?[] conditionals, bool shuffled, double[] start, RandomSource random)
    {
        (variables, this.conditionals, this.shuffled, this.random) = (space.Density.Variables, conditionals, shuffled, random);
        draws = Array.ConvertAll(conditionals, conditional => conditional?.Program.NewMachine());
        checks = Array.ConvertAll(conditionals, conditional => conditional?.Check.NewMachine());
        (density, widths, position, previous) = (new(space), new(space.Density), start, new double[start.Length]);
        (slice, logDensity) = (new(density, random), density.At(start));
    }

    public ReadOnlySpan<double> Position => position;

    public void Warm() => Scan(learn: true);

    public void EndWarmup() => density.IsStrict = true;

    public void Step(Span<double> counts) => Scan(learn: false);

    public void Persist(Archive archive)
    {
        widths.Persist(archive);
        archive.Values<double>(position);
        (logDensity, steps, density.IsStrict) = (archive.Pass(logDensity), archive.Pass(steps), archive.Pass(density.IsStrict));
    }

    private void Scan(bool learn)
    {
        steps++;
        for (int turn = 0; turn < conditionals.Length; turn++)
        {
            Variable variable = variables[shuffled ? random.Below(conditionals.Length) : turn];
            if (conditionals[variable.Index] is { } conditional)
            {
                int count = conditional.IsJoint ? variable.Length : 1;
                for (int element = 0; element < variable.Length; element += count)
                {
                    Draw(conditional, element, count);
                }

                continue;
            }

            for (int i = variable.Offset; i < variable.Offset + variable.Length; i++)
            {
                double moved = slice.Along(position, i, widths[i], ref logDensity);
                if (learn)
                {
                    widths.Learn(i, moved);
                }
            }
        }
    }

    private void Draw(Conditional conditional, int first, int count)
    {
        PointMachine machine = draws[conditional.Variable.Index]!;
        position.CopyTo(machine.Input(0));
        machine.Input(1).Fill(0.5);
        foreach (ref double uniform in machine.Input(1).Slice(first, count))
        {
            uniform = random.Uniform();
        }

        machine.Run();
        Span<double> values = position.AsSpan(conditional.Variable.Offset + first, count);
        values.CopyTo(previous);
        for (int i = 0; i < count; i++)
        {
            values[i] = machine.Output(0)[first + i] is var value && !double.IsNaN(value)
                ? value
                : throw conditional.Undefined(machine);
        }

        double reached = density.At(position);
        if (reached == double.NegativeInfinity)
        {
            previous.AsSpan(0, count).CopyTo(values);
            return;
        }

        if (steps <= CheckedSteps)
        {
            Check(conditional, machine, first, count, reached);
        }

        logDensity = reached;
    }

    private void Check(Conditional conditional, PointMachine drawn, int first, int count, double reached)
    {
        PointMachine machine = checks[conditional.Variable.Index]!;
        drawn.Input(0).CopyTo(machine.Input(0));
        drawn.Input(1).CopyTo(machine.Input(1));
        machine.Run();
        double implied = Reductions.Sum(machine.Output(0).Slice(first, count)), actual = reached - logDensity;
        double rounding = 1e-9 * (Math.Abs(reached) + Math.Abs(logDensity));
        if (Math.Abs(implied - actual) > (Tolerance * (2 + Math.Sqrt(count) + Math.Abs(actual))) + rounding)
        {
            throw conditional.Mismatch([.. position], implied, actual);
        }
    }
}
