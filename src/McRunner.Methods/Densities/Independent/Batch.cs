using System.Runtime.CompilerServices;
using McRunner.Formulas.Evaluation;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// One thread's block of candidates, of which it keeps those with a positive weight, or those that are accepted.
/// </summary>
internal sealed unsafe class Batch
{
    /// <summary>The candidates in a block, which is the unit of the streams' addresses.</summary>
    public const int Size = 1024;

    private const int SpareRow = 0, WeightRow = 1, LogWeightRow = 2, FirstSeries = 3;

    private readonly Candidates candidates;
    private readonly BlockMachine machine;
    private readonly int tile;
    private readonly ulong[] purposes;
    private readonly LaneGenerator[] generators;
    private readonly AlignedArray<double> memory;
    private readonly int[] places = new int[Size];

    public Batch(Candidates candidates)
    {
        (this.candidates, machine, tile) = (candidates, candidates.Program.NewMachine(), candidates.Program.Tile);
        purposes = [.. candidates.Proposal.Density.Variables.Select(variable => StreamKey.Hash(variable.Name)),
            StreamKey.Hash("accepted?")];
        generators = new LaneGenerator[purposes.Length];
        memory = new((FirstSeries + candidates.Rows) * Size);
    }

    /// <summary>How many candidates were made.</summary>
    public int Tried { get; private set; }

    /// <summary>How many were kept.</summary>
    public int Count { get; private set; }

    /// <summary>Each kept candidate's place among those made.</summary>
    public ReadOnlySpan<int> Places => places.AsSpan(0, Count);

    public Span<double> Weights => Stored(WeightRow);

    /// <summary>Only set where candidates are weighed.</summary>
    public Span<double> LogWeights => Stored(LogWeightRow);

    /// <summary>Room for a number for each kept candidate.</summary>
    public Span<double> Spare => Stored(SpareRow);

    public Span<double> Row(int series) => Stored(FirstSeries + series);

    /// <summary>Makes candidates, and keeps those whose log weight is within <paramref name="depth"/> of the shift.</summary>
    /// <exception cref="Core.Running.RunFailedException">A weight or an output was undefined.</exception>
    public void Weigh(in Address address, int count, double shift, double depth = 700)
    {
        Begin(address, shift);
        for (; Tried < count; Tried += Math.Min(tile, count - Tried))
        {
            int points = Run(Math.Min(tile, count - Tried)), first = Count;
            double* logWeights = machine.Output(Candidates.LogWeight), weights = machine.Output(Candidates.Weight);
            Select(logWeights, shift - depth, points);
            Gather(logWeights, LogWeightRow, first);
            Gather(weights, WeightRow, first);
            Keep(first);
        }
    }

    /// <summary>The greatest log weight in a block, of which nothing is kept.</summary>
    public double Heaviest(in Address address)
    {
        double most = double.NegativeInfinity;
        for (Begin(address, 0); Tried < Size; Tried += tile)
        {
            foreach (double logWeight in new Span<double>(machine.Output(Candidates.LogWeight), Run(tile)))
            {
                most = Math.Max(most, logWeight);
            }
        }

        return most;
    }

    /// <summary>Makes candidates until the block ends or enough are accepted, and gives those a weight of 1.</summary>
    /// <exception cref="Core.Running.RunFailedException">A weight passed the bound, or a value was undefined.</exception>
    public void Accept(in Address address, long wanted, Envelope envelope)
    {
        Begin(address, envelope.LogBound);
        double* chances = memory.Pointer + (SpareRow * Size);
        generators[^1].Uniforms(chances, Size);
        while (Tried < Size && Count < wanted)
        {
            int points = Run(tile), first = Count;
            Select(machine.Output(Candidates.Weight), chances + Tried, points, envelope);
            Count = (int)Math.Min(Count, wanted);
            Keep(first);
            Tried = Count == wanted ? places[Count - 1] + 1 : Tried + points;
        }

        Weights.Fill(1);
    }

    /// <summary>Keeps only the candidates whose weight is still positive.</summary>
    public void DropWeightless()
    {
        Span<int> kept = stackalloc int[Size];
        int count = 0;
        for (int i = 0; i < Count; i++)
        {
            (kept[count], places[count]) = (i, places[i]);
            count += Weights[i] > 0 ? 1 : 0;
        }

        for (int series = 0; series <= candidates.Rows; series++)
        {
            Span<double> row = series < candidates.Rows ? Row(series) : Weights;
            for (int i = 0; i < count; i++)
            {
                row[i] = row[kept[i]];
            }
        }

        Count = count;
    }

    private Span<double> Stored(int row) => new(memory.Pointer + (row * Size), Count);

    private void Begin(in Address address, double shift)
    {
        for (int i = 0; i < generators.Length; i++)
        {
            generators[i].Seed(address.Key.For(purposes[i]), address.Group, address.Block);
        }

        new Span<double>(machine.Input(Candidates.Shift), tile).Fill(shift);
        (Tried, Count) = (0, 0);
    }

    private int Run(int points)
    {
        foreach (Model.Variable variable in candidates.Proposal.Density.Variables)
        {
            generators[variable.Index].Uniforms(
                machine.Input(Candidates.Uniforms) + (variable.Offset * tile), points, variable.Length, tile);
        }

        machine.Run(points);
        double* weights = machine.Output(Candidates.Weight);
        return double.IsNaN(Reductions.Sum(weights, points))
            ? throw candidates.Undefined(Inputs(new Span<double>(weights, points).IndexOf(double.NaN)))
            : points;
    }

    [MethodImpl(Compile.Kernel)]
    private void Select(double* logWeights, double least, int points)
    {
        (int[] kept, int count, int start) = (places, Count, Tried);
        for (int point = 0; point < points; point++)
        {
            kept[count] = start + point;
            count += logWeights[point] > least ? 1 : 0;
        }

        Count = count;
    }

    [MethodImpl(Compile.Kernel)]
    private void Select(double* ratios, double* chances, int points, Envelope envelope)
    {
        (int[] kept, int count, int start, double most) = (places, Count, Tried, envelope.MostRatio);
        for (int point = 0; point < points; point++)
        {
            kept[count] = start + point;
            count += chances[point] < ratios[point] ? 1 : 0;
            if (ratios[point] > most)
            {
                throw envelope.Exceeded(candidates.At(Inputs(point)).Point, machine.Output(Candidates.LogWeight)[point]);
            }
        }

        Count = count;
    }

    /// <summary>Copies the series of the candidates that were selected from this tile.</summary>
    private void Keep(int first)
    {
        for (int series = 0; series < candidates.Rows; series++)
        {
            Gather(machine.Output(Candidates.Series) + (series * tile), FirstSeries + series, first);
            for (int i = double.IsFinite(Reductions.Sum(Row(series)[first..])) ? Count : first; i < Count; i++)
            {
                if (!double.IsFinite(Row(series)[i]))
                {
                    throw candidates.At(Inputs(places[i] - Tried)).Output(series);
                }
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Gather(double* values, int row, int first)
    {
        double* source = values - Tried, destination = memory.Pointer + (row * Size);
        ReadOnlySpan<int> kept = Places;
        for (int i = first; i < kept.Length; i++)
        {
            destination[i] = source[kept[i]];
        }
    }

    private double[] Inputs(int point) =>
        [.. Enumerable.Range(0, candidates.Proposal.Density.Dimension)
            .Select(i => machine.Input(Candidates.Uniforms)[(i * tile) + point])];

    /// <summary>Where a block's random numbers come from.</summary>
    internal readonly record struct Address(StreamKey Key, long Group, long Block);
}
