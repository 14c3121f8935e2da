using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;

namespace McRunner.Reports.Content;

/// <summary>A row beside the first method's row for the same quantity and sweep point.</summary>
/// <param name="Row">The row.</param>
/// <param name="Reduction">The ratio of variances at equal size: (SE₁² N₁) / (SE² N), over all chains and replicates.</param>
/// <param name="Seconds">The processor time of the row's cell.</param>
/// <param name="Efficiency">1 / (SE² × time), after Hammersley and Handscomb (1964).</param>
/// <param name="Gain">The efficiency over that of the first method.</param>
internal sealed record MethodComparison(ResultRow Row, double? Reduction, double? Seconds, double? Efficiency, double? Gain)
{
    public static IReadOnlyList<MethodComparison> Of(Study study)
    {
        if (study.Methods.Count < 2)
        {
            return [];
        }

        var times = study.Run.Timings.Where(time => study.Timings && time.Seconds > 0)
            .ToLookup(time => (time.Method, Study.Key(time.Parameters)), time => (double?)time.Seconds);
        var chains = study.Methods.ToDictionary(method => method, method => ChainsOfFirstPer(study, method));
        List<MethodComparison> all = [];
        foreach (var rivals in study.Means.GroupBy(row => (Study.Key(row.Parameters), row.Quantity)))
        {
            ResultRow? first = rivals.FirstOrDefault(row => row.Method == study.Methods[0]);
            double? firstSeconds = first is null ? null : times[Study.Cell(first)].FirstOrDefault();
            foreach (ResultRow row in rivals)
            {
                // Errors are divided before they are squared, as their squares may underflow.
                double? seconds = times[Study.Cell(row)].FirstOrDefault(), error = Usable(row), ratio = Usable(first) / error;
                double? sizes = first is null
                    ? null
                    : first.N * first.Replications / (row.N * row.Replications) * chains[row.Method];
                all.Add(new(
                    row, Known(ratio * ratio * sizes), seconds, Known(1 / error / error / seconds),
                    Known(ratio * ratio * firstSeconds / seconds)));
            }
        }

        return all;
    }

    /// <summary>The first method's number of chains over this one's; unknown if they differ and a formula gives either.</summary>
    private static double? ChainsOfFirstPer(Study study, string method)
    {
        string Chains(string of) => !study.RunsChains(of) ? "1"
            : Study.TextOf((study.Setting(of, "sampler") as MapNode)?.Find("chains"))
                ?? (study.TargetType == "ising" ? "1" : "4");
        (string first, string own) = (Chains(study.Methods[0]), Chains(method));
        return first == own ? 1 : (Statement.Parse(first) as Number)?.Value / (Statement.Parse(own) as Number)?.Value;
    }

    /// <summary>A method that saw no hits has not reduced any variance, however small its scatter.</summary>
    private static double? Usable(ResultRow? row) =>
        row is null || row.Findings.Any(finding => finding.Id == "few_hits") ? null : row.StdError;

    private static double? Known(double? value) => value is double.NaN ? null : value;
}
