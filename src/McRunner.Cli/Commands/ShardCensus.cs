using McRunner.Core.Running;
using McRunner.Core.Storage;

namespace McRunner.Cli.Commands;

/// <summary>The state of every shard of a folder's job.</summary>
internal sealed class ShardCensus
{
    public ShardCensus(CheckpointFolder checkpoints, JobRecord job)
    {
        Shards = [.. Enumerable.Range(1, job.Shards).Select(index => new Shard(index, job.Shards)).Select(shard =>
        {
            (ShardState state, double progress) = checkpoints.Inspect(shard, job.Fingerprint);
            return (shard, state, progress);
        })];
        Strays = [.. checkpoints.ShardFiles.Select(file => file.Path)
            .Except(Shards.Select(one => checkpoints.Of(one.Shard).Path)).Order()];
    }

    public IReadOnlyList<(Shard Shard, ShardState State, double Progress)> Shards { get; }

    /// <summary>Checkpoints from a split into another number of shards.</summary>
    public IReadOnlyList<string> Strays { get; }

    /// <summary>Such as 1-3,7: for people, and for sbatch's --array.</summary>
    public static string Ranges(IEnumerable<int> ascending)
    {
        // Within a run of consecutive numbers, each lies equally far from its place in the list.
        IEnumerable<IGrouping<int, int>> runs = ascending.Index().GroupBy(pair => pair.Item - pair.Index, pair => pair.Item);
        return string.Join(',', runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
    }

    public static string Describe(ShardState state) => state switch
    {
        ShardState.Missing => "missing",
        ShardState.Damaged => "damaged",
        ShardState.Foreign => "foreign, from a different experiment or version",
        ShardState.Unfinished => "unfinished",
        _ => "finished",
    };

    /// <summary>A line for each description, naming the shards that it fits.</summary>
    public IEnumerable<string> Lines(Func<Shard, ShardState, string?> describe) => Shards
        .GroupBy(one => describe(one.Shard, one.State), one => one.Shard.Index).Where(group => group.Key is not null)
        .Select(group => $"{(group.Count() == 1 ? "shard" : "shards")} {Named([.. group])} of {Shards.Count}: {group.Key}");

    private static string Named(int[] indexes) => indexes.Length <= 12 ? string.Join(", ", indexes) : Ranges(indexes);
}
