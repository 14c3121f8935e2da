using MathNet.Numerics.Providers.LinearAlgebra;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Walks;

/// <summary>
/// A Cholesky factor of the covariance of some coordinates. The warm-up learns it from slice updates along its own columns, which
/// tune themselves and mix far better than the random walk that will use it. Each window refines the factor of the one before.
/// </summary>
internal sealed class ProposalShape : IPersistent
{
    /// <summary>Beyond this the factor is diagonal: a warm-up could not fill a full one.</summary>
    private const int MostFullDimension = 100;

    private readonly int[] coordinates;
    private readonly bool full;
    private readonly double[][] columns;
    private readonly double[] widths, travelled;
    private readonly RunningCovariance covariance;

    public ProposalShape(int[] coordinates, Func<int, double> scale, bool learns)
    {
        int count = coordinates.Length;
        (this.coordinates, full) = (coordinates, learns && count is > 1 and <= MostFullDimension);
        (columns, widths, travelled, covariance) = (new double[count][], new double[count], new double[count], new(count, full));
        Array.Fill(widths, 3);
        for (int j = 0; j < count; j++)
        {
            columns[j] = new double[full ? count - j : 1];
            columns[j][0] = scale(coordinates[j]);
        }
    }

    public int Dimension => coordinates.Length;

    /// <summary>Adds a normal step with this covariance times scale².</summary>
    public void Perturb(double[] position, double scale, RandomSource random)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            double[] column = columns[j];
            double step = scale * random.Normal();
            for (int i = 0; i < column.Length; i++)
            {
                position[coordinates[j + i]] += step * column[i];
            }
        }
    }

    public void Explore(Slice slice, double[] position, ref double logDensity)
    {
        for (int j = 0; j < columns.Length; j++)
        {
            double moved = slice.Along(position, coordinates.AsSpan(j), columns[j], widths[j], ref logDensity);
            widths[j] = Slice.Adapted(widths[j], moved, 0.2);
            travelled[j] += moved;
        }

        covariance.Add(travelled);
    }

    /// <summary>Ends a window: the factor is multiplied by that of the covariance seen in its own coordinates.</summary>
    public void Update()
    {
        double[] spreads = [.. columns.Select((column, j) => Math.Sqrt(covariance[j, j]))];
        if (spreads.Select((spread, j) => spread * columns[j][0]).All(scale => scale is > 0 and < RunningCovariance.MostSpread))
        {
            double[]? factor = full ? CorrelationFactor(spreads) : null;
            for (int j = 0; j < Dimension; j++)
            {
                double[] column = new double[columns[j].Length];
                for (int k = j; k < j + column.Length; k++)
                {
                    double weight = spreads[k] * (factor?[(j * Dimension) + k] ?? 1);
                    for (int i = 0; i < columns[k].Length; i++)
                    {
                        column[k - j + i] += weight * columns[k][i];
                    }
                }

                (columns[j], widths[j]) = (column, 3);
            }
        }

        covariance.Clear();
        Array.Clear(travelled);
    }

    public void Persist(Archive archive)
    {
        foreach (double[] values in columns.Append(widths).Append(travelled))
        {
            archive.Values<double>(values);
        }

        covariance.Persist(archive);
    }

    /// <summary>Correlations are shrunk by the share of their squares that noise would explain (Ledoit and Wolf 2004).</summary>
    private double[] CorrelationFactor(double[] spreads)
    {
        double[] matrix = new double[Dimension * Dimension];
        double squares = 0, noise = 0;
        for (int at = 0; at < matrix.Length; at++)
        {
            (int i, int j) = Math.DivRem(at, Dimension);
            matrix[at] = i == j ? 0 : covariance[i, j] / spreads[i] / spreads[j];
            squares += Real.Square(matrix[at]);
            noise += i == j ? 0 : 1.5 * Real.Square(1 - Real.Square(matrix[at])) / covariance.Count;
        }

        double kept = 1 - Math.Clamp(noise / squares, 1e-6, 1);
        for (int at = 0; at < matrix.Length; at++)
        {
            matrix[at] = at % (Dimension + 1) == 0 ? 1 : kept * matrix[at];
        }

        ManagedLinearAlgebraProvider.Instance.CholeskyFactor(matrix, Dimension);
        return matrix;
    }
}
