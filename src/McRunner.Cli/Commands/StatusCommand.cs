using System.CommandLine;
using McRunner.Cli.Slurm;
using McRunner.Cli.Terminal;
using McRunner.Core.Storage;

namespace McRunner.Cli.Commands;

internal static class StatusCommand
{
    public static Command Define(UserConsole console) =>
        Invocation.Bind(new("status", "Show how far a folder's run or shards have come.") { Options.Folder }, console, Execute);

    private static int Execute(Invocation invocation)
    {
        string folder = invocation.Get(Options.Folder);
        var checkpoints = new CheckpointFolder(folder);
        if (checkpoints.Job is { } job && !checkpoints.Plain.Exists)
        {
            ShowShards(checkpoints, job, folder, invocation.Console);
            return ExitCode.Done;
        }

        bool running = FolderLock.IsHeld(FolderLock.MainPath(folder));
        CheckpointHeader? header = checkpoints.Plain.ReadHeader();
        string? status = (running, header) switch
        {
            (true, _) => $"running, {Percent(header?.Progress ?? 0)} done at the last checkpoint.",
            (_, not null) => $"interrupted, {Percent(header.Progress)} done. The same 'mcrunner run' command resumes it.",
            _ when checkpoints.Plain.Exists =>
                $"interrupted, and '{checkpoints.Plain.Path}' is damaged. Running again starts over.",
            _ when File.Exists(Path.Combine(folder, ResultFiles.Results)) => "finished, 100% done.",
            _ => null,
        };
        if (status is null)
        {
            return invocation.Refuse(
                $"'{folder}' holds no results and no checkpoints. Give the folder that 'mcrunner run' writes to.");
        }

        invocation.Console.Line($"{folder}: {status}");
        return ExitCode.Done;
    }

    private static void ShowShards(CheckpointFolder checkpoints, JobRecord job, string folder, UserConsole console)
    {
        var census = new ShardCensus(checkpoints, job);
        int finished = census.Shards.Count(one => one.State == ShardState.Finished);
        double progress = census.Shards.Average(one => one.Progress);
        console.Line($"{job.Name}: {finished} of {job.Shards} shards finished, {Percent(progress)} done.");
        foreach (string line in census.Lines((shard, state) => FolderLock.IsHeld(checkpoints.LockOf(shard)) ? "running"
            : state == ShardState.Missing ? "missing, not yet started" : ShardCensus.Describe(state)))
        {
            console.Line($"  {line}");
        }

        if (finished == job.Shards)
        {
            console.Line($"Join them with: mcrunner merge {JobScripts.Quote(folder)}");
        }
    }

    private static string Percent(double share) => $"{Math.Floor(100 * share)}%";
}
