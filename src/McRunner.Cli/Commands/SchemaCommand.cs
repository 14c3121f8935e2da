using System.CommandLine;
using System.Text.Encodings.Web;
using McRunner.Cli.Terminal;
using McRunner.Core.Plugins;

namespace McRunner.Cli.Commands;

internal static class SchemaCommand
{
    public static Command Define(UserConsole console) => Invocation.Bind(
        new("schema", "Print the JSON Schema of experiment files, for completion and hover text in editors.") { Options.Plugin },
            console, Execute);

    private static int Execute(Invocation invocation)
    {
        invocation.Console.Verbatim(ExperimentSchema.Of(invocation.Registry)
            .ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
                + "\n");
        return ExitCode.Done;
    }
}
