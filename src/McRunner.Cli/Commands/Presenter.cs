using System.Text;
using McRunner.Cli.Terminal;
using McRunner.Core.Results;
using McRunner.Core.Storage;
using McRunner.Formulas.Syntax;
using McRunner.Reports;

namespace McRunner.Cli.Commands;

/// <summary>What <c>run</c> and <c>merge</c> do with a finished experiment: render it, print it, and judge it.</summary>
internal sealed class Presenter(Invocation invocation)
{
    private readonly Problems templateProblems = new();
    private IReadOnlyDictionary<string, byte[]> reports = new Dictionary<string, byte[]>();

    public static string AsJson(ExperimentResults results)
    {
        using var stream = new MemoryStream();
        Json.Write(stream, results, CompactJson.Default.ExperimentResults);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    /// <summary>The best page to open, among files written to a folder.</summary>
    public static string MainPage(string folder, IEnumerable<string> names) => Path.Combine(folder,
        names.Where(name => !name.Contains('/')).OrderBy(name => !name.EndsWith(".html", StringComparison.Ordinal))
            .FirstOrDefault(ResultFiles.Results));

    /// <summary>A fault in a report must not cost the results, so it gives no files and is told afterwards.</summary>
    public IReadOnlyDictionary<string, byte[]> Render(StoredRun run)
    {
        try
        {
            IReadOnlyDictionary<string, byte[]> files =
                invocation.Get(Options.NoReport) ? reports : Report.Render(run, templateProblems);
            return reports = templateProblems.Any ? reports : files;
        }
        catch (Exception error)
        {
            templateProblems.Add(new(run.Results.Name), $"The report could not be made: {error.GetBaseException().Message}");
            return reports;
        }
    }

    /// <summary>Prints the estimates unless JSON or quiet was asked for, and gives the exit code.</summary>
    public int Finish(StoredRun run, string folder)
    {
        UserConsole console = invocation.Console;
        if (!invocation.Get(Options.Quiet) && !invocation.Get(Options.Json))
        {
            console.Verbatim(TerminalSummary.Render(run, UserConsole.Width, UserConsole.Colour).TrimEnd('\n') + "\n\n");
            console.Line($"Wrote {MainPage(folder, reports.Keys)}");
        }

        if (templateProblems.Any)
        {
            console.Show(templateProblems.All);
            console.Error("The results are saved. "
                + $"Once the template is mended, 'mcrunner report {folder} --set report.template=…' renders them.");
            return ExitCode.BadInput;
        }

        string[] findings = [.. run.Results.Results.SelectMany(row => row.Findings).Select(finding => finding.Id).Distinct()];
        if (findings.Length > 0 && invocation.Get(Options.Strict))
        {
            console.Error($"{run.Results.Name} has findings, which --strict does not allow: {string.Join(", ", findings)}.");
            return ExitCode.Doubt;
        }

        return ExitCode.Done;
    }
}
