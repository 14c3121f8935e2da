using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Metropolis;

/// <summary>
/// Metropolis–Hastings on one integer, which moves from its i-th value to its j-th with chance qᵢⱼ min(1, pⱼqⱼᵢ / pᵢqᵢⱼ).
/// </summary>
internal sealed class MatrixModel(Space space, double first, double[][] chances, double[] logMasses) : AcceptanceModel(space)
{
    private readonly double[][] logChances = [.. chances.Select(row => Array.ConvertAll(row, Real.Log))];

    public override double StepCost => 20 + chances.Length;

    public override Account Account =>
        HastingsSampler.Account(new("proposals from the given matrix", "propuestas tomadas de la matriz dada"));

    public static MatrixModel? Read(Density density, Entry matrix)
    {
        if (density is not { Variables: [{ IsInteger: true, Length: 1 } variable], Plain.Rooms: [var room] }
            || (room.Upper - room.Lower + 1).Constants![0] is var states && states != matrix.Items.Count)
        {
            matrix.Refuse("'proposal_matrix' needs a target with one integer variable, and one row for each of its values. "
                + $"It has {matrix.Items.Count} rows. Make them agree, or use 'proposal'.");
            return null;
        }

        double[]?[] rows = [.. matrix.Items.Select(row => ReadRow(row, matrix.Items.Count))];
        if (rows.Contains(null))
        {
            return null;
        }

        var space = Space.Natural(density);
        var evaluator = new Evaluator(space);
        double first = room.Lower.Constants![0];
        double[] logMasses = [.. rows.Select((_, i) => evaluator.Raw([first + i]))];
        if (Unreachable(rows!, logMasses) is { } lost)
        {
            matrix.Refuse($"With these proposals a chain cannot pass between {variable.Name} = {Entry.Show(first + lost)} and "
                + "all other values of positive density. A move is only accepted if the move back can be proposed too: give "
                + "both a chance.");
        }

        return new(space, first, rows!, logMasses);
    }

    protected override IWalk Walk(double[] start, RandomSource random) => new Jumps(this, start, random);

    private static double[]? ReadRow(Entry entry, int states)
    {
        if (entry.Numbers() is not { } row)
        {
            return null;
        }

        double sum = Reductions.Sum(row);
        if (row.Length == states && row.Min() >= 0 && Math.Abs(sum - 1) < 1e-6)
        {
            return Array.ConvertAll(row, chance => chance / sum);
        }

        entry.Refuse($"A row of 'proposal_matrix' needs {states} chances, none negative, that add up to 1. "
            + $"This has {row.Length}, which add up to {Phrase.Number(sum)}.");
        return null;
    }

    private static int? Unreachable(double[][] chances, double[] logMasses)
    {
        List<int> left = [.. Enumerable.Range(0, chances.Length).Where(i => double.IsFinite(logMasses[i]))];
        Stack<int> reached = new(left.Take(1));
        while (reached.TryPop(out int from))
        {
            bool Joined(int to) => to == from || (chances[from][to] > 0 && chances[to][from] > 0);
            left.FindAll(to => to != from && Joined(to)).ForEach(reached.Push);
            left.RemoveAll(Joined);
        }

        return left.Count > 0 ? left[0] : null;
    }

    private double Move(double value, RandomSource random, Span<double> counts)
    {
        int from = (int)(value - first), to = 0;
        double[] row = chances[from];
        for (double left = random.Uniform() - row[0]; left >= 0 && to < row.Length - 1;)
        {
            left -= row[++to];
        }

        return !(logMasses[to] < double.PositiveInfinity) ? throw Space.Undefined([first + to])
            : Accepts(logMasses[to] - logMasses[from] + logChances[to][from] - logChances[from][to], random, counts) ? first + to
            : value;
    }

    private sealed class Jumps(MatrixModel model, double[] position, RandomSource random) : IWalk
    {
        public ReadOnlySpan<double> Position => position;

        public void Warm() => Step([]);

        public void Step(Span<double> counts) => position[0] = model.Move(position[0], random, counts);

        public void Persist(Archive archive) => archive.Values<double>(position);
    }
}
