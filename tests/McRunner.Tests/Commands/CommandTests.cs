using System.Text.Json;
using McRunner.Tests.Support;

namespace McRunner.Tests.Commands;

public sealed class CommandTests : IDisposable
{
    private const string Experiment = """
        data: y.csv
        target:
          type: integral
          over: {x: [0, 1]}
          integrand: {"=area": sum(y) * x}
        n: 1000
        replications: 3
        """;

    private readonly Lab lab = new();

    public CommandTests()
    {
        lab.Write("in/y.csv", "y\n1\n3\n");
        lab.Write("in/area.yaml", Experiment);
    }

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_rerun_changes_only_run_json_and_spares_the_users_files()
    {
        lab.Write("reports/area/figures/mine.png", "mine");
        lab.Write("reports/area/report.md", "my notes");
        ToolResult first = Tool.Run(lab, "run", "in/area.yaml").Expect(0);
        Assert.Contains("report.html", first.Output);
        Assert.Contains("report.md.1.bak", first.Error);
        Dictionary<string, string> before = Contents("reports/area");
        Assert.Equal("", Tool.Run(lab, "run", "in/area.yaml", "--threads", "3", "--quiet").Expect(0).Output);
        Assert.Equal(["run.json"],
            Contents("reports/area").Where(file => before[file.Key] != file.Value).Select(file => file.Key));
        Assert.StartsWith("method,quantity,seed,replicate,n,estimate,std_error,lower,upper\ndefault,'=area,1,1,1000,",
            before["replicates.csv"]);

        Tool.Run(lab, "run", "in/area.yaml", "--no-report").Expect(0);
        Dictionary<string, string> after = Contents("reports/area");
        Assert.DoesNotContain("report.html", after.Keys);
        Assert.Equal(("mine", "my notes"), (after[Path.Combine("figures", "mine.png")], after["report.md.1.bak"]));

        Tool.Run(lab, "report", "reports/area").Expect(0);
        Assert.Equal(before["report.html"], Contents("reports/area")["report.html"]);
    }

    [Fact]
    public void A_failed_run_leaves_the_earlier_results_whole()
    {
        Tool.Run(lab, "run", "in/area.yaml", "--out", "out", "--no-report").Expect(0);
        Dictionary<string, string> before = Contents("out");
        Assert.Contains("seed 1",
            Tool.Run(lab, "run", "in/area.yaml", "--out", "out", "--set", "target.integrand=log(-x)").Expect(1).Error);
        Assert.Equal(before, Contents("out"));

        // A file in the place of the staging folder fails the writing as a full disk would.
        lab.Write("out/.mcrunner/staging", "");
        Assert.Contains("could not be",
            Tool.Run(lab, "run", "in/area.yaml", "--out", "out", "--seed", "2", "--no-report").Expect(1).Error);
        Assert.Equal(before["results.json"], Contents("out")["results.json"]);
    }

