using McRunner.Core.Planning;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Ising.Updates;
using McRunner.Plugins;

namespace McRunner.Methods.Ising;

/// <summary>Parallel tempering: one ladder along a swept parameter for each combination of the other swept parameters.</summary>
internal sealed class TemperingSampler : IsingSampler
{
    public override string Name => "parallel_tempering";

    public override string Summary =>
        "Runs the points of a sweep together and swaps their configurations, so that cold ones can leave a valley.";

    protected override IReadOnlyList<Option> OwnOptions =>
    [
        new("over", OptionKind.Text, "The swept parameter that forms the ladder. It may set the temperature, beta, field or "
            + "coupling. By default, the only one that does."),
        new("update", OptionKind.Text, "How each rung is swept between swaps.")
        {
            Default = "metropolis",
            Choices = [.. Update.All.Select(update => update.Name)],
        },
    ];

    public override Update UpdateIn(Cell cell) => Update.All.First(update => update.Name == cell.Sampler.Settings.Text("update"));

    public override IEnumerable<IsingModel> Arrange(IReadOnlyList<IsingObservables> cells)
    {
        var grid = new SweepGrid(cells);
        if (Over(grid, cells[0].Cell.Sampler.Settings) is not { } over)
        {
            yield break;
        }

        foreach (IsingObservables[] rungs in grid.Lines(over))
        {
            Cell first = rungs[0].Cell;
            if (Fault(rungs, over) is { } fault)
            {
                first.Sampler.Settings.Refuse("over", fault);
                yield break;
            }

            IsingModel.CheckMemory(first, rungs[0].System.Geometry, rungs.Length);
            yield return new(rungs, UpdateIn(first), over);
        }
    }

    private static string? Over(SweepGrid grid, Settings settings)
    {
        string[] suitable = [.. grid.Parameters.Where(name => grid.ChangesWeights(name) && !grid.ChangesGeometry(name))];
        string? over = settings.Has("over") ? settings.Text("over").Trim() : suitable is [var only] ? only : null;
        if (over is not null && grid.Parameters.Contains(over))
        {
            return over;
        }

        settings.Refuse("over", suitable.Length == 0
            ? "'parallel_tempering' needs a ladder: sweep a parameter that sets the temperature, as in 'temperature: T' with "
                + "'sweep: {T: {from: 2, to: 3, count: 11}}', and name it under 'over'."
            : over is null ? $"Name the parameter that forms the ladder under 'over': {string.Join(" or ", suitable)}."
            : $"'over' must name a swept parameter, and '{over}' is none. {Spelling.Hint(over, suitable)}");
        return null;
    }

    private static string? Fault(IsingObservables[] rungs, string over)
    {
        IsingObservables first = rungs[0];
        return rungs.Length < 2 ? $"A ladder needs at least two values of '{over}'. Sweep more, or choose another sampler."
            : rungs.Any(rung => rung.System.Geometry != first.System.Geometry)
                ? $"'{over}' changes the lattice, so its configurations cannot be swapped. Name the parameter that sets the "
                    + "temperature, field or coupling."
            : rungs.DistinctBy(rung => (rung.Cell.N, rung.Cell.Stop, Schedule(rung.Cell))).Count() > 1
                ? $"The rungs of a ladder run in step, so n, 'stop', 'chains', 'warmup' and 'thin' cannot depend on '{over}'."
            : null;
    }
}
