using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;

namespace McRunner.Plugins;

/// <summary>Something that an experiment file names. One instance serves every cell and thread, so it keeps no state.</summary>
public abstract class Strategy
{
    internal Strategy()
    {
    }

    /// <summary>The name in experiment files: lower-case words joined by underscores.</summary>
    public abstract string Name { get; }

    /// <summary>One sentence on what it does.</summary>
    public abstract string Summary { get; }

    /// <summary>The keys that it takes. Validation, <c>list</c>, the schema and the reference all come from these.</summary>
    public virtual IReadOnlyList<Option> Options => [];
}

/// <summary>A kind of thing to estimate. Every one also takes <c>let</c>, <c>derived</c> and <c>exact</c>.</summary>
public abstract class TargetType : Strategy
{
    internal TargetType()
    {
    }

    /// <summary>A commented experiment that runs as it is, for <c>mcrunner new</c>.</summary>
    internal abstract string Starter { get; }

    internal abstract string DefaultSampler(Settings target);

    /// <summary>
    /// Turns all the cells of one method into simulations, each cell into exactly one, calling <see cref="Cell.Declare"/>
    /// on each. It samples nothing and allocates little. After adding a problem, it may leave cells out.
    /// </summary>
    internal abstract IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells);

    /// <summary>What spans the finished cells of one method.</summary>
    internal virtual Survey Survey(IReadOnlyList<(Cell Cell, CellOutcome Outcome)> cells) => new([], [], []);
}

/// <summary>A way to draw. Samplers for different targets may share a name.</summary>
public abstract class Sampler : Strategy
{
    internal Sampler()
    {
    }

    internal abstract string DefaultEstimator { get; }

    /// <summary>Whether it can draw from the generators <c>r</c> and <c>lcg</c>.</summary>
    internal virtual bool TakesClassicGenerators => false;

    internal abstract bool Serves(TargetType target);
}

/// <summary>A way from draws to an estimate with its error.</summary>
public abstract class Estimator : Strategy
{
    internal Estimator()
    {
    }

    /// <summary>Whether this pairing gives a valid error bar. Others are refused, with those that do.</summary>
    internal abstract bool Suits(TargetType target, Sampler sampler);
}
