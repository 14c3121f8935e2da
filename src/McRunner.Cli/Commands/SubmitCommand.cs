using System.CommandLine;
using McRunner.Cli.Slurm;
using McRunner.Cli.Terminal;
using McRunner.Core.Planning;
using McRunner.Core.Running;
using McRunner.Core.Storage;

namespace McRunner.Cli.Commands;

internal sealed class SubmitCommand(Invocation invocation, Plan plan, string folder, string[] sbatchOptions)
{
    private const string Name = "submit";
    private static readonly Argument<string> FileArgument = new("FILE") { Description = "An experiment file." };
    private static readonly Option<int?> Shards =
        Options.Count("--shards", "K", "The number of tasks to split the work into.", Shard.Most);
    private static readonly Option<bool> DryRun =
        new("--dry-run") { Description = "Print the scripts, and submit and write nothing." };

    private readonly CheckpointFolder checkpoints = new(folder);
    private readonly int count = invocation.Get(Shards)!.Value;

    public static Command Define(UserConsole console, string[] args)
    {
        Shards.Required = true;
        return Invocation.Bind(
            new(Name, "Run the unfinished shards as a Slurm job array, then merge them. Options after '--' go to sbatch.")
            {
                FileArgument, Shards, DryRun, Options.Out, Options.Threads, Options.Seed, Options.Set,
                Options.NoReport, Options.Quiet, Options.Json, Options.Strict, Options.Plugin, Options.Fresh,
            },
            console, invocation => Execute(invocation, [.. args.Skip(OwnArguments(args).Length + 1)]));
    }

    /// <summary>The command line without what is meant for sbatch.</summary>
    public static string[] OwnArguments(string[] args) => args is [Name, ..] ? [.. args.TakeWhile(word => word != "--")] : args;

    private static int Execute(Invocation invocation, string[] sbatchOptions)
    {
        static bool IsOurs(string word) => word.Split('=')[0] is "--array" or "--wrap" or ['-', 'a', ..];
        if (sbatchOptions.FirstOrDefault(IsOurs) is { } taken)
        {
            return invocation.Refuse($"McRunner sets the array and the script itself. Leave out '{taken}'.");
        }

        if (Preparation.Plans(invocation, [invocation.Get(FileArgument)], !invocation.Get(Options.NoReport)) is not [var plan])
        {
            return invocation.Refuse();
        }

        string folder = Path.GetFullPath(Preparation.FolderOf(invocation, plan, several: false));
        return new SubmitCommand(invocation, plan, folder, sbatchOptions).Submit();
    }

    private int Submit()
    {
        bool fresh = invocation.Get(Options.Fresh);
        if (!fresh && checkpoints.Job is null && IsMerged())
        {
            invocation.Console.Notice(
                $"'{folder}' already holds this experiment's results, so nothing is left to run. --fresh runs it again.");
            return ExitCode.Done;
        }

        var scripts =
            new JobScripts(plan.Experiment.Name, folder, checkpoints.JobExperiment, count, ShardArguments(), MergeArguments());
        if (invocation.Get(DryRun))
        {
            invocation.Console.Verbatim(scripts.Preview(fresh ? [.. Enumerable.Range(1, count)] : Unfinished(), sbatchOptions));
            return ExitCode.Done;
        }

        var submission = new Submission(scripts, folder, checkpoints.JobFolder, sbatchOptions);
        Prepare(fresh, submission);
        string told = submission.Submit(Unfinished());
        if (!invocation.Get(Options.Quiet))
        {
            invocation.Console.Line(told);
            invocation.Console.Line($"Follow it with: mcrunner status {JobScripts.Quote(folder)}");
        }

        return ExitCode.Done;
    }

    private void Prepare(bool fresh, Submission submission)
    {
        if (fresh)
        {
            submission.RefuseIfQueued();
            using IDisposable alone = FolderLock.Exclusive(folder);
            checkpoints.Clear();
        }

        using IDisposable shared = FolderLock.Shared(folder);
        new FolderRun(plan, folder, 1, new ProgressDisplay(invocation.Console, "", quiet: true), invocation.Interrupt)
            .Prepare(count, discardForeign: false);
    }

    private bool IsMerged() =>
        Json.TryRead(Path.Combine(folder, ResultFiles.Results), CompactJson.Default.ExperimentResults) is { } results
        && results.Fingerprint == plan.Fingerprint && results.Numerics == Core.Versions.Numerics;

    private int[] Unfinished() =>
        [.. Enumerable.Range(1, count)
            .Where(index => checkpoints.Inspect(new(index, count), plan.Fingerprint).State != ShardState.Finished)];

    private string[] PluginArguments() =>
        [.. (invocation.Get(Options.Plugin) ?? []).SelectMany(path => new[] { "--plugin", Path.GetFullPath(path) })];

    private string[] ShardArguments() =>
        invocation.Get(Options.Threads) is { } threads ? [.. PluginArguments(), "--threads", $"{threads}"] : PluginArguments();

    private string[] MergeArguments() =>
        [.. PluginArguments(), .. new[] { Options.NoReport, Options.Json, Options.Strict }.Where(flag => invocation.Get(flag))
            .Select(flag => flag.Name)];
}
