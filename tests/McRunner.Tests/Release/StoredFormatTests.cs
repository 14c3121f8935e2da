using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Core.Storage;
using McRunner.Formulas.Syntax;
using McRunner.Reports;
using McRunner.Tests.Support;

namespace McRunner.Tests.Release;

/// <summary>
/// What users stored with a release must open in every later one. The fixtures of a released version never change.
/// </summary>
public class StoredFormatTests
{
    private static readonly string Version1 = Path.Combine(Lab.Root, "tests", "fixtures", "format-1");

    public static TheoryData<string> Families => [.. Directory.GetDirectories(Version1).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Families))]
    public void Results_open_whole_and_render(string family)
    {
        string folder = Path.Combine(Version1, family);
        var problems = new Problems();
        StoredRun run = ResultFiles.Read(folder, [], problems);
        Assert.Equal(File.ReadAllText(Path.Combine(folder, ResultFiles.Results)), Cli.Commands.Presenter.AsJson(run.Results));
        Assert.Contains("report.html", Report.Render(run, problems).Keys);
        Assert.False(problems.Any);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_checkpoint_resumes_to_the_stored_results(string family)
    {
        using var lab = new Lab();
        string folder = Path.Combine(Version1, family);
        Plan plan = lab.PlanFile(Path.Combine(folder, ResultFiles.Experiment));
        var file = new CheckpointFile(Path.Combine(folder, "run.checkpoint"));
        if (Recorded.Recording && !file.Exists)
        {
            file.BeginSave(new(Core.Versions.Checkpoint, Core.Versions.Numerics, plan.Fingerprint, Shard.Whole, 0.5, false),
                HalfDone(plan))();
        }

        Assert.True(file.ReadHeader().IsOf(plan.Fingerprint));
        Ledger ledger = file.Load(new(plan));
        Assert.NotEmpty(ledger.Units);
        new Supervisor(new(plan, ledger, Shard.Whole.Stretches(plan), 2), null, null).Run(default);
        Assert.Equal(Numbers(ResultFiles.ReadResults(folder)), Numbers(new ResultAssembly(plan, ledger).Results));
    }

    private static IEnumerable<(double?, double?)> Numbers(ExperimentResults results) =>
        results.Results.Select(row => (row.Estimate, row.StdError));

    /// <summary>Every simulation with its first leaf finished and its second one step along.</summary>
    private static Ledger HalfDone(Plan plan)
    {
        var ledger = new Ledger(plan);
        for (int simulation = 0; simulation < plan.Simulations.Count; simulation++)
        {
            Work first = ledger.Begin(simulation, 0), second = ledger.Begin(simulation, 1);
            while (!first.Advance(Crew.Alone))
            {
            }

            second.Advance(Crew.Alone);
            ledger.Add(simulation, 0, first);
            ledger.Units.Add(new(new(simulation, 1, 2), second));
        }

        return ledger;
    }
}
