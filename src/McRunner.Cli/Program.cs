using System.CommandLine;
using System.Runtime.InteropServices;
using McRunner.Cli.Commands;
using McRunner.Cli.Terminal;

namespace McRunner.Cli;

internal static class Program
{
    /// <summary>SIGXFSZ, on Linux and on macOS.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private static int Main(string[] args)
    {
        if (args is ["run", ..])
        {
            Core.Running.HeadStart.Begin();
        }

        // Unhandled, this signal ends the process without a word; handled, the write fails and is reported.
        using PosixSignalRegistration? sizeLimit =
            OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
        args = args is ["help", .. var topic] ? [.. topic, "--help"] : args;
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
