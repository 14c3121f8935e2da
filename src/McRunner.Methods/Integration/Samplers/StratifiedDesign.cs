using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>Slices of the unit interval, between the given edges. Without edges they are equal, and may be very many.</summary>
internal sealed class Strata(int count, double[]? edges)
{
    public int Count => count;

    /// <summary>Empty if there are no edges.</summary>
    public double[] Probabilities { get; } = edges is null ? [] : [.. edges.Skip(1).Zip(edges, (upper, lower) => upper - lower)];

    public (double Start, double Width) this[int stratum] =>
        edges is null ? ((double)stratum / count, 1.0 / count) : (edges[stratum], Probabilities[stratum]);

    /// <summary>
    /// Two points for each stratum, and the rest by the shares, which add up to 1. Without shares, by probability.
    /// </summary>
    public Pass Allocate(int round, long points, double[] shares)
    {
        long spare = Math.Max(0, points - (2L * count)), given = 0;
        if (edges is null)
        {
            return new StrataPass(round, count, spare + (2L * count));
        }

        long[] counts = new long[count];
        double reached = 0;
        for (int stratum = 0; stratum < count; stratum++)
        {
            reached += (shares.Length > 0 ? shares : Probabilities)[stratum];
            long due = stratum == count - 1 ? spare : Math.Min(spare, (long)Math.Round(reached * spare));
            (counts[stratum], given) = (2 + due - given, due);
        }

        return new StrataPass(round, counts, Probabilities);
    }
}

/// <summary>Strata along one dimension. Each round is a stratified sample of its own.</summary>
internal sealed class StratifiedDesign(Strata strata, int dimension, Account account)
    : Design(strata.Probabilities.Length == 0 ? Grouping.EqualStrata : Grouping.UnequalStrata, account, strata.Count)
{
    /// <summary>The variable that has one value in each stratum, if there is one.</summary>
    public Variable? Fixed { get; init; }

    public override Pass Pass(int round, long done, long wanted, double[] tuning) => strata.Allocate(round, wanted, tuning);

    public override long Growth(long done) => Math.Max(base.Growth(done), 4L * strata.Count);

    public override bool Fixes(IEnumerable<Variable> used) => used.All(variable => variable == Fixed);

    public override PointSource NewSource(Inputs inputs) => new Source(inputs, strata, dimension);

    private sealed unsafe class Source(Inputs inputs, Strata strata, int dimension) : UniformSource(inputs)
    {
        public override void Fill(in Block block, int offset, int count)
        {
            base.Fill(block, offset, count);
            (double start, double width) = strata[block.Group];
            Elementwise.Narrow(Rows[dimension], start, width, count);
        }
    }
}

/// <summary>
/// Neyman's allocation, in proportion to probability times standard deviation, with each output counting alike.
/// </summary>
internal sealed class AllocationTuner(Strata strata, long pilot, int outputs) : Tuner(1, pilot)
{
    /// <summary>The share that stays proportional, for the strata in which the pilot missed something.</summary>
    private const double Defensive = 0.15;

    /// <summary>Half proportional and half even, so that the pilot sees the unlikely strata too.</summary>
    public override Pass Pass(int round) =>
        strata.Allocate(round, Points, [.. strata.Probabilities.Select(probability => (probability + (1.0 / strata.Count)) / 2)]);

    public override Sink NewSink() => new Spreads(strata.Count, outputs);

    public override double[] Tune(double[] tuning, Sink learnt)
    {
        double[] squares = new double[strata.Count];
        for (int output = 0; output < outputs; output++)
        {
            double[] parts =
                [.. strata.Probabilities.Select((probability, stratum) => probability * ((Spreads)learnt)[stratum, output].Sd)];
            double whole = Numerics.Lanes.Reductions.Sum(parts);
            for (int stratum = 0; whole > 0 && stratum < parts.Length; stratum++)
            {
                squares[stratum] += Real.Square(parts[stratum] / whole);
            }
        }

        double[] needs = [.. squares.Select(Math.Sqrt)];
        double total = Numerics.Lanes.Reductions.Sum(needs);
        return total > 0
            ? [.. needs.Zip(strata.Probabilities, (need, own) => ((1 - Defensive) * need / total) + (Defensive * own))]
            : [];
    }

    private sealed class Spreads(int strata, int outputs) : Sink
    {
        private readonly Moments[] moments = new Moments[strata * outputs];

        public ref Moments this[int stratum, int output] => ref moments[(stratum * outputs) + output];

        public override void Take(in Block block, Evaluator evaluator)
        {
            for (int output = 0; output < outputs; output++)
            {
                this[block.Group, output].Add(evaluator.Tally[output]);
            }
        }

        public override void Add(Sink later)
        {
            for (int i = 0; i < moments.Length; i++)
            {
                moments[i].Add(((Spreads)later).moments[i]);
            }
        }

        public override void Persist(Archive archive) => archive.Values<Moments>(moments);
    }
}
