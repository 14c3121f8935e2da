using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Core.Storage;
using McRunner.Formulas.Syntax;
using McRunner.Numerics.Storage;
using McRunner.Plugins;

namespace McRunner.Tests.Support;

/// <summary>A scratch folder in which experiments are written and run in process.</summary>
internal sealed class Lab : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("mcrunner-test-").FullName;

    public Registry Registry { get; } = BuiltIn.Registry();

    /// <summary>The repository's root.</summary>
    public static string Root { get; } = FindRoot();

    public static ExperimentResults Run(string yaml, params string[] overrides) => Stored(yaml, overrides).Results;

    /// <summary>The only row.</summary>
    public static ResultRow Row(string yaml, params string[] overrides) => Assert.Single(Run(yaml, overrides).Results);

    public static StoredRun Stored(string yaml, params string[] overrides)
    {
        using var lab = new Lab();
        return ResultFiles.Stored(Finish(lab.Plan(yaml, overrides)));
    }

    /// <summary>The problems of an experiment that must be refused, a line each: <c>test.yaml:LINE:COLUMN: message</c>.</summary>
    public static string Refusal(string yaml, params string[] overrides)
    {
        using var lab = new Lab();
        return lab.Problems(yaml, overrides);
    }

    /// <summary>The located message of a run that must fail.</summary>
    public static string Failure(string yaml, params string[] overrides)
    {
        var failure = Assert.Throws<RunFailedException>(() => Run(yaml, overrides));
        return $"{Path.GetFileName(failure.Where.File)}:{failure.Where.Line}:{failure.Where.Column}: {failure.Message}";
    }

    public static ResultAssembly Finish(Plan plan, int threads = 2) => ResultAssembly.Run(plan, threads, null, default);

    /// <summary>Runs on one thread, and after every step goes on from a checkpoint loaded into a new plan.</summary>
    public static ResultAssembly FinishThroughCheckpoints(Func<Plan> makePlan)
    {
        Plan plan = makePlan();
        var ledger = new Ledger(plan);
        for (int simulation = 0; simulation < plan.Simulations.Count; simulation++)
        {
            Work previous = null;
            for (long leaf = 0; leaf < (long)plan.Simulations[simulation].Pieces * plan.Experiment.ReplicateCount; leaf++)
            {
                Work work = ledger.Begin(simulation, leaf);
                if (plan.Simulations[simulation].Sequential && ledger.ReplicateOf(simulation, leaf).Index > 0)
                {
                    work.Follow(previous);
                }

                for (bool done = false; !done;)
                {
                    done = work.Advance(Crew.Alone);
                    plan = leaf < 3 ? makePlan() : plan;
                    ledger = Archive.Copy(ledger, new Ledger(plan));
                    work = Archive.Copy(work, ledger.Begin(simulation, leaf));
                }

                previous = Archive.Copy(work, ledger.Begin(simulation, leaf));
                ledger.Add(simulation, leaf, work);
            }
        }

        return new(plan, Archive.Copy(ledger, new Ledger(plan)));
    }

    /// <summary>The text of results.json, replicates.csv and plots.json, which must never vary.</summary>
    public static string Bits(ResultAssembly assembly)
    {
        using var stream = new MemoryStream();
        Core.Storage.Json.Write(stream, assembly.Results, CompactJson.Default.ExperimentResults);
        CsvFiles.Replicates(stream, assembly);
        Core.Storage.Json.Write(stream, assembly.Plots, CompactJson.Default.Plots, indented: false);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }

    public string Write(string name, string text)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    public Plan Plan(string yaml, params string[] overrides) => PlanFile(Write("test.yaml", yaml), overrides);

    public Plan PlanFile(string path, params string[] overrides)
    {
        var problems = new Problems();
        Plan plan = Planner.Make(path, overrides, Registry, problems);
        Assert.True(plan is not null, Describe(problems));
        return plan;
    }

    public string Problems(string yaml, params string[] overrides)
    {
        var problems = new Problems();
        Assert.Null(Planner.Make(Write("test.yaml", yaml), overrides, Registry, problems));
        return Describe(problems);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string Describe(Problems problems) => string.Join('\n', problems.All.Select(problem =>
        $"{Path.GetFileName(problem.Where.File)}:{problem.Where.Line}:{problem.Where.Column}: {problem.Message}"));

    private static string FindRoot()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "McRunner.sln")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}
