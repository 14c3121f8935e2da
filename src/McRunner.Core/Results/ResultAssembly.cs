using McRunner.Core.Findings;
using McRunner.Core.Planning;
using McRunner.Core.Running;

namespace McRunner.Core.Results;

/// <summary>A finished cell: its pooled outcome, and the way to each replicate's own estimates.</summary>
internal sealed record FinishedCell(Cell Cell, CellOutcome Outcome, Tally Tally, int Offset, double Seconds)
{
    public Estimate Of(int ordinal, int quantity) =>
        Tally.Estimates[(ordinal * (Tally.Estimates.Count / Tally.Sizes.Count)) + Offset + quantity];

    public Estimate[] Replicates(int quantity) =>
        [.. Enumerable.Range(0, Tally.Sizes.Count).Select(ordinal => Of(ordinal, quantity))];
}

/// <summary>Makes the results of a finished run from its ledger.</summary>
internal sealed class ResultAssembly
{
    public ResultAssembly(Plan plan, Ledger ledger)
    {
        Plan = plan;
        Dictionary<Cell, FinishedCell> finished = plan.Simulations.SelectMany((_, index) => CellsOf(plan, ledger, index))
            .ToDictionary(one => one.Cell);
        Cells = [.. plan.Cells.Select(cell => finished[cell])];
        ResultRow[][] rows = [.. Cells.Select(RowsOf)];
        FinishedCell[][] methods = [.. Cells.GroupBy(one => one.Cell.Method).Select(group => group.ToArray())];
        Survey[] surveys =
            [.. methods.Select(cells => cells[0].Cell.Target.Strategy.Survey([.. cells.Select(one => (one.Cell, one.Outcome))]))];
        Results = new(plan.Experiment.Name, plan.Fingerprint, [.. rows.SelectMany(own => own)],
            [.. PairedDifferences.Of(plan.Experiment, methods), .. surveys.SelectMany(survey => survey.Comparisons)])
        {
            Plugins = plan.Plugins.Count > 0 ? plan.Plugins : null,
        };
        Plots = new(Versions.Plots, plan.Experiment.Confidence, plan.Experiment.Seeds,
            [.. methods.Select(cells => AccountOf(cells[0].Cell))],
            [.. Cells.Zip(rows, ChartsOf).Where(cell => cell.Charts.Count > 0)], [.. surveys.SelectMany(survey => survey.Charts)],
            [.. surveys.SelectMany(survey => survey.Curves)
                .DistinctBy(curve => (curve.Quantity, curve.Along, string.Join(',', curve.Fixed)))]);
    }

    public Plan Plan { get; }

    public IReadOnlyList<FinishedCell> Cells { get; }

    public ExperimentResults Results { get; }

    public Plots Plots { get; }

    public IReadOnlyList<CellTiming> Timings =>
        [.. Cells.Select(one => new CellTiming(one.Cell.Method, one.Cell.Point, one.Seconds))];

    /// <summary>Runs a whole plan in memory, with no checkpoints.</summary>
    public static ResultAssembly Run(Plan plan, int threads, IRunObserver? observer, CancellationToken interrupt)
    {
        var ledger = new Ledger(plan);
        new Supervisor(new(plan, ledger, Shard.Whole.Stretches(plan), threads), observer, save: null).Run(interrupt);
        return new(plan, ledger);
    }

    private static IEnumerable<FinishedCell> CellsOf(Plan plan, Ledger ledger, int simulation)
    {
        IReadOnlyList<Cell> cells = plan.Simulations[simulation].Cells;
        Tally tally = ledger.Whole(simulation) ?? throw new InvalidOperationException("A simulation is not finished.");
        for (int i = 0, offset = 0; i < cells.Count; offset += cells[i++].Quantities.Names.Count)
        {
            yield return new(cells[i], tally.Outcomes[i], tally, offset,
                TimeSpan.FromTicks(ledger.Ticks[simulation]).TotalSeconds / cells.Count);
        }
    }

    /// <summary>The user's value wins over the target's; a derived quantity's follows from those of its sources.</summary>
    private static double[] ExactValues(Quantities quantities, CellOutcome outcome)
    {
        double[] exact = [.. quantities.Exact.Select((given, i) => double.IsNaN(given) ? outcome.Quantities[i].Exact : given)];
        double[] derived = quantities.Derive(exact);
        for (int i = 0; i < derived.Length; i++)
        {
            int row = quantities.PrimaryCount + i;
            exact[row] = double.IsNaN(exact[row]) && quantities.Sources(i).All(source => !double.IsNaN(exact[source]))
                ? derived[i]
                : exact[row];
        }

        return exact;
    }

    private static ResultRow[] RowsOf(FinishedCell finished)
    {
        double[] exact = ExactValues(finished.Cell.Quantities, finished.Outcome);
        return [.. exact.Select((value, quantity) => RowOf(finished, quantity, value))];
    }

    private static ResultRow RowOf(FinishedCell finished, int quantity, double exact)
    {
        QuantityOutcome outcome = finished.Outcome.Quantities[quantity];
        var replicates = new ReplicateStatistics(finished.Replicates(quantity), exact);
        Finding?[] findings =
        [
            .. outcome.Findings, .. Inherited(finished, quantity), NotFinite.Check(outcome.Estimate),
            ReplicatesDisagree.Check(replicates), ExactMissed.Check(outcome, exact, finished.Cell.Confidence),
        ];
        return new(finished.Cell.Method, finished.Cell.Point, finished.Cell.Quantities.Names[quantity])
        {
            N = finished.Tally.Sizes.Sum(n => (double)n) / finished.Tally.Sizes.Count,
            Replications = finished.Tally.Sizes.Count,
            Estimate = Estimate.Known(outcome.Estimate.Value),
            StdError = Estimate.Known(outcome.Estimate.StdError),
            Lower = Estimate.Known(outcome.Estimate.Lower),
            Upper = Estimate.Known(outcome.Estimate.Upper),
            Exact = Estimate.Known(exact),
            Diagnostics = outcome.Diagnostics.Concat(replicates.Diagnostics())
                .ToDictionary(pair => pair.Key, pair => Estimate.Known(pair.Value)),
            Findings = [.. findings.OfType<Finding>().DistinctBy(finding => finding.Id)],
        };
    }

    /// <summary>What puts a source in doubt puts a derived quantity in doubt; each meets its own tolerance, though.</summary>
    private static IEnumerable<Finding> Inherited(FinishedCell finished, int row)
    {
        Quantities quantities = finished.Cell.Quantities;
        return from source in row < quantities.PrimaryCount ? [] : quantities.Sources(row - quantities.PrimaryCount)
               from finding in finished.Outcome.Quantities[source].Findings
               where finding.Id != StopRule.NotMetId
               let name = quantities.Names[source]
               select new Finding(finding.Id, finding.Value, finding.Threshold,
                   $"This is derived from {name}. {finding.Message}", $"Se deriva de {name}. {finding.MessageEs}");
    }

    private static CellCharts ChartsOf(FinishedCell finished, ResultRow[] rows)
    {
        Chart? replicates = finished.Cell.Illustrated ? ReplicateChart.Of(finished, rows) : null;
        return new(finished.Cell.Method, finished.Cell.Point, [.. finished.Outcome.Charts.Append(replicates).OfType<Chart>()]);
    }

    private MethodAccount AccountOf(Cell cell) => new(cell.Method, cell.Sampler.Strategy.Name, cell.Estimator.Strategy.Name,
        cell.Generator?.Name ?? "default", Plan.Simulations.First(simulation => simulation.Cells.Contains(cell)).Account);
}
