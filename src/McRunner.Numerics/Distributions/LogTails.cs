using McRunner.Numerics.Functions;

namespace McRunner.Numerics.Distributions;

/// <summary>log P(X ≤ x) and log P(X &gt; x), each with full relative accuracy.</summary>
internal readonly record struct LogTails(double Lower, double Upper)
{
    public static LogTails Below => new(double.NegativeInfinity, 0);

    public static LogTails Above => new(0, double.NegativeInfinity);

    public static LogTails Undefined => new(double.NaN, double.NaN);

    public LogTails Mirrored => new(Upper, Lower);

    /// <summary>The standard normal value with these tails. Quantiles take it, as it resolves both ends alike.</summary>
    public double Score => Lower < Upper ? Real.NormalQuantileOfLog(Lower) : -Real.NormalQuantileOfLog(Upper);

    public static LogTails FromLower(double lower) => new(Math.Min(lower, 0), Real.LogOneMinusExp(lower));

    /// <summary>
    /// The t with the given normal score, by Newton's steps on the logarithm of the nearer tail, and Halley's once
    /// they are close. For a log-concave density that logarithm is concave, so the steps converge from any start.
    /// </summary>
    public static double Invert(double score, double start, Func<double, (LogTails Tails, double LogDensity, double Slope)> at)
    {
        double goal = Real.NormalLogCdf(-Math.Abs(score));
        double t = start, low = double.NegativeInfinity, high = double.PositiveInfinity;
        for (int round = 0; round < 300; round++)
        {
            (LogTails tails, double logDensity, double slope) = at(t);
            double tail = score < 0 ? tails.Lower : tails.Upper;
            double excess = score < 0 ? tail - goal : goal - tail;
            (low, high) = excess > 0 ? (low, t) : (t, high);
            double step = -excess * Real.Exp(tail - logDensity);
            double bend = 0.5 * ((step * slope) + (score < 0 ? excess : -excess));
            step /= Math.Abs(bend) < 0.3 ? 1 + bend : 1;
            if (Math.Abs(excess) < 1e-9 || Math.Abs(excess) + Math.Abs(step) < 2e-5
                || Math.Abs(step) <= Real.Epsilon * Math.Abs(t))
            {
                return t + step;
            }

            double reach = 2 + Math.Abs(t);
            t += Math.Abs(step) < reach ? step : Math.CopySign(reach, -excess);
            t = t > low && t < high ? t : (low + high) / 2;
        }

        return t;
    }
}
