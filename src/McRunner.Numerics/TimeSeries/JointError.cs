using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Numerics.TimeSeries;

/// <summary>The covariance of a few estimates, held as standard errors and correlations so that no scale overflows.</summary>
internal sealed class JointError : IPersistent
{
    private double[] errors = [], correlations = [];

    public double this[int index] => errors[index];

    /// <summary>How far one estimate is expected to be off when another is off by one standard error.</summary>
    public double Following(int index, int leader) => errors[index] * correlations[(index * errors.Length) + leader];

    /// <summary>From the batch means of each estimate's series.</summary>
    public static JointError FromBatches(IReadOnlyList<ChainSet> series, int batches)
    {
        int count = series.Count;
        var joint = new JointError { errors = new double[count], correlations = new double[count * count] };
        double[][] parts = new double[count][];
        double[] norms = new double[count];
        for (int i = 0; i < count; i++)
        {
            parts[i] = series[i].Standardised(out double unit).Contributions(batches);
            norms[i] = Math.Sqrt(Reductions.Dot(parts[i], parts[i]));
            joint.errors[i] = unit * norms[i];
            for (int j = 0; j <= i; j++)
            {
                joint.correlations[(i * count) + j] = joint.correlations[(j * count) + i] =
                    norms[i] * norms[j] > 0 ? Reductions.Dot(parts[i], parts[j]) / (norms[i] * norms[j]) : 0;
            }
        }

        return joint;
    }

    public static JointError Single(double error) => new() { errors = [error], correlations = [1] };

    /// <summary>
    /// The standard error of Σ slope × estimate; NaN where its terms cancel beyond what a covariance can resolve.
    /// </summary>
    public double Along(ReadOnlySpan<double> slopes)
    {
        double reach = 0, sum = 0;
        for (int i = 0; i < errors.Length; i++)
        {
            reach += Math.Abs(slopes[i] * errors[i]);
        }

        for (int i = 0; i < errors.Length; i++)
        {
            for (int j = 0; j < errors.Length; j++)
            {
                sum += correlations[(i * errors.Length) + j] * (slopes[i] * errors[i] / reach) * (slopes[j] * errors[j] / reach);
            }
        }

        return reach == 0 ? 0 : sum > 1e-12 ? reach * Math.Sqrt(sum) : double.NaN;
    }

    /// <summary>
    /// Rescales all the errors alike, so that <see cref="Along"/> these slopes gives a better estimate of that one.
    /// </summary>
    public JointError Calibrate(ReadOnlySpan<double> slopes, double error)
    {
        double own = Along(slopes), factor = own == 0 && error == 0 ? 0 : error / own;
        errors = Array.ConvertAll(errors, value => value * factor);
        return this;
    }

    /// <summary>Becomes the covariance of a weighted mean with later, independent estimates.</summary>
    public void Pool(JointError later, double share)
    {
        double[] own = new double[errors.Length], other = new double[errors.Length];
        for (int i = 0; i < errors.Length; i++)
        {
            (own[i], other[i]) = ((1 - share) * errors[i], share * later.errors[i]);
            errors[i] = Real.Hypot(own[i], other[i]);
            (own[i], other[i]) = errors[i] == 0 ? (0, 0) : (own[i] / errors[i], other[i] / errors[i]);
        }

        for (int k = 0; k < correlations.Length; k++)
        {
            (int i, int j) = Math.DivRem(k, errors.Length);
            correlations[k] = (correlations[k] * own[i] * own[j]) + (later.correlations[k] * other[i] * other[j]);
        }
    }

    public void Persist(Archive archive)
    {
        archive.Array(ref errors);
        archive.Array(ref correlations);
    }
}
