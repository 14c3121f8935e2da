using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Statistics;

/// <summary>
/// The shape of a generalised Pareto distribution fitted to a tail. Moments of order 1/k and above are infinite.
/// </summary>
/// <param name="K">The shape; NaN where the tail is too short or takes only a few different values.</param>
/// <param name="Size">How many values were fitted.</param>
/// <param name="LevelsOff">Whether the far end of the tail is clearly lighter than k = ½, as that of a bounded peak is.</param>
internal readonly record struct ParetoFit(double K, int Size, bool LevelsOff)
{
    private const int FewestValues = 15;
    private const int FewestDistinct = 6;

    public static ParetoFit None => new(double.NaN, 0, false);

    /// <summary>Whether k is above ½ by more than 2.5 of the standard errors, (1 + k)/√size, that it would have there.</summary>
    public bool IsHeavy => !LevelsOff && K > 0.5 + Noise(Size);

    public static ParetoFit Heavier(ParetoFit a, ParetoFit b) =>
        a.IsHeavy != b.IsHeavy ? a.IsHeavy ? a : b : double.IsNaN(a.K) || b.K > a.K ? b : a;

    /// <summary>Fits positive excesses over a threshold, in rising order.</summary>
    public static ParetoFit Of(ReadOnlySpan<double> excesses)
    {
        var fit = new ParetoFit(Shape(excesses), excesses.Length, false);
        for (int size = excesses.Length / 2; size >= FewestValues && fit.IsHeavy; size /= 2)
        {
            double threshold = excesses[^(size + 1)];
            double[] far = [.. excesses[^size..].ToArray().Where(value => value > threshold).Select(value => value - threshold)];

            // A crowd of values just above the threshold also gives a large k, which the next two halves then contradict.
            double expected = 4 * (size + 1) > excesses.Length ? fit.K : 0.5;
            if (Shape(far) < Math.Min(0.5, expected - Noise(far.Length)))
            {
                return fit with { LevelsOff = true };
            }
        }

        return fit;
    }

    private static double Noise(int size) => 2.5 * 1.5 / Math.Sqrt(size);

    /// <summary>Zhang and Stephens (2009): the mean of θ = −k/σ over a grid, weighted by its profile likelihood.</summary>
    private static double Shape(ReadOnlySpan<double> excesses)
    {
        int size = excesses.Length, distinct = 1;
        for (int i = 1; i < size; i++)
        {
            distinct += excesses[i] > excesses[i - 1] ? 1 : 0;
        }

        if (size < FewestValues || distinct < FewestDistinct)
        {
            return double.NaN;
        }

        // In units of the first quartile, padded with zeros to whole registers.
        double quartile = Math.Max(excesses[((size + 2) / 4) - 1], excesses[^1] * 1e-200);
        double[] scaled = new double[(size + 7) & -8], scratch = new double[scaled.Length];
        for (int i = 0; i < size; i++)
        {
            scaled[i] = excesses[i] / quartile;
        }

        int nodes = 20 + (int)Math.Sqrt(size);
        double best = double.NegativeInfinity, weights = 0, weighted = 0;
        for (int j = 0; j < nodes; j++)
        {
            double theta = (1 / scaled[size - 1]) + ((1 - Math.Sqrt(nodes / (j + 0.5))) / 3);
            double k = SumOfLogs(scaled, scratch, theta) / size, likelihood = size * (Real.Log(-theta / k) - k - 1);
            if (double.IsFinite(likelihood))
            {
                double top = Math.Max(best, likelihood), fade = Real.Exp(best - top), weight = Real.Exp(likelihood - top);
                (best, weights, weighted) = (top, (weights * fade) + weight, (weighted * fade) + (weight * theta));
            }
        }

        return SumOfLogs(scaled, scratch, weighted / weights) / size;
    }

    /// <summary>Σ log(1 − θx).</summary>
    private static unsafe double SumOfLogs(double[] values, double[] scratch, double theta)
    {
        fixed (double* source = values, logs = scratch)
        {
            switch (Compile.Width)
            {
                case 8: Logs<Lanes512>(source, logs, values.Length, theta); break;
                case 4: Logs<Lanes256>(source, logs, values.Length, theta); break;
                default: Logs<Lanes128>(source, logs, values.Length, theta); break;
            }

            return Reductions.Sum(logs, values.Length);
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static unsafe void Logs<T>(double* values, double* logs, int count, double theta) where T : struct, ILanes<T>
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T.Store(Logarithms<T>.Log1p(T.Load(values + i) * -theta), logs + i);
        }
    }
}
