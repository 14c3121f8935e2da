using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains.Findings;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Chains.Markov;

/// <summary>A finite chain. Its first series is the state, and the outputs follow.</summary>
internal sealed class MarkovModel : ChainModel
{
    private readonly IReadOnlyList<StateOutput> outputs;
    private readonly double[][] ends;
    private readonly int? start;
    private readonly StateClasses classes;

    public MarkovModel(Cell cell, ChainSchedule schedule, double[][] matrix, int? start, IReadOnlyList<StateOutput> outputs)
    {
        (Schedule, this.start, this.outputs) = (schedule, start, outputs);
        (ends, classes) = (Array.ConvertAll(matrix, Ends), new(matrix));
        Cells = [new StateObservables(cell, outputs, classes, classes.Reachable(start))];
    }

    public override IReadOnlyList<Observables> Cells { get; }

    public override ChainSchedule Schedule { get; }

    public override double StepCost => 10 + outputs.Count;

    public override Account Account => new(start + 1 is { } state
        ? new($"A Markov chain on {ends.Length} states was simulated from state {state}.",
            $"Se simuló una cadena de Markov de {ends.Length} estados desde el estado {state}.")
        : new($"A Markov chain on {ends.Length} states was simulated from a random state.",
            $"Se simuló una cadena de Markov de {ends.Length} estados desde un estado aleatorio."), []);

    public override Chain Start(Replicate replicate, int chain) =>
        new MarkovWalk(ends, outputs, start, new(Cells[0].Cell.Key(replicate).For("state").Bits(chain, 0)));

    public override Remarks Review(int cell, ChainTotals totals)
    {
        var remarks = new Remarks();
        Finding?[] findings = [Reducible.Check(classes.Closed), Periodic.Check(classes.Reachable(start).Max(classes.Period))];
        remarks.Findings.AddRange(findings.OfType<Finding>());
        return remarks;
    }

    /// <summary>
    /// A row's running sums. From its last possible state on they are infinite, so that rounding never goes beyond it.
    /// </summary>
    private static double[] Ends(double[] row)
    {
        int last = Array.FindLastIndex(row, chance => chance > 0);
        double sum = 0;
        return [.. row.Select((chance, state) => state < last ? sum += chance : double.PositiveInfinity)];
    }

    private sealed class StateObservables(Cell cell, IReadOnlyList<StateOutput> outputs, StateClasses classes, int[][] reachable)
        : Observables(cell,
            [outputs.Any(output => output.Name == "state") ? ".state" : "state", .. outputs.Select(output => output.Name)],
            [.. outputs.Select((_, row) => Statistic.Mean(row + 1))])
    {
        private readonly int[] lasting = [.. reachable.SelectMany(states => states)];

        // With several classes to end in, there is no one limit.
        private readonly Lazy<double[]?> stationary = new(() => reachable is [var only] ? classes.Stationary(only) : null);

        public override int Charted => 1;

        public override bool IsBounded(int index) => true;

        public override bool IsConstant(int index) => index == 0
            ? lasting.Length == 1
            : lasting.All(state => outputs[index - 1].Values[state] == outputs[index - 1].Values[lasting[0]]);

        public override double Exact(int row) => IsConstant(row + 1) ? outputs[row].Values[lasting[0]]
            : stationary.Value is { } shares
                ? Reductions.Dot(shares, Array.ConvertAll(lasting, state => outputs[row].Values[state]))
            : double.NaN;

        public override double[]? Curve(int index, double[] points) => index == 0 && stationary.Value is { } shares
            ? Array.ConvertAll(points, point => Array.IndexOf(lasting, (int)point - 1) is >= 0 and var place ? shares[place] : 0)
            : null;
    }
}
