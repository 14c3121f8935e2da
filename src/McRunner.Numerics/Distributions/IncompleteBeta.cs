using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.Outlined;

namespace McRunner.Numerics.Distributions;

/// <summary>
/// The beta distribution as a function of logit x, which resolves both ends of the interval alike. A lane with a limiting or
/// invalid argument works on harmless stand-ins, and gets its value at the end.
/// </summary>
internal static class IncompleteBeta
{
    private const double Infinity = double.PositiveInfinity;

    [MethodImpl(Compile.Kernel)]
    public static LogTails<T> Tails<T>(T logit, T a, T b) where T : struct, ILanes<T>
    {
        T defined = IsDefined(logit, a, b), inside = defined & T.Less(T.Abs(logit), Infinity) & T.Less(0, T.Min(a, b));
        LogTails<T> tails = new Law<T>(T.Select(inside, a, 1), T.Select(inside, b, 1)).At(inside & logit, out _, out _);
        return tails.Within(inside, ~(T.Equal(a, 0) | T.Equal(logit, Infinity))).OrUndefined(defined);
    }

    public static double LogitQuantile(double score, double a, double b) => LogitQuantile<Lanes128>(score, a, b).First;

    /// <summary>The logit of the quantile with the given normal score.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T LogitQuantile<T>(T score, T a, T b) where T : struct, ILanes<T>
    {
        T defined = IsDefined(score, a, b), ordinary = defined & T.Less(T.Abs(score), Infinity) & T.Less(0, T.Min(a, b));
        T limit = T.Select(T.Equal(a, 0), -Infinity, T.Select(T.Equal(b, 0), Infinity, score));
        (score, a, b) = (ordinary & score, T.Select(ordinary, a, 1), T.Select(ordinary, b, 1));
        T start = Log(a / b) + (score * T.Sqrt((1 / a) + (1 / b)));
        return T.Select(ordinary, Inversion.Solve(score, start, new Law<T>(a, b)), T.Select(defined, limit, double.NaN));
    }

    /// <summary>The quantile of Student's t with the given normal score: df/(df + t²) is beta(df/2, ½).</summary>
    [MethodImpl(Compile.Kernel)]
    public static T StudentQuantile<T>(T score, T df) where T : struct, ILanes<T>
    {
        T inside = Erf(T.Abs(score) * Math.Sqrt(0.5));
        T outside = T.Select(
            T.Less(inside, 0.5), -NormalQuantile(inside), Gaussian<T>.QuantileOfLog(NormalLogCdf(-T.Abs(score)) + Real.Ln2));
        return T.Abs(T.Sqrt(df) * Exp(-0.5 * LogitQuantile(outside, df * 0.5, 0.5))) | (score & -0.0);
    }

    [MethodImpl(Compile.Inline)]
    private static T IsDefined<T>(T x, T a, T b) where T : struct, ILanes<T> =>
        T.Equal(x, x) & T.LessOrEqual(0, T.Min(a, b)) & T.Less(0, a + b) & T.Less(a + b, Infinity);

    /// <summary>The continued fraction of DiDonato and Morris (1992, equation 40).</summary>
    [MethodImpl(Compile.Kernel)]
    private static T Fraction<T>(T x, T y, T a, T b) where T : struct, ILanes<T>
    {
        T lambda = (a * y) - (b * x) + 1;
        ContinuedFraction<T> fraction = new(a * lambda / (a + 1), T.Equal(x, x));
        for (double m = 1; m < 1e6 && fraction.IsOpen; m++)
        {
            T width = a + ((2 * m) - 1), shared = m * (b - m) * x / width;
            T top = (a + (m - 1)) / width * (a + b + (m - 1)) * x * shared;
            fraction.Append(top, m + shared + ((a + m) * (lambda + (m * (1 + y))) / (width + 2)));
        }

        return fraction.Value;
    }

    private readonly struct Law<T>(T a, T b) : ISmoothLaw<T> where T : struct, ILanes<T>
    {
        /// <summary>From this a + b on, the terms of the log density cancel, and Loader's (2000) form takes over.</summary>
        private const double Large = 100;

        private readonly T logBeta = GammaFunctions.LogBeta(a, b);

        [MethodImpl(Compile.Kernel)]
        public LogTails<T> At(T logit, out T logDensity, out T slope)
        {
            T odds = Exp(-T.Abs(logit)), larger = 1 / (1 + odds), negative = T.Less(logit, 0), n = a + b;
            T x = T.Select(negative, odds * larger, larger), y = T.Select(negative, larger, odds * larger);
            T plain = T.Less(600, T.Abs(logit)) | T.Less(n, Large);
            logDensity = (T.Select(negative, a, -b) * logit) - (n * Log1p(odds)) - logBeta;
            logDensity = T.NoBits(~plain) ? logDensity : T.Select(plain, logDensity, SaddlePoint(x, y));
            slope = (a * y) - (b * x);

            T lower = T.Less(x * (b + 1), y * (a + 1));
            T fraction = Fraction(T.Select(lower, x, y), T.Select(lower, y, x), T.Select(lower, a, b), T.Select(lower, b, a));
            return LogTails<T>.From(logDensity - Log(fraction), ~lower);
        }

        [MethodImpl(Compile.Kernel)]
        private T SaddlePoint(T x, T y)
        {
            T n = a + b;
            return GammaFunctions.FactorialExcess(n) - GammaFunctions.FactorialExcess(a) - GammaFunctions.FactorialExcess(b)
                - Deviance(a, n * x) - Deviance(b, n * y) + Log(a / n * b);
        }
    }
}
