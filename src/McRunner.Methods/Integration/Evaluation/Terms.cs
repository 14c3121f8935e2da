using McRunner.Core.Results;
using McRunner.Methods.Integration.Passes;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// How one cell gets from a block of points to its columns: by formulas, or by a plugin's simulation. Immutable.
/// </summary>
internal abstract class Terms(Columns columns)
{
    public Columns Columns => columns;

    /// <summary>Rough nanoseconds for each point.</summary>
    public abstract double Cost { get; }

    /// <summary>The memory of one evaluator.</summary>
    public virtual double Bytes => columns.Count * (columns.Pairs.Length > 0 ? 16.0 : 8.0) * Block.Most;

    /// <summary>Null unless the design slices axes evenly.</summary>
    public AxisProbe? AxisProbe { get; protected init; }

    /// <summary>Null where the terms cannot be worked out at chosen points.</summary>
    public virtual JumpProbe? NewJumpProbe() => null;

    /// <summary>Charts of the target itself.</summary>
    public virtual IEnumerable<Chart> Charts() => [];

    /// <summary>What is wrong with the random numbers themselves, if anything.</summary>
    public virtual Finding? CheckGenerator() => null;

    /// <summary>Null for the default generator.</summary>
    public virtual ClassicStreams? NewClassicStreams(ulong seed) => null;

    public abstract Evaluator NewEvaluator();

    /// <summary>The first draws of these blocks, for the user to keep.</summary>
    public abstract DrawTable Draws(IEnumerable<Block> blocks, Trial trial, int most);
}
