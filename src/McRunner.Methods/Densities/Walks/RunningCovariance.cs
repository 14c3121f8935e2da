using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Walks;

/// <summary>The covariances of a window's vectors, or only their variances, by Welford's (1962) updates.</summary>
internal sealed class RunningCovariance(int dimension, bool full) : IPersistent
{
    /// <summary>The widest scale to adapt to. On an improper target, scales would grow until they overflow.</summary>
    public const double MostSpread = 1e100;

    private readonly double[] means = new double[dimension], deviations = new double[dimension];
    private readonly double[] sums = new double[full ? dimension * (dimension + 1) / 2 : dimension];

    public long Count { get; private set; }

    public double this[int i, int j] =>
        sums[full ? (Math.Max(i, j) * (Math.Max(i, j) + 1) / 2) + Math.Min(i, j) : i] / (Count - 1);

    public void Add(ReadOnlySpan<double> values)
    {
        double share = 1.0 / ++Count;
        for (int i = 0, at = 0; i < dimension; i++)
        {
            deviations[i] = values[i] - means[i];
            means[i] += deviations[i] * share;
            double rest = deviations[i] * (1 - share);
            for (int j = full ? 0 : i; j <= i; j++)
            {
                sums[at++] += rest * deviations[j];
            }
        }
    }

    public void Clear()
    {
        Count = 0;
        Array.Clear(means);
        Array.Clear(sums);
    }

    public void Persist(Archive archive)
    {
        Count = archive.Pass(Count);
        archive.Values<double>(means);
        archive.Values<double>(sums);
    }
}
