using System.CommandLine;
using System.Globalization;

namespace McRunner.Cli.Commands;

/// <summary>The arguments and options that several commands share.</summary>
internal static class Options
{
    private const int MostThreads = 4096;

    public static readonly Argument<string[]> Files =
        new("FILE") { Description = "Experiment files.", Arity = ArgumentArity.OneOrMore };

    public static readonly Argument<string> Folder = new("DIR") { Description = "A results folder." };

    public static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The results folder, by default reports/NAME; with several files, their parent.",
    };

    public static readonly Option<int?> Threads =
        Count("--threads", "N", "Worker threads, by default one for each processor. Results do not depend on it.", MostThreads);

    public static readonly Option<string> Seed =
        new("--seed") { HelpName = "S", Description = "Use this seed in place of the file's." };

    public static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "KEY=VALUE",
        Description = "Change a setting, as in n=1e8 or sampler.chains=8. May be repeated.",
    };

    public static readonly Option<string[]> Plugin = new("--plugin")
    {
        HelpName = "DLL",
        Description = "Load a plugin, which runs with your rights. May be repeated.",
    };

    public static readonly Option<bool> NoReport =
        new("--no-report") { Description = "Write the results without reports or figures." };

    public static readonly Option<bool> Quiet = new("--quiet") { Description = "Print no progress and no estimates." };

    public static readonly Option<bool> Json = new("--json") { Description = "Print results.json in place of the table." };

    public static readonly Option<bool> Strict = new("--strict") { Description = "Exit with 3 if any row has a finding." };

    public static readonly Option<bool> Fresh =
        new("--fresh") { Description = "Discard the folder's checkpoints and start over." };

    /// <summary>An option that takes a whole number from 1.</summary>
    public static Option<int?> Count(string name, string helpName, string description, int most) => new(name)
    {
        HelpName = helpName,
        Description = description,
        CustomParser = result =>
        {
            if (int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= most)
            {
                return value;
            }

            result.AddError($"{name} takes a whole number from 1 to {most}, not '{result.Tokens[0].Value}'.");
            return null;
        },
    };

    /// <summary>Within a Slurm job the default is the allocation, which not every cluster shows in the processor count.</summary>
    public static int ThreadsOf(Invocation invocation) => invocation.Get(Threads)
        ?? (int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK"), out int given)
            && given is >= 1 and <= MostThreads
            ? given
            : Environment.ProcessorCount);

    public static string[] OverridesOf(Invocation invocation) =>
        [.. invocation.Get(Set) ?? [], .. invocation.Get(Seed) is { } seed ? [$"seed={seed}"] : Array.Empty<string>()];
}
