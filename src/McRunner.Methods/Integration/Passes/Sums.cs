using McRunner.Methods.Integration.Charts;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Inference;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Passes;

/// <summary>
/// The sums behind an estimate. Each block of a stratum counts as a stratum of its own, which costs one degree of freedom
/// in a thousand and lets any number of strata fold into the same few sums.
/// </summary>
internal sealed unsafe class Sums(Columns columns, Design design) : Sink
{
    private readonly Tally level = new(columns);
    private readonly Tally? withinStrata = design.IsStratified ? new(columns) : null;
    private readonly GroupTallies? groups = design.Grouping == Grouping.Randomizations ? new(columns, design.Groups) : null;
    private double strata;

    /// <summary>One for each output, or none.</summary>
    public TailSample[] Tails { get; init; } = [];

    public Deviations? Deviations { get; init; }

    public Trace? Trace { get; init; }

    /// <summary>The coefficients with which the controls are taken off the terms.</summary>
    public double[] Subtracted { get; init; } = [];

    public override void Take(in Block block, Evaluator evaluator)
    {
        Tally tally = evaluator.Tally;
        double ratio = block.Weight / block.Count;
        for (int k = 0; k < Tails.Length; k++)
        {
            TakeTail(k, block.Count, ratio, evaluator);
        }

        Trace?.Take(block, evaluator);
        groups?.Take(block, evaluator);
        if (groups is null)
        {
            Deviations?.Take(block, evaluator);
        }

        if (withinStrata is null)
        {
            level.Add(tally);
            return;
        }

        withinStrata.Add(evaluator.Spare.SetToResiduals(tally, ratio));
        level.Add(evaluator.Spare.SetToReweighted(tally, block.Weight));
        strata++;
    }

    public override void Add(Sink later)
    {
        var other = (Sums)later;
        level.Add(other.level);
        withinStrata?.Add(other.withinStrata!);
        groups?.Add(other.groups!);
        strata += other.strata;
        Deviations?.Add(other.Deviations!);
        Trace?.Add(other.Trace!);
        for (int k = 0; k < Tails.Length; k++)
        {
            Tails[k].Add(other.Tails[k]);
        }
    }

    /// <summary>The totals so far. They share memory with these sums.</summary>
    public Totals Totals()
    {
        (Tally noise, double degrees) = withinStrata is not null ? (withinStrata, withinStrata.Count - strata)
            : groups is not null ? (BetweenGroups(groups), design.Groups - 1)
            : (level.Count > 1 ? new Tally(columns).SetToResiduals(level, 1) : new(columns), level.Count - 1);
        return new(level, noise, degrees) { Subtracted = Subtracted };
    }

    /// <summary>Ends a replicate. Only now are the deviations of its randomizations known.</summary>
    public Totals Close()
    {
        for (int group = 0; groups is not null && group < design.Groups; group++)
        {
            Deviations?.Take(group, design.Groups, groups[group], level);
        }

        return Totals();
    }

    public override void Persist(Archive archive)
    {
        archive.Value(ref strata);
        archive.Each(new IPersistent?[] { level, withinStrata, groups, Deviations, Trace }.OfType<IPersistent>().Concat(Tails));
    }

    private void TakeTail(int k, int count, double ratio, Evaluator evaluator)
    {
        // A mirrored pair's mean would hide a symmetric tail.
        int column = design.Evaluations > 1 && columns.Controls == 0 ? columns.RawOf(k) : k;
        ref readonly Moments moments = ref evaluator.Tally[column];
        double* values = evaluator.Column(column);
        if (design.Grouping != Grouping.UnequalStrata)
        {
            Tails[k].Add(values, count, moments.Min, moments.Max);
            return;
        }

        double min = (moments.Min - moments.Mean) * ratio, max = (moments.Max - moments.Mean) * ratio;
        if (Tails[k].Wants(min, max))
        {
            Tails[k].Add(evaluator.Centred(k, count, ratio), count, min, max);
        }
    }

    private Tally BetweenGroups(GroupTallies each)
    {
        Tally means = new(columns), one = new(columns);
        for (int group = 0; group < design.Groups; group++)
        {
            means.Add(one.SetToDifference(each[group], level));
        }

        return one.SetToResiduals(means, level.Count / design.Groups);
    }
}
