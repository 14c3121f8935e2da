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
        int replicates = plan.Experiment.ReplicateCount;
        IReadOnlyList<string> names = plan.Cells[0].Quantities.Names;
        console.Line($"{plan.Experiment.Files.ExperimentPath} is valid: {Counted(plan.Cells.Count, "cell")} of {Counted(replicates, "replicate")}.");
        console.Line($"  target {plan.Cells[0].Target.Strategy.Name}, estimating {string.Join(", ", names.Take(MostQuantities))}"
            + (names.Count > MostQuantities ? $" and {names.Count - MostQuantities} more" : ""));
        foreach (Cell cell in plan.Cells.Take(MostCells))
        {
            console.Line($"  {(cell.Label.Length > 0 ? cell.Label + ": " : "")}sampler {cell.Sampler.Strategy.Name}, "
                + $"estimator {cell.Estimator.Strategy.Name}, n {(cell.Stop is null ? "=" : "by the stopping rule, from")} {cell.N:N0}");
        }

        if (plan.Cells.Count > MostCells)
        {
            console.Line($"  and {Counted(plan.Cells.Count - MostCells, "more cell")}");
        }

        console.Line(plan.Cells.Any(cell => cell.Stop is not null)
            ? $"  work: n of at least {plan.Cells.Sum(cell => (double)cell.N) * replicates:N0} in all; the stopping rule decides"
            : $"  work: n = {plan.Cells.Sum(cell => (double)cell.N) * replicates:N0} in all, very roughly "
                + $"{ProgressDisplay.Duration(Math.Max(0.01, plan.Cost / 1e9))} on one core");
    }

    private static string Counted(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
