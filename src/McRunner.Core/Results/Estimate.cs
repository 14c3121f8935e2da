using McRunner.Numerics.Distributions;

namespace McRunner.Core.Results;

/// <summary>A value with its Monte Carlo error, interval, and the error's degrees of freedom. NaN is unknown.</summary>
internal readonly record struct Estimate(double Value, double StdError, double Lower, double Upper, double Degrees)
{
    public double HalfWidth => (Upper - Lower) / 2;

    /// <summary>Whether the interval holds a value, up to rounding.</summary>
    public bool Covers(double value) => Lower - (1e-15 * Math.Abs(value)) <= value && value <= Upper + (1e-15 * Math.Abs(value));

    /// <summary>With Student's interval.</summary>
    public static Estimate Of(double value, double stdError, double degrees, double confidence)
    {
        double reach = CriticalValues.Student(confidence, degrees) * stdError;
        return new(value, stdError, value - reach, value + reach, degrees);
    }

    public static Estimate WithoutError(double value) => new(value, double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>The number as results hold it: null unless finite.</summary>
    public static double? Known(double value) => double.IsFinite(value) ? value : null;
}
