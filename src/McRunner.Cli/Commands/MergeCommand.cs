using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Storage;

namespace McRunner.Cli.Commands;

internal static class MergeCommand
{
    public static Command Define(UserConsole console) => Invocation.Bind(
        new("merge", "Join a folder's finished shards, and write the results and reports.")
        {
            Options.Folder, Options.NoReport, Options.Quiet, Options.Json, Options.Strict, Options.Plugin,
        },
        console, Execute);

    private static int Execute(Invocation invocation)
    {
        string folder = invocation.Get(Options.Folder);
        var checkpoints = new CheckpointFolder(folder);
        if (checkpoints.Job is not { } job)
        {
            return WithoutJob(invocation, folder, checkpoints);
        }

        invocation.RequirePlugins(job.Plugins, folder);
        if (!AreReady(new(checkpoints, job), folder, invocation.Console))
        {
            return ExitCode.Failed;
        }

        using IDisposable held = FolderLock.Exclusive(folder);
        if (Planner.Make(checkpoints.JobExperiment, [], invocation.Registry, invocation.Problems) is not { } plan)
        {
            return invocation.Refuse();
        }

        if (!job.IsOf(plan))
        {
            return invocation.Refuse(
                $"'{checkpoints.JobExperiment}' or its data were changed after the shards ran. Restore them.");
        }

        var presenter = new Presenter(invocation);
        var progress = new ProgressDisplay(invocation.Console, job.Name, quiet: true);
        StoredRun run = new FolderRun(plan, folder, 1, progress, invocation.Interrupt).Merge(job.Shards, presenter.Render);
        if (invocation.Get(Options.Json))
        {
            invocation.Console.Verbatim(Presenter.AsJson(run.Results));
        }

        return presenter.Finish(run, folder);
    }

    private static int WithoutJob(Invocation invocation, string folder, CheckpointFolder checkpoints)
    {
        if (checkpoints.ShardFiles.Any())
        {
            return invocation.Refuse($"'{checkpoints.JobFolder}' is missing or damaged. Run any one shard again to restore it.");
        }

        if (!File.Exists(Path.Combine(folder, ResultFiles.Results)))
        {
            return invocation.Refuse($"'{folder}' holds no shards. Give the folder that 'mcrunner run --shard' wrote to.");
        }

        invocation.Console.Notice($"'{folder}' already holds finished results, and no shards to merge.");
        if (invocation.Get(Options.Json))
        {
            invocation.Console.Verbatim(Presenter.AsJson(ResultFiles.ReadResults(folder)));
        }

        return ExitCode.Done;
    }

    private static bool AreReady(ShardCensus census, string folder, UserConsole console)
    {
        string[] faults =
        [
            .. census.Lines((_, state) => state == ShardState.Finished ? null : ShardCensus.Describe(state)),
            .. census.Strays.Select(path => $"{path}: foreign, from a split into another number of shards; remove it"),
        ];
        if (faults.Length > 0)
        {
            console.Error($"'{folder}' cannot be merged yet:");
            Array.ForEach(faults, fault => console.Notice($"  {fault}"));
            console.Notice($"Run each with --shard I/{census.Shards.Count} (a foreign one with --fresh), or submit again.");
        }

        return faults.Length == 0;
    }
}
