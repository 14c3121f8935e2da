using System.Runtime.CompilerServices;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Densities.Findings;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// What any number of weighted draws add up to. An accepted draw has weight 1. A resampled draw has its number of copies times
/// the mean weight of a copy, so the same sums give the error of resampling too, and replicates pool by their total weight.
/// </summary>
internal sealed class DrawEvidence : Evidence
{
    private const int Slots = QuantityOutcome.Slots;

    private readonly DrawSimulation simulation;
    private Moments weights;
    private double tried, total, squares, touching;

    public DrawEvidence(DrawSimulation simulation)
    {
        this.simulation = simulation;
        bool weighted = simulation.IsWeighted;
        WeightTail = weighted ? simulation.NewTail() : null;
        Outputs = [.. simulation.Pilot.Centres.Select((centre, output) =>
            new OutputSums(centre, weighted || !simulation.Observables.IsBounded(output) ? simulation.NewTail() : null))];
        Quantiles = [.. simulation.Quantiles.Zip(simulation.Pilot.Foci, (row, focus) =>
            new WeightedCdf(row.Probability, focus.Centre, focus.Scale))];
        Products = new double[simulation.Pairs.Length];
        Parts = new double[simulation.Cell.Paired ? (Outputs.Length + 3) * Slots : 0];
    }

    /// <summary>The number of candidates, also those of no weight.</summary>
    public double Tried => tried;

    /// <summary>Of the candidates' positive weights, before any resampling.</summary>
    public ref readonly Moments Weights => ref weights;

    public TailSample? WeightTail { get; }

    /// <summary>Σw and Σw² over the draws.</summary>
    public (double Total, double Squares) Drawn => (total, squares);

    /// <summary>The share of the weight that lies within rounding of a bound.</summary>
    public double ShareAtBounds => touching / total;

    public OutputSums[] Outputs { get; }

    public WeightedCdf[] Quantiles { get; }

    /// <summary>Σ w² dᵢ dⱼ for each of the simulation's pairs of outputs.</summary>
    public double[] Products { get; }

    /// <summary>
    /// For paired differences, by slot: the candidates, their weight, the weight of the draws, and each output's terms.
    /// </summary>
    public double[] Parts { get; }

    /// <summary>The first draws of the first replicate, each with its series and then its weight.</summary>
    public List<double> Record { get; } = [];

    /// <summary>The greatest excess over its tolerance that each quantity had when a replicate reached <c>max_n</c>.</summary>
    public double[] Unmet { get; set; } = [];

    /// <summary>Takes in a block's weights.</summary>
    public void AddCandidates(Batch batch)
    {
        tried += batch.Tried;
        weights.Add(Moments.Of(batch.Weights));
        WeightTail?.Add(batch.Weights);
        for (int place = 0; place < batch.Tried && Parts.Length > 0; place++)
        {
            Parts[place % Slots]++;
        }

        AddParts(1, batch, batch.Weights);
    }

    /// <summary>Takes in a block's draws, and spoils its rows.</summary>
    public void AddDraws(Batch batch)
    {
        total += Reductions.Sum(batch.Weights);
        squares += Reductions.Dot(batch.Weights, batch.Weights);
        AddParts(2, batch, batch.Weights);
        foreach ((int series, double bound) in simulation.Observables.Edges)
        {
            touching += Touching(batch.Row(series), batch.Weights, bound);
        }

        for (int row = 0; row < Quantiles.Length; row++)
        {
            Quantiles[row].Add(batch.Row(simulation.Quantiles[row].Output), batch.Weights);
        }

        for (int output = 0; output < Outputs.Length && batch.Count > 0; output++)
        {
            Outputs[output].Add(batch.Row(output), batch.Weights, batch.Spare);
            AddParts(3 + output, batch, batch.Row(output));
        }

        for (int pair = 0; pair < Products.Length; pair++)
        {
            Products[pair] += Reductions.Dot(batch.Row(simulation.Pairs[pair].First), batch.Row(simulation.Pairs[pair].Second));
        }
    }

    /// <summary>Records a draw of the block, unless the record is full.</summary>
    public void Note(Batch batch, int draw, double weight)
    {
        if (Record.Count < simulation.RecordLength)
        {
            for (int series = 0; series < simulation.Candidates.Rows; series++)
            {
                Record.Add(batch.Row(series)[draw]);
            }

            Record.Add(weight);
        }
    }

    public override void Pool(Evidence later)
    {
        var other = (DrawEvidence)later;
        (tried, total, squares) = (tried + other.tried, total + other.total, squares + other.squares);
        touching += other.touching;
        weights.Add(other.weights);
        WeightTail?.Add(other.WeightTail!);
        for (int output = 0; output < Outputs.Length; output++)
        {
            Outputs[output].Add(other.Outputs[output]);
        }

        for (int row = 0; row < Quantiles.Length; row++)
        {
            Quantiles[row].Add(other.Quantiles[row]);
        }

        AddTo(Products, other.Products);
        AddTo(Parts, other.Parts);
        Record.AddRange(other.Record.Take((int)Math.Min(simulation.RecordLength - Record.Count, int.MaxValue)));
        Unmet = Unmet.Length == 0 ? other.Unmet : other.Unmet.Length == 0 ? Unmet : [.. Unmet.Zip(other.Unmet, Math.Max)];
    }

    public override void Persist(Archive archive)
    {
        (tried, total, squares) = (archive.Pass(tried), archive.Pass(total), archive.Pass(squares));
        archive.Value(ref touching);
        archive.Value(ref weights);
        WeightTail?.Persist(archive);
        archive.Each([.. Outputs, .. Quantiles]);
        archive.Values<double>(Products);
        archive.Values<double>(Parts);
        archive.List(Record);
        double[] unmet = Unmet;
        archive.Array(ref unmet);
        Unmet = unmet;
    }

    [MethodImpl(Compile.Kernel)]
    private static double Touching(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double bound)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (MassAtBound.Touches(values[i], bound))
            {
                sum += weights[i];
            }
        }

        return sum;
    }

    private static void AddTo(double[] sums, double[] more)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += more[i];
        }
    }

    private void AddParts(int part, Batch batch, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length && Parts.Length > 0; i++)
        {
            Parts[(part * Slots) + (batch.Places[i] % Slots)] += values[i];
        }
    }
}
