using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Inference;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Passes;

/// <summary>What is kept of a run of consecutive blocks.</summary>
internal abstract class Sink : IPersistent
{
    /// <summary>Takes in the block that the evaluator has just worked out.</summary>
    public abstract void Take(in Block block, Evaluator evaluator);

    /// <summary>Takes in the blocks that come right after these.</summary>
    public abstract void Add(Sink later);

    public abstract void Persist(Archive archive);
}

/// <summary>The moments of each group apart.</summary>
internal sealed class GroupTallies(Columns columns, int groups) : Sink
{
    private readonly Tally?[] tallies = new Tally?[groups];

    public Tally this[int group] => tallies[group] ??= new(columns);

    public override void Take(in Block block, Evaluator evaluator) => this[block.Group].Add(evaluator.Tally);

    public override void Add(Sink later)
    {
        for (int group = 0; group < tallies.Length; group++)
        {
            if (((GroupTallies)later).tallies[group] is { } tally)
            {
                this[group].Add(tally);
            }
        }
    }

    public override void Persist(Archive archive)
    {
        for (int group = 0; group < tallies.Length; group++)
        {
            archive.Optional(ref tallies[group], () => new(columns));
        }
    }
}
