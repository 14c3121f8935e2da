using McRunner.Numerics.Functions;

namespace McRunner.Core.Results;

/// <summary>
/// How a method performs over replicates, each measure with its own error (Morris, White and Crowther 2019, table 6).
/// </summary>
internal sealed class ReplicateStatistics
{
    private readonly Estimate[] all;
    private readonly double exact;

    public ReplicateStatistics(Estimate[] replicates, double exact)
    {
        (all, this.exact) = (replicates, exact);
        Defined = Array.FindAll(replicates, replicate => double.IsFinite(replicate.Value));
        if (Count < 2)
        {
            return;
        }

        double first = Defined[0].Value;
        Mean = first + Defined.Sum(replicate => (replicate.Value - first) / Count);
        (double spread, Kurtosis) = Spread(Defined, replicate => replicate.Value - Mean);
        EmpiricalError = spread * Math.Sqrt(Count / (Count - 1.0));
    }

    /// <summary>The replicates that gave a number; a ratio over no hits gives none.</summary>
    public Estimate[] Defined { get; }

    public int Count => Defined.Length;

    public double Mean { get; } = double.NaN;

    public double EmpiricalError { get; } = double.NaN;

    public double Kurtosis { get; } = double.NaN;

    /// <summary>The root mean square, and the mean fourth power over its fourth power, whatever the scale.</summary>
    public static (double RootMeanSquare, double Kurtosis) Spread(Estimate[] replicates, Func<Estimate, double> deviation)
    {
        double scale = replicates.Max(replicate => Math.Abs(deviation(replicate))), second = 0, fourth = 0;
        foreach (Estimate replicate in replicates)
        {
            double square = Real.Square(deviation(replicate) / scale);
            (second, fourth) = (second + square, fourth + (square * square));
        }

        return scale == 0
            ? (0, 1)
            : (scale * Math.Sqrt(second / replicates.Length), fourth * replicates.Length / (second * second));
    }

    public Dictionary<string, double> Diagnostics()
    {
        var measures = new Dictionary<string, double>();
        if (all.Length > 1 && Count < all.Length)
        {
            measures["undefined_replicates"] = all.Length - Count;
        }

        if (Count < 2)
        {
            return measures;
        }

        (measures["empirical_se"], measures["empirical_se_se"]) = (EmpiricalError, EmpiricalError / Math.Sqrt(2 * (Count - 1.0)));
        if (double.IsNaN(exact))
        {
            return measures;
        }

        (double rmse, double kurtosis) = Spread(Defined, replicate => replicate.Value - exact);
        (measures["bias"], measures["bias_se"]) = (Mean - exact, EmpiricalError / Math.Sqrt(Count));
        (measures["rmse"], measures["rmse_se"]) = (rmse, rmse / 2 * Math.Sqrt(Math.Max(0, kurtosis - 1) / (Count - 1)));
        if (Array.Exists(all, replicate => !double.IsNaN(replicate.HalfWidth)))
        {
            double coverage = all.Count(replicate => replicate.Covers(exact)) / (double)all.Length;
            (measures["coverage"], measures["coverage_se"]) = (coverage, Math.Sqrt(coverage * (1 - coverage) / all.Length));
        }

        return measures;
    }
}
