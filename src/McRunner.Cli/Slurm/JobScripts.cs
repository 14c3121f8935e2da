using McRunner.Cli.Commands;

namespace McRunner.Cli.Slurm;

/// <summary>The two batch scripts of a submission. Options and behaviour are those of the manual page sbatch(1).</summary>
/// <param name="name">The experiment's name.</param>
/// <param name="folder">The results folder, in full.</param>
/// <param name="experiment">The job's own copy of the experiment, which later edits cannot reach.</param>
/// <param name="shards">The number of shards in all.</param>
/// <param name="runArguments">More arguments for each shard.</param>
/// <param name="mergeArguments">More arguments for the merge.</param>
internal sealed class JobScripts(string name, string folder, string experiment, int shards, string[] runArguments,
    string[] mergeArguments)
{
    public const string LogFolder = "slurm";

    /// <summary>Slurm reads #SBATCH lines by rules of its own, so no user's text goes into them unreduced.</summary>
    private readonly string jobName = "mcrunner-"
        + string.Concat(name.Take(40).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));

    public string Merge => $"""
        #!/bin/bash
        #SBATCH --job-name={jobName}-merge
        #SBATCH --open-mode=append
        exec {Command([.. Program, "merge", folder, .. mergeArguments])}

        """;

    private static string[] Program => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, typeof(JobScripts).Assembly.Location]
        : [Environment.ProcessPath!];

    /// <summary>A word for a POSIX shell.</summary>
    public static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./=:,+".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''")}'";

    public string Array(IEnumerable<int> indexes) => $$"""
        #!/bin/bash
        #SBATCH --job-name={{jobName}}
        #SBATCH --array={{ShardCensus.Ranges(indexes)}}
        #SBATCH --open-mode=append
        #SBATCH --requeue
        #SBATCH --signal=B:USR1@15

        # USR1 warns of the time limit: save, and queue again. TERM comes with a cancellation or preemption: only save.
        trap 'out_of_time=1; kill -TERM "$shard"' USR1
        trap 'kill -TERM "$shard"' TERM
        {{Command([.. Program, "run", experiment, "--out", folder, "--no-report", .. runArguments])}} \
          --shard "$SLURM_ARRAY_TASK_ID/{{shards}}"{{Threads}} &
        shard=$!

        # A trap ends a wait early, so wait until the process is really gone.
        while kill -0 "$shard" 2>/dev/null; do wait "$shard"; done
        wait "$shard"
        status=$?
        if [ -n "$out_of_time" ] && [ "$status" -gt 128 ]; then
          scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
        fi
        exit "$status"

        """;

    private string Threads =>
        runArguments.Contains("--threads") ? "" : " --threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    public string[] ArrayOptions(string[] users) => [Output("shard-%a.log"), .. users, "--parsable"];

    /// <summary>
    /// 'afterok' would never be met once a task had failed, even if it were queued again; the merge names what is missing.
    /// </summary>
    public string[] MergeOptions(string[] users, IReadOnlyCollection<string> after)
    {
        string[] options = [Output("merge.log"), .. users, "--parsable"];
        return after.Count == 0 ? options : [.. options, $"--dependency=afterany:{string.Join(':', after)}"];
    }

    /// <summary>The scripts, each with the command that would submit it.</summary>
    public string Preview(int[] indexes, string[] users) =>
        (indexes.Length == 0 ? "" : WithCommand(Array(indexes), ArrayOptions(users)) + "\n")
        + WithCommand(Merge, MergeOptions(users, indexes.Length == 0 ? [] : ["ARRAY_JOB_ID"]));

    /// <summary>
    /// Slurm expands '%' anywhere in the path, unless it holds a backslash: then nowhere, and tasks share a log.
    /// </summary>
    private string Output(string pattern) =>
        $"--output={(folder.Contains('\\') ? folder.Replace("\\", "\\\\") : folder.Replace("%", "%%"))}/{LogFolder}/{pattern}";

    private static string WithCommand(string script, string[] options) =>
        script.Insert(script.IndexOf('\n') + 1,
            $"# Submitted by: {Terminal.UserConsole.Plain(Command(["sbatch", .. options]))}\n");

    private static string Command(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
