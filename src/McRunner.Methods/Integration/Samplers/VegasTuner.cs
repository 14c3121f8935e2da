using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>
/// Moves the edges of the bins on each axis until each holds the same share of the mean squared term (Lepage 1978).
/// </summary>
internal sealed class VegasTuner(int rounds, long each, int dimensions, int bins) : Tuner(rounds, rounds * each)
{
    public const int MostBins = 128;

    /// <summary>The share of each axis's proposal that stays uniform. It bounds the weights where training saw nothing.</summary>
    private const double Defensive = 0.02;

    public override double[] Untuned { get; } = [.. Enumerable.Range(0, dimensions * (bins + 1))
        .Select(i => (double)(i % (bins + 1)) / bins)];

    public override Pass Pass(int round) => new EvenPass(round, 1, 0, each);

    public override Sink NewSink() => new Squares(dimensions, bins);

    public override double[] Tune(double[] tuning, Sink learnt)
    {
        double[] edges = [.. tuning];
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            if (Shares(((Squares)learnt).Means(dimension)) is { } shares)
            {
                Divide(tuning.AsSpan(dimension * (bins + 1), bins + 1), shares, edges.AsSpan(dimension * (bins + 1), bins + 1));
            }
        }

        return edges;
    }

    /// <summary>Lepage's smoothing and logarithmic damping, so that one large term cannot pull all the bins to itself.</summary>
    private double[]? Shares(double[] means)
    {
        double total = Reductions.Sum(means);
        double[] shares = new double[bins];
        for (int bin = 0; bin < bins && total > 0; bin++)
        {
            double smooth = (means[Math.Max(bin - 1, 0)] + (6 * means[bin]) + means[Math.Min(bin + 1, bins - 1)]) / (8 * total);
            shares[bin] = smooth > 0 ? (smooth - 1) / Real.Log(smooth) : 0;
        }

        return total > 0 ? shares : null;
    }

    /// <summary>New edges that cut the shares, each spread evenly over its old bin, into equal parts.</summary>
    private void Divide(ReadOnlySpan<double> old, double[] shares, Span<double> edges)
    {
        double total = Reductions.Sum(shares), before = 0;
        for (int bin = 0, edge = 1; bin < bins; bin++)
        {
            double width = old[bin + 1] - old[bin], mass = ((1 - Defensive) * shares[bin] / total) + (Defensive * width);
            for (; edge < bins && (double)edge / bins <= before + mass; edge++)
            {
                edges[edge] = old[bin] + (width * Math.Min(1, (((double)edge / bins) - before) / mass));
            }

            before += mass;
        }
    }

    /// <summary>For each bin of each axis, its points and the sum of their squared terms, in units of the largest term.</summary>
    private sealed unsafe class Squares(int dimensions, int bins) : Sink
    {
        private readonly double[] sums = new double[dimensions * bins], counts = new double[dimensions * bins];
        private double unit;

        public double[] Means(int dimension) =>
            [.. Enumerable.Range(dimension * bins, bins).Select(bin => sums[bin] / Math.Max(1, counts[bin]))];

        public override void Take(in Block block, Evaluator evaluator)
        {
            Reach(Math.Max(-evaluator.Tally[0].Min, evaluator.Tally[0].Max));
            var source = (VegasSource)((FormulaEvaluator)evaluator).Source;
            double* terms = evaluator.Column(0);
            double scale = unit > 1e-300 ? 1 / unit : 0;
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                ReadOnlySpan<byte> visited = source.Bins(dimension, block.Count);
                for (int point = 0; point < visited.Length; point++)
                {
                    sums[(dimension * bins) + visited[point]] += Real.Square(terms[point] * scale);
                    counts[(dimension * bins) + visited[point]]++;
                }
            }
        }

        public override void Add(Sink later)
        {
            var other = (Squares)later;
            Reach(other.unit);
            Elementwise.AddMultiple(sums, unit > 0 ? Real.Square(other.unit / unit) : 0, other.sums, 0);
            Elementwise.AddMultiple(counts, 1, other.counts, 0);
        }

        public override void Persist(Archive archive)
        {
            archive.Value(ref unit);
            archive.Values<double>(sums);
            archive.Values<double>(counts);
        }

        private void Reach(double largest)
        {
            if (largest > unit)
            {
                foreach (ref double sum in sums.AsSpan())
                {
                    sum *= Real.Square(unit / largest);
                }

                unit = largest;
            }
        }
    }
}
