using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using McRunner.Core.Results;
using McRunner.Core.Storage;
using McRunner.Tests.Support;

namespace McRunner.Tests.Chains;

/// <summary>R's <c>posterior</c> package is the reference for the rank diagnostics.</summary>
public class PosteriorTests
{
    private const int PackageMissing = 77;
    private const string Script = """
        if (!requireNamespace("posterior", quietly = TRUE)) quit(status = 77)
        for (file in commandArgs(TRUE)) {
          y <- posterior::extract_variable_matrix(posterior::as_draws_df(read.csv(file, check.names = FALSE)), "y")
          found <- c(posterior::rhat(y), posterior::ess_bulk(y), posterior::ess_tail(y), quantile(y, 0.9, type = 1))
          cat(sprintf("%.17g", found), "\n")
        }
        """;

    [SkippableFact]
    public void It_reads_the_saved_draws_and_finds_the_same_diagnostics()
    {
        (string Target, int Chains)[] cases = [("phi: 0.9, output: exp(x)", 4), ("phi: -0.5", 4), ("output: round(x)", 1),
            ("phi: 0.995", 2)];
        using var lab = new Lab();
        ResultAssembly[] runs = [.. cases.Select(one => AutoregressionTarget.Run(
            one.Target, $"n: 1000\nsampler: {{type: exact, chains: {one.Chains}}}\nsave: {{draws: 4000}}"))];
        string[] files = [.. runs.Select((run, i) => Save(run, Path.Combine(lab.Folder, $"draws{i}.csv")))];
        string[] lines = Rscript([lab.Write("check.R", Script), .. files]);
        Assert.Equal(runs.Length, lines.Length);
        foreach ((ResultAssembly run, string line) in runs.Zip(lines))
        {
            double[] theirs = [.. line.Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
            IReadOnlyDictionary<string, double?> ours = run.Results.Results[0].Diagnostics;
            Assert.Equal(theirs[0], ours["rhat"].Value, 1e-9);
            Assert.Equal(1, ours["ess"].Value / theirs[1], 1e-3);
            Assert.Equal(1, ours["ess_tail"].Value / theirs[2], 1e-3);
            Assert.Equal(theirs[3], run.Results.Results[2].Estimate.Value, 1e-12);
        }
    }

    private static string Save(ResultAssembly run, string path)
    {
        using FileStream stream = File.Create(path);
        CsvFiles.Draws(stream, run.Cells);
        return path;
    }

    private static string[] Rscript(string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo("Rscript", arguments) { RedirectStandardOutput = true });
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Skip.If(process.ExitCode == PackageMissing, "R's posterior package is not installed.");
            Assert.Equal(0, process.ExitCode);
            return output.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        }
        catch (Win32Exception)
        {
            throw new SkipException("Rscript is not installed.");
        }
    }
}
