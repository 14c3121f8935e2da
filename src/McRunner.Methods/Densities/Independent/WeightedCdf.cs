using System.Runtime.CompilerServices;
using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// The weighted distribution function of one output, in fixed memory, for one quantile. A bin is at most a sixteenth as wide as
/// the scale plus its distance from the centre, so the bins are far finer than the error wherever the quantile is likely to be.
/// Each knows its least and greatest value, which makes it exact for a discrete output. Pooling adds bin to bin.
/// </summary>
internal sealed class WeightedCdf(double probability, double centre, double scale) : IPersistent
{
    public const int Bytes = 2 * Side * 32;
    private const int FineBits = 4, Octaves = 32, Side = Octaves << FineBits;

    private readonly Bin[] bins = new Bin[2 * Side];

    [MethodImpl(Compile.Kernel)]
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        (double middle, double inverse, long one) = (centre, 1 / scale, BitConverter.DoubleToInt64Bits(1));
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i], weight = weights[i], distance = (value - middle) * inverse;
            long away = Math.Min((BitConverter.DoubleToInt64Bits(1 + Math.Abs(distance)) - one) >> (52 - FineBits), Side - 1);
            bins[Side + (away ^ (BitConverter.DoubleToInt64Bits(distance + 0.0) >> 63))].Add(
                new(weight, weight * weight, value, value));
        }
    }

    public void Add(WeightedCdf other)
    {
        for (int i = 0; i < bins.Length; i++)
        {
            bins[i].Add(other.bins[i]);
        }
    }

    /// <summary>
    /// The quantile, with Woodruff's (1952) interval: that of the distribution function, whose variance is Σw²(1[x ≤ q] − p)² /
    /// (Σw)², carried through its inverse. Also gives the effective number of draws on the thinner side of the quantile.
    /// </summary>
    public Estimate Estimate(double degrees, double confidence, out double beyond)
    {
        (double total, double squares) =
            bins.Aggregate((0.0, 0.0), (sum, bin) => (sum.Item1 + bin.Weight, sum.Item2 + bin.Squares));
        (double value, double squaresBelow) = At(probability * total);
        double squaresAbove = Math.Max(0, squares - squaresBelow), rest = 1 - probability;
        beyond = Math.Min(Real.Square(probability * total) / squaresBelow, Real.Square(rest * total) / squaresAbove);
        double critical = CriticalValues.Student(confidence, degrees);
        double reach = critical * Math.Sqrt((squaresBelow * rest * rest) + (squaresAbove * probability * probability));
        double lower = At((probability * total) - reach).Value, upper = At((probability * total) + reach).Value;
        return double.IsFinite(reach)
            ? new(value, (upper - lower) / (2 * critical), lower, upper, degrees)
            : Core.Results.Estimate.WithoutError(value);
    }

    public void Persist(Archive archive) => archive.Values<Bin>(bins);

    /// <summary>The value that has this much weight below it, and the sum of the squared weights there.</summary>
    private (double Value, double Squares) At(double weight)
    {
        double squares = 0, value = double.NaN;
        foreach (Bin bin in bins.Where(bin => bin.Weight > 0))
        {
            double share = Math.Clamp(weight / bin.Weight, 0, 1);
            (value, squares) = (bin.Min + (share * (bin.Max - bin.Min)), squares + (share * bin.Squares));
            if ((weight -= bin.Weight) <= 0)
            {
                break;
            }
        }

        return (value, squares);
    }

    private record struct Bin(double Weight, double Squares, double Min, double Max)
    {
        [MethodImpl(Compile.Inline)]
        public void Add(Bin other) => this = Weight == 0 ? other : other.Weight == 0 ? this
            : new(Weight + other.Weight, Squares + other.Squares,
                other.Min < Min ? other.Min : Min, other.Max > Max ? other.Max : Max);
    }
}
