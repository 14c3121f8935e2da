using System.CommandLine;
using System.CommandLine.Parsing;
using McRunner.Cli.Terminal;
using McRunner.Formulas.Syntax;

namespace McRunner.Cli;

/// <summary>Explains a wrong command line in a few lines, where the parser would print the whole help.</summary>
internal static class Usage
{
    /// <summary>Whether the command line is wrong.</summary>
    public static bool Refuse(ParseResult parsed, UserConsole console)
    {
        Command command = parsed.CommandResult.Command;
        string[] valid = [.. command.Options.Select(option => option.Name), .. command.Subcommands.Select(sub => sub.Name)];

        string[] complaints = [.. UnknownWords(parsed).Select(word => Complaint(word, valid))];
        complaints = complaints.Length > 0 ? complaints : [.. parsed.Errors.Select(error => error.Message)];
        Array.ForEach(complaints, console.Error);
        if (complaints.Length > 0)
        {
            console.Notice($"'mcrunner {(command is RootCommand ? "" : command.Name + " ")}--help' shows the usage.");
        }

        return complaints.Length > 0;
    }

    private static IEnumerable<string> UnknownWords(ParseResult parsed)
    {
        if (parsed.CommandResult.Command is RootCommand)
        {
            return parsed.UnmatchedTokens.Take(1);
        }

        // The parser takes an unknown option for a file's name.
        return parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Select(token => token.Value).Concat(parsed.UnmatchedTokens)
            .Where(word => word is ['-', _, ..] && !Path.Exists(word));
    }

    private static string Complaint(string word, string[] valid)
    {
        string hint = File.Exists(word) ? $"Did you mean 'mcrunner run {word}'?" : Spelling.Hint(word.Split('=')[0], valid);
        return $"Unknown {(word.StartsWith('-') ? "option" : "command")} '{word}'. {hint}";
    }
}
