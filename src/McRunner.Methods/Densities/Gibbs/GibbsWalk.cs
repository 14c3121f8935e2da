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

    /// <summary>The fall in log density beyond which a conditional may leave a value out.</summary>
    private const double Negligible = 15;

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
            int element = (int)(steps % count);
            CheckReach(conditional, machine, first + element, values[element] - previous[element], reached);
        }

        logDensity = reached;
    }

    /// <summary>
    /// A conditional that is cut too short agrees with the density on all its own draws. So this looks past the last draw, by a
    /// few times the move to it, for a value that the density allows and the conditional does not.
    /// </summary>
    private void CheckReach(Conditional conditional, PointMachine drawn, int element, double moved, double reached)
    {
        double[] probe = [.. position];
        double distance = (1 + (steps % 3)) * (moved != 0 ? moved : (2 * (steps % 2)) - 1);
        probe[conditional.Variable.Offset + element] += conditional.Variable.IsInteger ? Math.Round(distance) : distance;
        if (density.Raw(probe) is var there && there > reached - Negligible && double.IsFinite(there)
            && Implied(conditional, drawn, probe)[element] == double.PositiveInfinity)
        {
            throw conditional.TooNarrow(probe);
        }
    }

    /// <summary>The change in each element's conditional log density, on a move from a position to the last draw.</summary>
    private ReadOnlySpan<double> Implied(Conditional conditional, PointMachine drawn, ReadOnlySpan<double> from)
    {
        PointMachine machine = checks[conditional.Variable.Index]!;
        from.CopyTo(machine.Input(0));
        drawn.Input(1).CopyTo(machine.Input(1));
        machine.Run();
        return machine.Output(0);
    }

    private void Check(Conditional conditional, PointMachine drawn, int first, int count, double reached)
    {
        double implied = Reductions.Sum(Implied(conditional, drawn, drawn.Input(0)).Slice(first, count));
        double actual = reached - logDensity;
        double rounding = 1e-9 * (Math.Abs(reached) + Math.Abs(logDensity));
        if (Math.Abs(implied - actual) > (Tolerance * (2 + Math.Sqrt(count) + Math.Abs(actual))) + rounding)
        {
            throw conditional.Mismatch([.. position], implied, actual);
        }
    }
}
