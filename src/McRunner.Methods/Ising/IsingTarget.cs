using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains;
using McRunner.Methods.Ising.Exact;
using McRunner.Methods.Ising.Updates;
using McRunner.Plugins;

namespace McRunner.Methods.Ising;

internal sealed class IsingTarget : TargetType
{
    public override string Name => "ising";

    public override string Summary => "Thermal averages of the Ising model, H = −Σ J sᵢsⱼ − h Σ sᵢ, on a lattice or any graph.";

    public override IReadOnlyList<Option> Options => SystemReader.Options;

    internal override string Starter => """
        title: The Ising model near its critical point
        target:
          type: ising
          lattice: square       # or chain, triangular, cubic, {edges: bonds.csv}
          size: L               # or one length per axis, as in [32, 16]
          boundary: periodic    # or free, plus, minus
          temperature: T        # or beta
          coupling: 1           # negative for an antiferromagnet
          field: 0
        sampler: swendsen_wang  # or wolff, metropolis, glauber, {type: parallel_tempering, over: T}
        sweep:
          L: [8, 16]
          T: {from: 2, to: 2.6, count: 7}
        n: 1e5                  # measured sweeps; a tenth as many come first, as warm-up
        seed: 1

        """;

    internal override string DefaultSampler(Settings target) => Update.All[0].Name;

    internal override IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells)
    {
        List<IsingObservables> observed = [];
        foreach (Cell cell in cells)
        {
            // The sampler's options are read even if the target is faulty, so that all problems are told at once.
            ChainSampler.Schedule(cell);
            ((IsingSampler)cell.Sampler.Strategy).UpdateIn(cell);
            if (SystemReader.Read(cell) is { } system)
            {
                observed.Add(new(cell, system));
                cell.Declare([.. observed[^1].Quantities.Select(quantity => new Core.Experiments.Declaration(quantity.Name()))]);
            }
        }

        return observed.Count == 0 || observed.Count < cells.Count ? []
            : [.. ((IsingSampler)cells[0].Sampler.Strategy).Arrange(observed).Select(model => new ChainSimulation(model))];
    }

    internal override Survey Survey(IReadOnlyList<(Cell Cell, CellOutcome Outcome)> cells)
    {
        IsingObservables[] observed = [.. cells.Select(pair => new IsingObservables(pair.Cell, SystemReader.Read(pair.Cell)!))];
        Dictionary<Cell, CellOutcome> outcomes = cells.ToDictionary();
        var grid = new SweepGrid(observed);
        return new([.. BinderCrossings.Find(grid, outcomes)], [], [.. ExactCurves.Trace(grid)]);
    }
}
