using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Tempering;

/// <summary>
/// One ladder, whose rung at temperature 1/β has the log density β log p + (1 − β) log r on the support of p. A step gives every
/// rung a sweep of slice updates and then tries half the swaps. A rung at infinite temperature draws afresh from the reference r.
/// </summary>
internal sealed class TemperedWalk : IWalk, ILogDensity
{
    private readonly Evaluator target;
    private readonly Reference reference;
    private readonly RandomSource random;
    private readonly Ladder ladder;
    private readonly Slice slice;
    private readonly SliceWidths[] widths;
    private readonly bool tuned;
    private readonly double[][] states;
    private readonly double[] temperatures, logTargets;
    private double[] spare;
    private Windows windows;

    // The line along which the slice is moving, and log p where it last looked.
    private int coordinate;
    private double beta, lastLogTarget;

    public TemperedWalk(
        Space space, Reference reference, double[] temperatures, bool tuned, long warmup, double[] start, RandomSource random)
    {
        (target, this.reference, this.temperatures, this.tuned, this.random) =
            (new(space), reference, temperatures, tuned, random);
        (ladder, slice, windows, spare) =
            (new(temperatures.Length), new(this, random), new(warmup - (warmup / 10)), new double[start.Length]);
        widths = [.. temperatures.Select(_ => new SliceWidths(space.Density))];
        states = [.. temperatures.Select(_ => start.ToArray())];
        logTargets = [.. states.Select(state => target.At(state))];
    }

    public ReadOnlySpan<double> Position => states[0];

    public double At(ReadOnlySpan<double> position) => Tempered(lastLogTarget = target.At(position), position[coordinate]);

    public void Warm()
    {
        Round(learn: true);
        if (windows.AreOpen && windows.Tick())
        {
            (tuned ? ladder.Tally.EvenlySpaced(temperatures, ladder.Rungs) : temperatures).CopyTo(temperatures, 0);
            reference.Widen(states[0]);
            ladder.Reset();
        }
    }

    public void EndWarmup() => ladder.Reset();

    public void Step(Span<double> counts) => Round(learn: false);

    public void AddCounts(Span<double> totals)
    {
        ladder.AddCounts(totals);
        for (int rung = 0; rung < ladder.Rungs; rung++)
        {
            totals[LadderTally.Length(ladder.Rungs) + rung] += Real.Log(temperatures[rung]);
        }
    }

    public void Persist(Archive archive)
    {
        archive.Each([reference, ladder, .. widths]);
        archive.Value(ref windows);
        foreach (double[] values in states.Append(temperatures).Append(logTargets))
        {
            archive.Values<double>(values);
        }
    }

    private double Tempered(double logTarget, double value) =>
        beta == 1 || logTarget == double.NegativeInfinity
            ? logTarget
            : (beta * logTarget) + ((1 - beta) * reference.LogDensity(coordinate, value));

    private void Round(bool learn)
    {
        for (int rung = 0; rung < ladder.Rungs; rung++)
        {
            (beta, target.IsStrict) = (1 / temperatures[rung], rung == 0 && !learn);
            if (beta > 0 || !Redraw(rung))
            {
                Sweep(rung, learn);
            }
        }

        for (int i = ladder.First; i + 1 < ladder.Rungs; i += 2)
        {
            if (ladder.Accepts(i, ((1 / temperatures[i]) - (1 / temperatures[i + 1])) * (Excess(i + 1) - Excess(i)), random))
            {
                (states[i], states[i + 1]) = (states[i + 1], states[i]);
                (logTargets[i], logTargets[i + 1]) = (logTargets[i + 1], logTargets[i]);
            }
        }

        ladder.EndRound();
    }

    private double Excess(int rung) => logTargets[rung] - reference.LogDensity(states[rung]);

    /// <summary>
    /// Whether a fresh draw fell on the support. That does not depend on the state, so a sweep may stand in for it.
    /// </summary>
    private bool Redraw(int rung)
    {
        reference.Draw(spare, random);
        double logTarget = target.At(spare);
        if (double.IsFinite(logTarget))
        {
            (states[rung], spare, logTargets[rung]) = (spare, states[rung], logTarget);
        }

        return double.IsFinite(logTarget);
    }

    private void Sweep(int rung, bool learn)
    {
        double[] state = states[rung];
        for (coordinate = 0; coordinate < state.Length; coordinate++)
        {
            double logDensity = Tempered(logTargets[rung], state[coordinate]);
            double moved = slice.Along(state, coordinate, widths[rung][coordinate], ref logDensity);
            logTargets[rung] = lastLogTarget;
            if (learn)
            {
                widths[rung].Learn(coordinate, moved);
            }
        }
    }
}
