using System.Text.Json;
using McRunner.Tests.Support;

namespace McRunner.Tests.Commands;

public sealed class InterruptionTests : IDisposable
{
    private static readonly string[] Run = ["run", "long.yaml", "--out", "out", "--no-report", "--threads", "1"];
    private readonly Lab lab = new();

    private string Checkpoint => Path.Combine(lab.Folder, "out", "checkpoints", "run.checkpoint");

    public void Dispose() => lab.Dispose();

    [SkippableTheory]
    [InlineData("integral", 1)]
    [InlineData("stopping", 2)]
    [InlineData("nuts", 3)]
    [InlineData("tempering", 4)]
    public void A_run_killed_at_random_moments_ends_with_the_bytes_of_a_plain_one(string kind, int seed)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        var random = new Random(seed);

        // A fast machine may finish before it is caught, and is then given more work.
        string text = Enumerable.Range(0, 6).Select(doublings => LongRuns.Text(kind, 1 << doublings))
            .FirstOrDefault(text => IsCaughtTwice(text, random, seed % 2 == 0 ? "KILL" : "TERM"));
        Assert.True(text is not null, "No run left a checkpoint.");
        Assert.Matches(@"kept [\d.]+% of the work", Tool.Run(lab, [.. Run[..^1], "3"]).Expect(0).Error);
        LongRuns.AssertSameAsPlain(text, Path.Combine(lab.Folder, "out"));
        using var record = JsonDocument.Parse(File.ReadAllText(Path.Combine(lab.Folder, "out", "run.json")));
        Assert.InRange(record.RootElement.GetProperty("resumed_fraction").GetDouble(), 1e-6, 1);
        Assert.False(Directory.Exists(Path.GetDirectoryName(Checkpoint)));
    }

    [SkippableFact]
    public void A_checkpoint_serves_only_its_own_experiment_and_only_when_whole()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        lab.Write("long.yaml", LongRuns.Endless);
        using (var endless = Tool.Start(lab, Run))
        {
            Tool.Await(() => File.Exists(Checkpoint) || endless.HasExited, "a checkpoint");
            Assert.Contains("already using", Tool.Run(lab, Run).Expect(1).Error);
            Assert.Contains("running", Tool.Run(lab, "status", "out").Expect(0).Output);
            endless.Signal("TERM").Expect(130);
        }

        byte[] saved = File.ReadAllBytes(Checkpoint);
        string[] other = [.. Run, "--set", "n=1000"];
        Assert.Contains("--fresh", Tool.Run(lab, other).Expect(2).Error);
        Assert.Equal(saved, File.ReadAllBytes(Checkpoint));
        Tool.Run(lab, [.. other, "--fresh"]).Expect(0);

        saved[saved.Length / 2] ^= 1;
        Directory.CreateDirectory(Path.GetDirectoryName(Checkpoint));
        File.WriteAllBytes(Checkpoint, saved);
        Assert.Contains("run.checkpoint' is damaged", Tool.Run(lab, other).Expect(0).Error);
    }

    /// <summary>Kills a run after its first checkpoint, then signals its resumption; false if either had finished.</summary>
    private bool IsCaughtTwice(string text, Random random, string secondSignal)
    {
        lab.Write("long.yaml", text);
        using var first = Tool.Start(lab, Run);
        Tool.Await(() => File.Exists(Checkpoint) || first.HasExited, "a checkpoint");
        Thread.Sleep(random.Next(200));
        ToolResult end = first.Signal("KILL");
        Assert.True(end.Code is 0 or 137, end.Error);
        if (!File.Exists(Checkpoint))
        {
            return false;
        }

        using var second = Tool.Start(lab, Run);
        Thread.Sleep(random.Next(200, 1200));
        end = second.Signal(secondSignal);
        Assert.True(end.Code is 0 or 130 or 137 or 143, end.Error);
        return File.Exists(Checkpoint);
    }
}
