using System.Text;
using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Storage;

/// <summary>What a results folder holds besides its reports: how each file is made, and how it is read back.</summary>
internal static class ResultFiles
{
    public const string Results = "results.json", Summary = "summary.csv", Replicates = "replicates.csv", Draws = "draws.csv";
    public const string Plots = "plots.json", Run = "run.json", Experiment = "experiment.yaml";

    /// <summary>The experiment as it is run, named, with its paths pointing to the copies.</summary>
    public static string TextOf(Experiment experiment)
    {
        MapNode root = experiment.Root.Without("name").Without("format");
        (ScalarNode, Node) Pair(string key, string value) => (new(key, root.Where), new ScalarNode(value, root.Where));
        return YamlWriter.Write(
            new(root.Where, [Pair("format", $"{Versions.Experiment}"), Pair("name", experiment.Name), .. root.Pairs]),
            experiment.Files.CopiedPaths);
    }

    /// <summary>The experiment with its data and templates: all that is needed to run it elsewhere.</summary>
    public static IEnumerable<OutputFile> Bundle(Experiment experiment) =>
        experiment.Files.Copies.Select(OutputFile.Of)
            .Append(OutputFile.Of(new(Experiment, Encoding.UTF8.GetBytes(TextOf(experiment)))));

    /// <summary><c>results.json</c> comes last, so that it is new only once the rest are.</summary>
    public static IEnumerable<OutputFile> Of(ResultAssembly assembly, RunRecord run)
    {
        OutputFile[] draws = assembly.Cells.Any(cell => cell.Outcome.Draws is not null)
            ? [new(Draws, stream => CsvFiles.Draws(stream, assembly.Cells))]
            : [];
        return
        [
            .. Bundle(assembly.Plan.Experiment),
            .. draws,
            new(Summary, stream => CsvFiles.Summary(stream, assembly.Results)),
            new(Replicates, stream => CsvFiles.Replicates(stream, assembly)),
            new(Plots, stream => Json.Write(stream, assembly.Plots, CompactJson.Default.Plots, indented: false)),
            new(Run, stream => Json.Write(stream, run, CompactJson.Default.RunRecord)),
            new(Results, stream => Json.Write(stream, assembly.Results, CompactJson.Default.ExperimentResults)),
        ];
    }

    /// <summary>The run as <see cref="Read"/> would give it, so that a report is the same whenever it is made.</summary>
    public static StoredRun Stored(ResultAssembly assembly)
    {
        string text = TextOf(assembly.Plan.Experiment);
        var root = (MapNode)YamlReader.Read(text, Experiment, new())!;
        return new(assembly.Results, assembly.Plots, root, text, assembly.Plan.Experiment.Report, assembly.Timings);
    }

    public static ExperimentResults ReadResults(string folder)
    {
        string path = Path.Combine(folder, Results);
        ExperimentResults results = Json.TryRead(path, CompactJson.Default.ExperimentResults) ?? throw Unreadable(path);
        return results.Format > Versions.Results ? throw Newer(path) : results.Results is { Count: > 0 }
            ? results
            : throw Unreadable(path);
    }

    /// <summary>Reads a folder without planning it, so a report needs neither the plugins nor the data.</summary>
    public static StoredRun? Read(string folder, IReadOnlyList<string> overrides, Problems problems)
    {
        ExperimentResults results = ReadResults(folder);
        string plotsPath = Path.Combine(folder, Plots), path = Path.Combine(folder, Experiment);
        Plots plots = Json.TryRead(plotsPath, CompactJson.Default.Plots) ?? throw Unreadable(plotsPath);
        if (plots.Format > Versions.Plots)
        {
            throw Newer(plotsPath);
        }

        if (Experiments.Experiment.ReadTree(path, overrides, problems) is not { } root)
        {
            return null;
        }

        var top = new McRunner.Plugins.Settings(new(root, "the experiment", new Scope(new(), problems)), Keys.Top);
        ReportOptions options = ReportOptions.Read(top["report"], new(path, root, problems));
        return problems.Any ? null : new(results, plots, root, TextFile.Decode(File.ReadAllBytes(path)), options,
            Json.TryRead(Path.Combine(folder, Run), CompactJson.Default.RunRecord)?.Timings ?? []);
    }

    private static FolderException Newer(string path) =>
        new($"'{path}' comes from a later release of McRunner. Upgrade to read it.");

    private static FolderException Unreadable(string path) => new(File.Exists(path)
        ? $"'{path}' is damaged, or comes from a later release. Restore it, or run the experiment again."
        : $"'{path}' does not exist. Name a folder that 'mcrunner run' or 'mcrunner merge' has finished.");
}
