using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using McRunner.Core.Results;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Ising;

/// <summary>
/// The crossing of two estimated curves. Their difference must be clearly positive on one side and clearly negative on the
/// other, so noise makes none where they coincide. A cubic is fitted to it there, through at least four points if there are so
/// many; the root's error is that of the fitted difference, which is linear in the estimates, over its slope.
/// </summary>
/// <param name="x">The rising values of the parameter.</param>
/// <param name="first">One curve's estimates.</param>
/// <param name="second">The other's.</param>
/// <param name="paired">Whether the two curves share random numbers.</param>
internal sealed class Crossing(double[] x, QuantityOutcome[] first, QuantityOutcome[] second, bool paired)
{
    /// <summary>The confidence at which a difference is clear: three standard errors.</summary>
    private const double Clear = 0.9973;
    private const int Terms = 4;

    /// <summary>Null if they are not seen to cross; of several crossings, the clearest.</summary>
    public Estimate? Locate(double confidence)
    {
        int[] known = [.. Enumerable.Range(0, x.Length).Where(i => double.IsFinite(x[i]) && double.IsFinite(Evidence(i)))];
        int[] clear = [.. known.Where(i => Math.Abs(Evidence(i)) > 1)];
        (int Low, int High)[] brackets = [.. clear.Zip(clear.Skip(1)).Where(ends => Gap(ends.First) * Gap(ends.Second) < 0)];
        if (brackets.Length == 0)
        {
            return null;
        }

        (int low, int high) = brackets.MaxBy(ends => Math.Min(Math.Abs(Evidence(ends.Low)), Math.Abs(Evidence(ends.High))));
        int from = Array.IndexOf(known, low), count = Array.IndexOf(known, high) - from + 1;
        int wanted = Math.Min(Math.Max(count, Terms), known.Length);
        from = Math.Clamp(from - ((wanted - count) / 2), 0, known.Length - wanted);
        return Fit(known[from..(from + wanted)], x[low], x[high] - x[low], confidence);
    }

    private static double[] Powers(double t, int terms) => new[] { 1, t, t * t, t * t * t }[..terms];

    /// <summary>
    /// The variance of a weighted sum of estimates, whose correlation is that of their deviations if they have any.
    /// </summary>
    private static double Variance(IEnumerable<(QuantityOutcome Outcome, double Weight)> terms)
    {
        double variance = 0;
        double[] sums = new double[QuantityOutcome.Slots];
        foreach ((QuantityOutcome outcome, double weight) in terms)
        {
            double[] deviations = outcome.Deviations ?? [];
            double error = weight * outcome.Estimate.StdError, norm = Math.Sqrt(SumOfSquares(deviations));
            variance += norm > 0 ? 0 : error * error;
            for (int slot = 0; norm > 0 && slot < deviations.Length; slot++)
            {
                sums[slot] += error * deviations[slot] / norm;
            }
        }

        return variance + SumOfSquares(sums);
    }

    private static double SumOfSquares(double[] values) => values.Aggregate(0.0, (sum, value) => sum + (value * value));

    private double Gap(int i) => second[i].Estimate.Value - first[i].Estimate.Value;

    private double Degrees(int i) => Math.Min(first[i].Estimate.Degrees, second[i].Estimate.Degrees);

    /// <summary>The difference in units of what noise could make it.</summary>
    private double Evidence(int i) => Degrees(i) > 0
        ? Gap(i) / Real.Hypot(first[i].Estimate.StdError, second[i].Estimate.StdError) / CriticalValues.Student(Clear, Degrees(i))
        : double.NaN;

    /// <summary>Works in t = (x − origin)/width, which runs from 0 to 1 across the bracket.</summary>
    private Estimate? Fit(int[] points, double origin, double width, double confidence)
    {
        int terms = Math.Min(Terms, points.Length);
        Matrix<double> design = Matrix<double>.Build.DenseOfRowArrays(points.Select(i => Powers((x[i] - origin) / width, terms)));
        Matrix<double> solution = design.QR().Solve(Matrix<double>.Build.DenseIdentity(points.Length));
        double[] Weights(double t) => [.. Vector<double>.Build.Dense(Powers(t, terms)) * solution];
        double Fitted(double t) => Weights(t).Zip(points, (weight, i) => weight * Gap(i)).Aggregate((a, b) => a + b);
        if (!Bisection.TryFindRoot(Fitted, 0, 1, 1e-12, 100, out double root))
        {
            return null;
        }

        const double Step = 1e-4;
        double slope = (Fitted(root + Step) - Fitted(root - Step)) / (2 * Step * width);
        (QuantityOutcome, double)[] plus = [.. Weights(root).Zip(points, (weight, i) => (second[i], weight))];
        (QuantityOutcome, double)[] minus = [.. Weights(root).Zip(points, (weight, i) => (first[i], -weight))];
        double variance = paired ? Variance([.. plus, .. minus]) : Variance(plus) + Variance(minus);
        return Estimate.Of(origin + (root * width), Math.Sqrt(variance) / Math.Abs(slope), points.Min(Degrees), confidence);
    }
}
