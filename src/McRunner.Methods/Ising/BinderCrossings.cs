using McRunner.Core.Planning;
using McRunner.Core.Results;

namespace McRunner.Methods.Ising;

/// <summary>Where the Binder cumulants of successive sizes cross, which tends to the critical point (Binder 1981).</summary>
internal static class BinderCrossings
{
    public static IEnumerable<Comparison> Find(SweepGrid grid, IReadOnlyDictionary<Cell, CellOutcome> outcomes)
    {
        string? along = grid.Parameters.Where(name => grid.ChangesWeights(name) && !grid.ChangesGeometry(name))
            .OrderByDescending(name => grid.Changes(name, system => system.Beta)).FirstOrDefault();
        if (along is null || grid.Parameters.FirstOrDefault(grid.ChangesGeometry) is not { } size)
        {
            yield break;
        }

        QuantityOutcome[] Curve(IsingObservables[] line) =>
            [.. line.Select(cell => outcomes[cell.Cell].Quantities[(int)Quantity.Binder])];
        ComparisonSide Side(IsingObservables[] line) => new(line[0].Cell.Method, SweepGrid.Without(line[0], along));
        foreach (var family in grid.Lines(along).GroupBy(line => SweepGrid.Rest(line[0], along, size)))
        {
            IsingObservables[][] lines = [.. family.OrderBy(line => line[0].System.Geometry.Sites)];
            foreach ((IsingObservables[] small, IsingObservables[] large) in lines.Zip(lines.Skip(1)))
            {
                Cell first = small[0].Cell;
                double[] x = [.. small.Select(cell => cell.Cell.Point[along])];
                if (small.Zip(large).All(pair => pair.First.System.HasSameWeights(pair.Second.System))
                    && new Crossing(x, Curve(small), Curve(large), first.Paired).Locate(first.Confidence) is { } crossing)
                {
                    yield return new("binder_crossing", Quantity.Binder.Name(), Side(small), Side(large), crossing);
                }
            }
        }
    }
}
