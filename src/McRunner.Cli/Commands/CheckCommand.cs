using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core.Planning;

namespace McRunner.Cli.Commands;

internal static class CheckCommand
{
    private const int MostCells = 40, MostQuantities = 8;

    public static Command Define(UserConsole console) => Invocation.Bind(
        new("check", "Validate experiments without sampling, and print their cells and the amount of work.")
        {
            Options.Files, Options.Seed, Options.Set, Options.Plugin,
        },
        console, Execute);

    private static int Execute(Invocation invocation)
    {
        if (Preparation.Plans(invocation, invocation.Get(Options.Files), reports: true) is not { } plans)
        {
            return invocation.Refuse();
        }

        Array.ForEach(plans, plan => Describe(plan, invocation.Console));
        return ExitCode.Done;
    }

    private static void Describe(Plan plan, UserConsole console)
    {
        string file = plan.Experiment.Files.ExperimentPath;
        console.Line(
            $"{file} is valid: {Counted(plan.Cells.Count, "cell")} of {Counted(plan.Experiment.ReplicateCount, "replicate")}.");
        console.Line($"  {Target(plan.Cells[0])}");
        foreach (Cell cell in plan.Cells.Take(MostCells))
        {
            console.Line($"  {(cell.Label.Length > 0 ? cell.Label + ": " : "")}{Method(cell)}");
        }

        if (plan.Cells.Count > MostCells)
        {
            console.Line($"  and {Counted(plan.Cells.Count - MostCells, "more cell")}");
        }

        console.Line($"  work: {Work(plan)}");
    }

    private static string Target(Cell cell)
    {
        IReadOnlyList<string> names = cell.Quantities.Names;
        string more = names.Count > MostQuantities ? $" and {names.Count - MostQuantities} more" : "";
        return $"target {cell.Target.Strategy.Name}, estimating {string.Join(", ", names.Take(MostQuantities))}{more}";
    }

    private static string Method(Cell cell)
    {
        string size = cell.Stop is null ? $"n = {cell.N:N0}" : $"n by the stopping rule, from {cell.N:N0}";
        return $"sampler {cell.Sampler.Strategy.Name}, estimator {cell.Estimator.Strategy.Name}, {size}";
    }

    private static string Work(Plan plan)
    {
        double total = plan.Cells.Sum(cell => (double)cell.N) * plan.Experiment.ReplicateCount;
        return plan.Cells.Any(cell => cell.Stop is not null)
            ? $"n of at least {total:N0} in all; the stopping rule decides"
            : $"n = {total:N0} in all, very roughly {ProgressDisplay.Duration(Math.Max(0.01, plan.Cost / 1e9))} on one core";
    }

    private static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
