using System.Collections.Concurrent;
using McRunner.Numerics.Functions;

namespace McRunner.Numerics.Distributions;

/// <summary>The quantiles that intervals and tests need.</summary>
internal static class CriticalValues
{
    private static readonly ConcurrentDictionary<(double, double), double> Known = new();

    /// <summary>The t with P(|T| ≤ t) = confidence. Above 200 degrees of freedom, Abramowitz and Stegun's 26.7.5.</summary>
    public static double Student(double confidence, double degrees)
    {
        if (!(degrees > 0))
        {
            return double.NaN;
        }

        if (degrees > 200)
        {
            double z = -Real.NormalQuantile((1 - confidence) / 2), s = z * z;
            double fourth = GammaFunctions.Series([-945, -1920, 1482, 776, 79], s) / 92160;
            double third = GammaFunctions.Series([-15, 17, 19, 3], s) / 384;
            double second = GammaFunctions.Series([3, 16, 5], s) / 96;
            return z * GammaFunctions.Series([1, (s + 1) / 4, second, third, fourth], 1 / degrees);
        }

        // Estimated degrees are rounded to an eighth, so that many replicates share few solutions.
        return Known.GetOrAdd((confidence, Math.Max(1, Math.Round(degrees * 8) / 8)), static key =>
        {
            double logit = IncompleteBeta.LogitQuantile(Real.NormalQuantile(key.Item1), 0.5, key.Item2 / 2);
            return Math.Sqrt(key.Item2 * Real.Exp(logit));
        });
    }

    /// <summary>The upper quantile of Fisher's F; the second degrees may be infinite.</summary>
    public static double Fisher(double tail, double top, double bottom)
    {
        double score = -Real.NormalQuantile(tail);
        return bottom > 1e6 * top
            ? 2 * Real.Exp(IncompleteGamma.LogQuantile(score, top / 2)) / top
            : bottom / top * Real.Exp(IncompleteBeta.LogitQuantile(score, top / 2, bottom / 2));
    }

    /// <summary>The exact interval for a binomial proportion (Clopper and Pearson 1934).</summary>
    public static (double Lower, double Upper) Proportion(double hits, double trials, double confidence)
    {
        double score = Real.NormalQuantile((1 - confidence) / 2);
        double At(double z, double a, double b) => 1 / (1 + Real.Exp(-IncompleteBeta.LogitQuantile(z, a, b)));
        return (At(score, hits, trials - hits + 1), At(-score, hits + 1, trials - hits));
    }
}
