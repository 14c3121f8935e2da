using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Passes;

/// <summary>How the points depend on each other, which decides where the error comes from.</summary>
internal enum Grouping
{
    /// <summary>From the scatter of all the terms.</summary>
    Independent,

    /// <summary>From the scatter within strata, in which every point has about the same weight.</summary>
    EqualStrata,

    /// <summary>From the scatter within strata, in which the weights differ.</summary>
    UnequalStrata,

    /// <summary>From the scatter between the means of the groups.</summary>
    Randomizations,

    /// <summary>Nothing is random, so there is no error to give.</summary>
    Grid,
}

/// <summary>Where a sampler puts the points of one cell. Immutable.</summary>
internal abstract class Design(Grouping grouping, Account account, int groups = 1)
{
    public Grouping Grouping => grouping;

    public Account Account => account;

    public int Groups => groups;

    public bool IsStratified => grouping is Grouping.EqualStrata or Grouping.UnequalStrata;

    /// <summary>How much of n one point uses.</summary>
    public int Evaluations { get; init; } = 1;

    /// <summary>What learns from a part of n before the estimate begins, if anything does.</summary>
    public Tuner? Tuner { get; init; }

    /// <summary>A check of the model that needs sampling, run once for the cell. It throws if the method cannot work.</summary>
    public Action? Probe { get; init; }

    /// <summary>Given each output's terms after the run, a finding for those of which the points missed a part.</summary>
    public Func<IReadOnlyList<Moments>, Finding?[]>? Unreached { get; init; }

    /// <summary>The dimensions that it cuts into equal slices with as many points in each.</summary>
    public IEnumerable<int> SlicedAxes { get; init; } = [];

    /// <summary>The probability of the strata that lump together a discrete variable's negligible tails.</summary>
    public double Lumped { get; init; }

    /// <summary>The most points that it can place.</summary>
    public virtual long MostPoints => long.MaxValue;

    /// <summary>A round of about the wanted number of points, after those that are done.</summary>
    public abstract Pass Pass(int round, long done, long wanted, double[] tuning);

    /// <summary>How many points to add before a stopping rule is tried again.</summary>
    public virtual long Growth(long done) => Math.Max(done / 20, 16);

    /// <summary>Whether the design leaves an output that uses only these variables nothing to vary with.</summary>
    public virtual bool Fixes(IEnumerable<Targets.Variable> used) => false;

    public abstract PointSource NewSource(Inputs inputs);
}

/// <summary>Rounds of points that shape a design and then are set aside, so that they bias nothing.</summary>
internal abstract class Tuner(int rounds, long points)
{
    public int Rounds => rounds;

    /// <summary>The points of all its rounds.</summary>
    public long Points => points;

    /// <summary>The tuning before anything is learnt.</summary>
    public virtual double[] Untuned => [];

    /// <summary>What a tuner may take as n. A stopping rule has none, and its least size is too little to learn from.</summary>
    public static long Budget(Core.Planning.Cell cell) =>
        cell.Stop is { } rule ? Math.Clamp(50_000, cell.N, rule.MostPoints) : cell.N;

    public abstract Pass Pass(int round);

    public abstract Sink NewSink();

    public abstract double[] Tune(double[] tuning, Sink learnt);
}

/// <summary>Independent points, from the default generator unless the cell names another.</summary>
internal sealed class IndependentDesign(Account account, int blockSize = Block.Most) : Design(Grouping.Independent, account)
{
    public Func<Inputs, PointSource> Source { get; init; } = inputs => new UniformSource(inputs);

    public override Pass Pass(int round, long done, long wanted, double[] tuning) =>
        new EvenPass(round, 1, done, wanted, blockSize);

    public override PointSource NewSource(Inputs inputs) => Source(inputs);
}
