using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;

namespace McRunner.Cli.Commands;

internal static class NewCommand
{
    private static readonly Argument<string> Type = new("TYPE")
    {
        Description = "A target type: integral, expectation, density, markov_chain, ising, or a plugin's.",
    };

    public static Command Define(UserConsole console) =>
        Invocation.Bind(new("new", "Print a commented experiment to start from.") { Type, Options.Plugin }, console, Execute);

    private static int Execute(Invocation invocation)
    {
        string type = invocation.Get(Type);
        if (invocation.Registry.Targets.FirstOrDefault(target => target.Name == Keyword.Of(type)) is not { } found)
        {
            string hint = Spelling.Hint(type, invocation.Registry.Targets.Select(target => target.Name));
            return invocation.Refuse($"Unknown target type '{type}'. {hint}");
        }

        invocation.Console.Verbatim(found.Starter.TrimEnd() + "\n");
        return ExitCode.Done;
    }
}
