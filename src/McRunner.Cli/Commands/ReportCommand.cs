using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Results;
using McRunner.Core.Storage;
using McRunner.Reports;

namespace McRunner.Cli.Commands;

internal static class ReportCommand
{
    private static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Change the title, the description or a report option, as in report.language=es. May be repeated.",
    };

    public static Command Define(UserConsole console) => Invocation.Bind(
        new("report", "Render stored results again, without sampling.") { Options.Folder, Set, Options.Quiet }, console, Execute);

    private static int Execute(Invocation invocation)
    {
        string folder = invocation.Get(Options.Folder);
        string[] overrides = invocation.Get(Set) ?? [];
        static bool NeedsRun(string setting) =>
            Keyword.Of(setting.Split('.', '=')[0]) is not ("report" or "title" or "description");
        if (overrides.FirstOrDefault(NeedsRun) is { } other)
        {
            return invocation.Refuse(
                $"'{other}' would need a new run. Here --set takes only 'report.…', 'title' and 'description'.");
        }

        StoredRun? run = ResultFiles.Read(folder, overrides, invocation.Problems);
        if (run is null)
        {
            return invocation.Refuse();
        }

        using IDisposable held = FolderLock.Exclusive(folder);
        IReadOnlyDictionary<string, byte[]> files = Report.Render(run, invocation.Problems);
        if (invocation.Problems.Any)
        {
            return invocation.Refuse();
        }

        // Reports in other formats stay: they show the same results.
        new OutputFolder(folder, new ProgressDisplay(invocation.Console, "", quiet: true))
            .Publish([.. files.Select(OutputFile.Of)], keepEarlier: true);
        if (!invocation.Get(Options.Quiet))
        {
            invocation.Console.Line($"Wrote {Presenter.MainPage(folder, files.Keys)}");
        }

        return ExitCode.Done;
    }
}
