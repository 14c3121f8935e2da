using System.CommandLine;
using McRunner.Cli.Commands;
using McRunner.Cli.Terminal;

namespace McRunner.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        if (args is ["run", ..])
        {
            Core.Storage.Json.Prepare();
        }

        var console = new UserConsole();
        var root = new RootCommand("Reproducible Monte Carlo experiments from a YAML file. Start with 'mcrunner new integral'.")
        {
            RunCommand.Define(console),
            CheckCommand.Define(console),
            ReportCommand.Define(console),
            VerifyCommand.Define(console),
            MergeCommand.Define(console),
            StatusCommand.Define(console),
            SubmitCommand.Define(console, args),
            ListCommand.Define(console),
            NewCommand.Define(console),
            SchemaCommand.Define(console),
        };
        ParseResult parsed = root.Parse(SubmitCommand.OwnArguments(args), new() { ResponseFileTokenReplacer = null });
        if (args.Length == 0)
        {
            root.Parse("--help").Invoke();
            return ExitCode.BadInput;
        }

        return Usage.Refuse(parsed, console) ? ExitCode.BadInput : parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
    }
}
