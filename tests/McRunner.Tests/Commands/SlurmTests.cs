using System.Text.RegularExpressions;
using McRunner.Tests.Support;

namespace McRunner.Tests.Commands;

public sealed partial class SlurmTests : IDisposable
{
    /// <summary>A folder name that breaks any script that does not quote it.</summary>
    private const string Folder = "it's $HOME 100%a `x`";

    private readonly Lab lab = new();

    public void Dispose() => lab.Dispose();

    [SkippableFact]
    public void A_dry_run_prints_valid_scripts_and_writes_nothing()
    {
        Skip.IfNot(Tool.IsInstalled("bash"), "bash is not installed.");
        lab.Write("long.yaml", LongRuns.Endless);
        string scripts = Tool.Run(lab, "submit", "long.yaml", "--shards", "8", "--out", Folder, "--dry-run", "--", "--time=10")
            .Expect(0).Output;
        Assert.Contains("#SBATCH --array=1-8", scripts);
        Assert.Contains(" --time=10 ", scripts);
        Assert.Contains("--dependency=afterany:", scripts);
        Assert.Single(Directory.GetFileSystemEntries(lab.Folder));
        Tool.Call(lab.Folder, "bash", ["-n", lab.Write("scripts.sh", scripts)]).Expect(0);
    }

    [SkippableTheory]
    [InlineData("integral")]
    [InlineData("stopping")]
    [InlineData("nuts")]
    [InlineData("tempering")]
    public void A_cancelled_task_is_the_only_one_submitted_again(string kind)
    {
        RequireCluster();
        lab.Write("long.yaml", LongRuns.Text(kind));
        string job = Submit("1-2", "--begin=now+3600");
        Slurm("scancel", $"{job}_2");
        Release();
        AwaitEmptyQueue();
        Assert.Contains("shard 2 of 2: missing", File.ReadAllText(Path.Combine(lab.Folder, Folder, "slurm", "merge.log")));

        Submit("2");
        AwaitEmptyQueue();
        LongRuns.AssertSameAsPlain(LongRuns.Text(kind), Path.Combine(lab.Folder, Folder));
        Assert.True(File.Exists(Path.Combine(lab.Folder, Folder, "report.html")));
        Assert.Contains("nothing is left",
            Tool.Run(lab, "submit", "long.yaml", "--shards", "2", "--out", Folder).Expect(0).Error);
    }

    [SkippableFact]
    public void A_task_that_runs_out_of_time_saves_and_goes_back_into_the_queue()
    {
        RequireCluster();
        lab.Write("long.yaml", LongRuns.Endless);
        string job = Submit("1-2"), log = Path.Combine(lab.Folder, Folder, "slurm", "shard-1.log");
        try
        {
            Tool.Await(() => File.Exists(Path.Combine(lab.Folder, Folder, "checkpoints", "shard-1-of-2.checkpoint")),
                "the task to start");
            Assert.Contains("finished or queued",
                Tool.Run(lab, "submit", "long.yaml", "--shards", "2", "--out", Folder).Expect(0).Output);
            Slurm("scancel", "--batch", "--signal=USR1", $"{job}_1");
            Tool.Await(() => Slurm("squeue", "-h", "-r", "-j", job, "-o", "%K %T").Contains("1 PENDING"),
                "the task to be requeued");

            // Slurm holds it until its old credential has expired; started any sooner, it would be killed.
            Tool.Await(() => File.ReadAllText(log).Contains("Resuming from a checkpoint"), "the task to resume");
        }
        finally
        {
            Slurm("scancel", "--me");
            AwaitEmptyQueue();
        }
    }

    /// <summary>These tests cancel jobs and wait for an empty queue, so they run only on the private cluster.</summary>
    private static void RequireCluster() => Skip.If(
        Environment.GetEnvironmentVariable("MCRUNNER_TEST_SLURM") is null,
            "This needs the private Slurm that .ci/with-slurm starts.");

    [GeneratedRegex(@"shards (\S+) as Slurm job (\d+)")]
    private static partial Regex Submitted();

    private string Submit(string expectedShards, params string[] options)
    {
        Match told = Submitted()
            .Match(Tool.Run(lab, ["submit", "long.yaml", "--shards", "2", "--out", Folder, "--", .. options]).Expect(0).Output);
        Assert.Equal(expectedShards, told.Groups[1].Value);
        return told.Groups[2].Value;
    }

    private void Release()
    {
        foreach (string job in Slurm("squeue", "-h", "-o", "%F").Split('\n', StringSplitOptions.RemoveEmptyEntries).Distinct())
        {
            // The cancelled task makes scontrol complain, though it changes the others.
            Tool.Call(lab.Folder, "scontrol", ["update", $"JobId={job}", "StartTime=now"]);
        }
    }

    private void AwaitEmptyQueue() => Tool.Await(() => Slurm("squeue", "-h").Length == 0, "the queue to empty");

    private string Slurm(string program, params string[] arguments) => Tool.Call(lab.Folder, program, arguments).Expect(0).Output;
}
