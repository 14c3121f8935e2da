using System.ComponentModel;
using System.Diagnostics;
using McRunner.Cli.Commands;
using McRunner.Core.Storage;

namespace McRunner.Cli.Slurm;

/// <summary>
/// Hands the scripts to sbatch. It notes the jobs' numbers, so that submitting again does not queue a shard twice.
/// </summary>
internal sealed class Submission(JobScripts scripts, string folder, string jobFolder, string[] userOptions)
{
    private string Record => Path.Combine(jobFolder, "slurm-jobs");

    public void RefuseIfQueued()
    {
        if (Queued() is [var first, ..])
        {
            throw new FolderException(
                $"Slurm job {first.Job} is still working on '{folder}'. Cancel it with scancel before starting over.");
        }
    }

    /// <summary>Submits the shards that are not queued already, and a merge after them all. Says what it did.</summary>
    public string Submit(int[] unfinished)
    {
        Directory.CreateDirectory(Path.Combine(folder, JobScripts.LogFolder));
        (string Job, int? Task)[] queued = Queued();
        int[] indexes = [.. unfinished.Except(queued.Select(one => one.Task ?? 0))];

        // The new merge waits for an earlier one too, which at worst finds shards missing.
        List<string> after = [.. queued.Select(one => one.Job).Distinct()];
        if (indexes.Length > 0)
        {
            after.Add(Batch(scripts.ArrayOptions(userOptions), scripts.Array(indexes)));
        }

        string merge = Batch(scripts.MergeOptions(userOptions, after), scripts.Merge);
        return indexes.Length > 0
            ? $"Submitted shards {ShardCensus.Ranges(indexes)} as Slurm job {after[^1]}, and their merge as job {merge}."
            : $"Every shard is finished or queued. Submitted the merge as Slurm job {merge}.";
    }

    private static string Call(string program, IEnumerable<string> arguments, string input = "")
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(), complaint = process.StandardError.ReadToEndAsync();
            Feed(process, input);
            process.WaitForExit();
            return process.ExitCode == 0 ? output.Result
                : throw new FolderException(
                    $"{program} failed: {complaint.Result.Trim().ReplaceLineEndings(" ")}", isUsage: false);
        }
        catch (Win32Exception)
        {
            throw new FolderException(
                $"Slurm's {program} was not found. Submit from a login node of the cluster, or see the scripts "
                + "with --dry-run; without Slurm, use 'mcrunner run --shard I/K'.", isUsage: false);
        }
    }

    private static void Feed(Process process, string input)
    {
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused its options before reading, and its own complaint says more than a broken pipe.
        }
    }

    /// <summary>With --parsable, sbatch prints the job's number, then perhaps a semicolon and the cluster.</summary>
    private string Batch(string[] options, string script)
    {
        string job = Call("sbatch", options, script).Trim().Split('\n')[^1].Split(';')[0];
        if (Directory.Exists(jobFolder))
        {
            File.AppendAllLines(Record, [job]);
        }

        return job;
    }

    /// <summary>
    /// This folder's jobs that wait or run, an array's task by task. In squeue(1), %F is the array's number and %K the index.
    /// </summary>
    private (string Job, int? Task)[] Queued()
    {
        string[] ours = File.Exists(Record) ? File.ReadAllLines(Record) : [];
        string listing = ours.Length == 0
            ? ""
            : Call("squeue", ["--me", "--noheader", "--array", "--states=PD,R,S,CF", "--format=%F %K"]);
        return [.. listing.Split('\n').Select(line => line.Trim().Split(' '))
            .Where(words => words.Length == 2 && ours.Contains(words[0]))
            .Select(words => (words[0], int.TryParse(words[1], out int task) ? task : (int?)null))];
    }
}