    [SkippableFact]
    public void A_place_without_room_gets_a_message_and_keeps_the_earlier_results()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs ulimit and /dev/full.");
        ToolResult Shell(string before, string after) => Tool.Call(lab.Folder, "sh",
            ["-c", $"{before} dotnet \"$0\" run in/area.yaml --out out {after}", Tool.Program],
            new Dictionary<string, string> { ["DOTNET_EnableWriteXorExecute"] = "0" });
        Shell("", "--no-report").Expect(0);
        Dictionary<string, string> before = Contents("out");
        Assert.Contains("ulimit -f", Shell("ulimit -f 8;", "--no-report --set replications=500").Expect(1).Error);
        Directory.CreateDirectory(Path.Combine(lab.Folder, "out", "report.md"));
        Assert.Contains("in the way", Shell("", "--seed 2").Expect(1).Error);
        Assert.All(before, file => Assert.Equal(file.Value, Contents("out")[file.Key]));
        Shell("", "--set n=0 2>/dev/full").Expect(2);
    }

    [Fact]
    public void Verify_works_on_a_moved_folder_and_names_the_first_difference()
    {
        Tool.Run(lab, "run", "in/area.yaml", "--out", "out", "--no-report").Expect(0);
        Directory.Delete(Path.Combine(lab.Folder, "in"), recursive: true);
        Directory.Move(Path.Combine(lab.Folder, "out"), Path.Combine(lab.Folder, "moved"));
        Assert.Contains("bit for bit", Tool.Run(lab, "verify", "moved").Expect(0).Output);

        Change("moved/summary.csv", ",1000,3,", ",1000,4,");
        Assert.Contains("summary.csv, line 2: replications", Tool.Run(lab, "verify", "moved").Expect(3).Error);

        Change("moved/replicates.csv", ",1,2,1000,", ",1,2,1001,");
        Tool.Run(lab, "verify", "moved", "--replicate", "3").Expect(0);
        Assert.Contains("replicate 2: n is stored as 1001", Tool.Run(lab, "verify", "moved", "--replicate", "2").Expect(3).Error);

        Change("moved/results.json", "\"numerics\": 1", "\"numerics\": 0");
        Assert.Contains("statistically", Tool.Run(lab, "verify", "moved").Expect(0).Error);
        Change("moved/results.json", "\"estimate\": ", "\"estimate\": 1");
        Assert.Contains("standard errors", Tool.Run(lab, "verify", "moved").Expect(3).Error);

        Change("moved/data/y.csv", "3", "4");
        Assert.Contains("fingerprint", Tool.Run(lab, "verify", "moved").Expect(3).Error);
    }

    [Fact]
    public void Merge_names_what_is_missing_and_then_gives_the_bytes_of_a_plain_run()
    {
        ToolResult Shard(string which, params string[] more) =>
            Tool.Run(lab, ["run", "in/area.yaml", "--out", "split", "--shard", which, .. more]);
        Shard("4/4").Expect(0);
        Shard("1/4").Expect(0);
        Assert.Contains("--fresh", Shard("2/4", "--seed", "2").Expect(2).Error);
        Assert.Contains("in 4 shards", Shard("2/5").Expect(2).Error);
        Assert.Contains("2 of 4 shards finished", Tool.Run(lab, "status", "split").Expect(0).Output);

        lab.Write("split/checkpoints/shard-4-of-4.checkpoint", "torn");
        string complaint = Tool.Run(lab, "merge", "split").Expect(1).Error;
        Assert.Contains("shards 2, 3 of 4: missing", complaint);
        Assert.Contains("shard 4 of 4: damaged", complaint);

        Assert.Contains("damaged", Shard("4/4").Expect(0).Error);
        Shard("2/4").Expect(0);
        Shard("3/4").Expect(0);
        Tool.Run(lab, "merge", "split").Expect(0);
        Tool.Run(lab, "run", "in/area.yaml", "--out", "plain").Expect(0);
        Assert.Equal(Contents("plain").Where(file => file.Key != "run.json"),
            Contents("split").Where(file => file.Key != "run.json"));
    }

    [Fact]
    public void Several_files_get_an_index_and_strict_notices_a_finding()
    {
        lab.Write("in/wrong.yaml", Experiment.Replace("n: 1000", "  exact: 7\nn: 1000"));
        ToolResult result = Tool.Run(lab, "run", "in/area.yaml", "in/wrong.yaml", "--out", "all", "--strict", "--json").Expect(3);
        Assert.Contains("exact_missed", result.Error);
        Assert.Equal(["area", "wrong"],
            JsonDocument.Parse(result.Output).RootElement.EnumerateArray().Select(one => one.GetProperty("name").GetString()));
        Assert.Contains("wrong/report.html", File.ReadAllText(Path.Combine(lab.Folder, "all", "index.html")));
    }

    [Theory]
    [InlineData("rn in/area.yaml", "Did you mean 'run'?")]
    [InlineData("run in/area.yaml --thread 2", "'--threads'")]
    [InlineData("run in/area.yml", "Did you mean 'area.yaml'?")]
    [InlineData("run in/area.yaml --shard 0/2", "from 1 to K")]
    [InlineData("run in/area.yaml --set n", "as in --set n=1e6")]
    [InlineData("run in/area.yaml --plugin in/y.csv", "not a .NET assembly")]
    [InlineData("check in/area.yaml --set sampler=\u001b[2Jsobel", "--set:1:")]
    [InlineData("run in/area.yaml --out in/y.csv", "is a file")]
    [InlineData("report in", "does not exist")]
    [InlineData("list sobel", "'sobol'")]
    public void Bad_usage_exits_with_2_and_a_remedy(string line, string remedy)
    {
        string error = Tool.Run(lab, line.Split(' ')).Expect(2).Error;
        Assert.Contains(remedy, error);
        Assert.DoesNotContain('\u001b', error);
    }

    private void Change(string name, string from, string to)
    {
        string text = File.ReadAllText(Path.Combine(lab.Folder, name));
        Assert.Contains(from, text);
        lab.Write(name, text.Replace(from, to));
    }

    private Dictionary<string, string> Contents(string name) =>
        Directory.GetFiles(Path.Combine(lab.Folder, name), "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .ToDictionary(path => Path.GetRelativePath(Path.Combine(lab.Folder, name), path), File.ReadAllText);
}
