using MathNet.Numerics.Providers.LinearAlgebra;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Nuts;

internal enum MetricKind
{
    Auto,
    Diagonal,
    Dense,
}

/// <summary>
/// Fits a metric to one window of the warm-up: the covariance M with M Cov(gradient) M = Cov(position), which brings the target
/// closest to a standard normal in Fisher divergence (Seyboldt, Carlson and Carpenter, nutpie). For a normal target it is exact
/// from any few draws, however badly they mix, so it finds scales and ridges long before the draws alone would.
/// </summary>
internal sealed class MetricLearner(int dimension, MetricKind kind) : IPersistent
{
    /// <summary>Beyond this, a warm-up of ordinary length has too few draws for directions.</summary>
    private const int MostAutoDimension = 200;

    /// <summary>Up to here, all directions cost little more than one.</summary>
    private const int SmallDimension = 16;

    /// <summary>A direction pays for itself if its variance is off by this factor.</summary>
    private const double Worthwhile = 2;

    private readonly RunningCovariance positions = new(dimension, IsFull(dimension, kind));
    private readonly RunningCovariance gradients = new(dimension, IsFull(dimension, kind));

    private bool HasEnoughDraws => positions.Count >= (2 * dimension) + 4;

    public static bool IsFull(int dimension, MetricKind kind) =>
        dimension > 1 && (kind == MetricKind.Dense || (kind == MetricKind.Auto && dimension <= MostAutoDimension));

    public void Add(ReadOnlySpan<double> position, ReadOnlySpan<double> gradient)
    {
        positions.Add(position);
        gradients.Add(gradient);
    }

    /// <summary>Ends the window. A metric that must be dense is made so in the last one, however few its draws.</summary>
    public void Update(Metric metric, bool last)
    {
        bool informative = UpdateScales(metric.Scales);
        bool wanted = IsFull(dimension, kind) && (HasEnoughDraws || (last && kind == MetricKind.Dense));
        metric.Stretch(informative && wanted ? Axes(metric.Scales) : []);
        positions.Clear();
        gradients.Clear();
    }

    public void Persist(Archive archive) => archive.Each([positions, gradients]);

    /// <summary>
    /// Whether every gradient varied enough to be of use. On a plateau it does not, and the draws alone decide.
    /// </summary>
    private bool UpdateScales(Span<double> scales)
    {
        bool informative = true;
        double trust = positions.Count < 50 ? 1e6 : 30;
        for (int i = 0; i < dimension; i++)
        {
            double spread = Math.Sqrt(positions[i, i]), scale = Math.Sqrt(spread / Math.Sqrt(gradients[i, i]));
            bool usable = scale > 0 && scale < trust * spread;
            informative &= usable;
            scales[i] = Math.Min(usable ? scale : spread > 0 ? spread : scales[i], RunningCovariance.MostSpread);
        }

        return informative;
    }

    /// <summary>
    /// The eigenvectors of M = B^−½ (B^½ A B^½)^½ B^−½ in scaled coordinates, as far as they are worth keeping.
    /// </summary>
    private List<(double Variance, double[] Direction)> Axes(ReadOnlySpan<double> scales)
    {
        double[] a = new double[dimension * dimension], b = new double[a.Length];
        double ridge = HasEnoughDraws ? 1e-13 : 0.1;
        for (int i = 0; i < dimension; i++)
        {
            for (int j = 0; j < dimension; j++)
            {
                double both = scales[i] * scales[j], lift = i == j ? 1 + ridge : 1;
                (a[(i * dimension) + j], b[(i * dimension) + j]) = (lift * positions[i, j] / both, lift * gradients[i, j] * both);
            }
        }

        var precision = Eigen(b);
        var inner = Eigen(Sandwich(Rebuild(precision, Math.Sqrt), a));
        var axes = Eigen(Sandwich(Rebuild(precision, value => 1 / Math.Sqrt(value)), Rebuild(inner, Math.Sqrt)));
        var strong = axes.FindAll(axis => axis.Value is > Worthwhile or < 1 / Worthwhile);
        return kind == MetricKind.Dense || (strong.Count > 0 && dimension <= SmallDimension) ? axes : strong;
    }

    /// <summary>The eigenpairs of a matrix that should be positive definite; none if it has overflowed or vanished.</summary>
    private List<(double Value, double[] Vector)> Eigen(double[] matrix)
    {
        if (!(matrix[0] > 0 && Array.TrueForAll(matrix, value => Math.Abs(value) < RunningCovariance.MostSpread)))
        {
            return [];
        }

        double[] vectors = new double[matrix.Length];
        var values = new System.Numerics.Complex[dimension];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(true, dimension, matrix, vectors, values, new double[matrix.Length]);
        double least = values[^1].Real * 1e-16;
        return [.. values.Select((value, k) => (Math.Max(value.Real, least), vectors[(k * dimension)..((k + 1) * dimension)]))];
    }

    private double[] Rebuild(List<(double Value, double[] Vector)> pairs, Func<double, double> function)
    {
        double[] matrix = new double[dimension * dimension];
        foreach ((double value, double[] vector) in pairs)
        {
            double mapped = function(value);
            for (int i = 0; i < dimension; i++)
            {
                for (int j = 0; j < dimension; j++)
                {
                    matrix[(i * dimension) + j] += mapped * (vector[i] * vector[j]);
                }
            }
        }

        return matrix;
    }

    private double[] Sandwich(double[] outer, double[] inner) => TimesTransposed(TimesTransposed(outer, inner), outer);

    // MathNet's product arranges its sums by the number of processors.
    private double[] TimesTransposed(double[] left, double[] right)
    {
        double[] product = new double[left.Length];
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = Reductions.Dot(left.AsSpan(i - (i % dimension), dimension), right.AsSpan(i % dimension * dimension));
        }

        return product;
    }
}
