using System.Runtime.InteropServices;
using McRunner.Core.Results;

namespace McRunner.Core.Storage;

/// <summary>All that varies between runs of one experiment: the contents of <c>run.json</c>.</summary>
internal sealed record RunRecord(
    int Format, string Version, DateTime Started, double Seconds, int Threads, int Shards, double ResumedFraction,
    string Machine, string System, string Runtime, string? GitCommit, IReadOnlyList<CellTiming> Timings)
{
    public static RunRecord Of(ResultAssembly assembly, DateTime started, int threads, int shards, double resumedFraction) => new(
        Versions.Results, Versions.Tool, started, Math.Round((DateTime.UtcNow - started).TotalSeconds, 3), threads,
        shards, resumedFraction,
        Environment.MachineName, $"{RuntimeInformation.OSDescription} {RuntimeInformation.ProcessArchitecture}",
        RuntimeInformation.FrameworkDescription, CommitOf(assembly.Plan.Experiment.Files.ExperimentPath), assembly.Timings);

    /// <summary>Read from the repository's files, as git itself may be absent and is slow to start.</summary>
    private static string? CommitOf(string file)
    {
        for (string? folder = Path.GetFullPath(file); (folder = Path.GetDirectoryName(folder)) is not null;)
        {
            string git = Path.Combine(folder, ".git");
            git = Read(git) is { } link ? Path.Combine(folder, link.Replace("gitdir: ", "")) : git;
            if (Read(Path.Combine(git, "HEAD")) is not { } head)
            {
                continue;
            }

            string common = Path.Combine(git, Read(Path.Combine(git, "commondir")) ?? ""), branch = head.Replace("ref: ", "");
            string? commit = branch == head ? head : Read(Path.Combine(common, branch))
                ?? Read(Path.Combine(common, "packed-refs"))?.Split('\n')
                    .FirstOrDefault(line => line.EndsWith($" {branch}", StringComparison.Ordinal));
            return commit?.Split(' ')[0] is { } hash && hash.All(char.IsAsciiHexDigit) ? hash : null;
        }

        return null;
    }

    private static string? Read(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path).Trim() : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
