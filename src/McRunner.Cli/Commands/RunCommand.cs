using System.CommandLine;
using McRunner.Cli.Slurm;
using McRunner.Cli.Terminal;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Core.Storage;
using McRunner.Reports;

namespace McRunner.Cli.Commands;

internal sealed class RunCommand(Invocation invocation)
{
    private static readonly Option<Shard?> ShardOption = new("--shard")
    {
        HelpName = "I/K",
        Description = "Do only share I of K, for 'mcrunner merge' to join.",
        CustomParser = result =>
        {
            Shard? shard = Shard.Parse(result.Tokens[0].Value);
            if (shard is null)
            {
                result.AddError($"--shard takes I/K with I from 1 to K and K at most {Shard.Most}, as in 2/8; "
                    + $"not '{result.Tokens[0].Value}'.");
            }

            return shard;
        },
    };

    private readonly List<(string Folder, StoredRun Run)> finished = [];

    public static Command Define(UserConsole console) => Invocation.Bind(
        new("run", "Run experiments, print the estimates, and write results and reports. Resumes an interrupted run.")
        {
            Options.Files, Options.Out, Options.Threads, Options.Seed, Options.Set, Options.NoReport, Options.Quiet, Options.Json,
            Options.Strict, Options.Plugin, ShardOption, Options.Fresh,
        },
        console, invocation => new RunCommand(invocation).Execute());

    private int Execute()
    {
        bool reports = !invocation.Get(Options.NoReport);
        if (Preparation.Plans(invocation, invocation.Get(Options.Files), reports) is not { } plans)
        {
            return invocation.Refuse();
        }

        if (plans.GroupBy(plan => plan.Experiment.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            return invocation.Refuse(
                $"Several files are named '{clash.Key}' and would share one folder. Give each its own 'name'.");
        }

        // One experiment's failure does not keep the others from running.
        int[] codes = [.. plans.TakeWhile(_ => !invocation.Interrupt.IsCancellationRequested)
            .Select(plan => Invocation.Guard(invocation.Console,
                () => RunOne(plan, Preparation.FolderOf(invocation, plan, plans.Length > 1))))];
        if (codes.Length < plans.Length || codes.Contains(ExitCode.Interrupted))
        {
            return ExitCode.Interrupted;
        }

        if (invocation.Get(Options.Json) && finished.Count > 0)
        {
            string documents = string.Join(",\n", finished.Select(one => Presenter.AsJson(one.Run.Results).TrimEnd()));
            invocation.Console.Verbatim(plans.Length > 1 ? $"[\n{documents}\n]\n" : documents + "\n");
        }

        if (reports && plans.Length > 1 && finished.Count > 0)
        {
            WriteIndex(Preparation.ParentOf(invocation));
        }

        return codes.Where(code => code != ExitCode.Done).DefaultIfEmpty(ExitCode.Done).Min();
    }

    private int RunOne(Plan plan, string folder)
    {
        bool quiet = invocation.Get(Options.Quiet), fresh = invocation.Get(Options.Fresh);
        var progress = new ProgressDisplay(invocation.Console, plan.Experiment.Name, quiet);
        var run = new FolderRun(plan, folder, Options.ThreadsOf(invocation), progress, invocation.Interrupt);
        if (invocation.Get(ShardOption) is { } shard)
        {
            string outcome = run.Part(shard, fresh) == 0 ? "has nothing to do" : "is finished";
            if (!quiet)
            {
                invocation.Console.Notice(
                    $"Shard {shard} {outcome}. Once all are finished, join them with: mcrunner merge {JobScripts.Quote(folder)}");
            }

            return ExitCode.Done;
        }

        var presenter = new Presenter(invocation);
        finished.Add((plan.Experiment.Name, run.Whole(fresh, presenter.Render)));
        return presenter.Finish(finished[^1].Run, folder);
    }

    private void WriteIndex(string parent)
    {
        IReadOnlyDictionary<string, byte[]> pages = Report.RenderIndex(finished);
        using IDisposable held = FolderLock.Await(FolderLock.MainPath(parent), invocation.Interrupt);
        new OutputFolder(parent, new ProgressDisplay(invocation.Console, "", quiet: true))
            .Publish([.. pages.Select(OutputFile.Of)], keepEarlier: true);
        if (!invocation.Get(Options.Quiet) && !invocation.Get(Options.Json))
        {
            invocation.Console.Line($"Wrote {Presenter.MainPage(parent, pages.Keys)}");
        }
    }
}
