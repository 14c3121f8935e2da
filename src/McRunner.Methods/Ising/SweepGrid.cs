using McRunner.Core.Experiments;

namespace McRunner.Methods.Ising;

/// <summary>The cells of one method, seen as lines along their swept parameters.</summary>
internal sealed class SweepGrid(IReadOnlyList<IsingObservables> cells)
{
    public IReadOnlyList<string> Parameters { get; } = [.. cells.Take(1).SelectMany(cell => cell.Cell.Point.Keys)];

    /// <summary>A cell's swept values without one of them.</summary>
    public static Dictionary<string, double> Without(IsingObservables cell, string name) =>
        cell.Cell.Point.Where(pair => pair.Key != name).ToDictionary();

    /// <summary>Text that is the same for cells that differ only in the named parameters.</summary>
    public static string Rest(IsingObservables cell, params string[] names) =>
        string.Join(' ', cell.Cell.Point.Where(pair => !names.Contains(pair.Key)).Select(pair => Entry.Show(pair.Value)));

    /// <summary>The sets of cells that differ only in this parameter, each in its rising order.</summary>
    public IEnumerable<IsingObservables[]> Lines(string along) =>
        cells.GroupBy(cell => Rest(cell, along)).Select(line => line.OrderBy(cell => cell.Cell.Point[along]).ToArray());

    public bool Changes(string name, Func<IsingSystem, object> property) =>
        Lines(name).Any(line => line.DistinctBy(cell => property(cell.System)).Count() > 1);

    public bool ChangesGeometry(string name) => Changes(name, system => system.Geometry);

    public bool ChangesWeights(string name) => Changes(name, system => (system.Beta, system.Coupling, system.Field));
}
