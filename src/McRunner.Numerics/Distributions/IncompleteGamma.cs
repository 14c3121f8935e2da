using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.Outlined;

namespace McRunner.Numerics.Distributions;

/// <summary>
/// The gamma distribution with rate 1. Written here because MathNet's loses the tails. A lane with a limiting or invalid
/// argument works on harmless stand-ins, and gets its value at the end.
/// </summary>
internal static class IncompleteGamma
{
    private const double Infinity = double.PositiveInfinity;

    [MethodImpl(Compile.Kernel)]
    public static LogTails<T> Tails<T>(T x, T shape) where T : struct, ILanes<T>
    {
        T defined = T.Equal(x, x) & T.LessOrEqual(0, shape) & T.Less(shape, Infinity);
        T inside = defined & T.Less(0, x) & T.Less(x, Infinity) & T.Less(0, shape);
        T below = T.Less(x, 0) | (T.Equal(x, 0) & T.Less(0, shape));
        x = T.Select(inside, x, 1);
        return new Law<T>(T.Select(inside, shape, 1)).Tails(x, Log(x), out _).Within(inside, below).OrUndefined(defined);
    }

    public static double LogQuantile(double score, double shape) => LogQuantile<Lanes128>(score, shape).First;

    /// <summary>The logarithm of the quantile with the given normal score.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T LogQuantile<T>(T score, T shape) where T : struct, ILanes<T>
    {
        T ordinary = T.Less(T.Abs(score), Infinity) & T.Less(0, shape) & T.Less(shape, Infinity);
        T limit = T.Select(T.Equal(shape, 0), -Infinity, T.Select(T.Less(0, shape), score * shape, double.NaN));
        T z = ordinary & score, a = T.Select(ordinary, shape, 1);

        // Wilson and Hilferty's (1931) cube root, or the leading term at zero, which never overshoots.
        T root = 1 - (1 / (9 * a)) + (z / (3 * T.Sqrt(a))), logShape = Log(a);
        T nearZero = (NormalLogCdf(z) + GammaFunctions.LogGamma1p(a)) / a;
        T start = T.Select(T.Less(0, root), T.Max(nearZero, logShape + (3 * Log(T.Abs(root)))), nearZero);
        return T.Select(ordinary, Inversion.Solve(z, start, new LawOfLog<T>(new(a), logShape)), limit);
    }

    /// <summary>The log of the smaller tail, by Temme's uniform expansion for a large shape (DLMF 8.12.3–8.12.12).</summary>
    private static double Uniform(double x, double a, double unused)
    {
        double z = Math.CopySign(Math.Sqrt(2 * GammaFunctions.Deviance(a, x)), x - a), eta = z / Math.Sqrt(a);
        ReadOnlySpan<double> first = [-1.0 / 3, 1.0 / 12, -2.0 / 135, 1.0 / 864, 1.0 / 2835, -139.0 / 777600, 1.0 / 25515];
        ReadOnlySpan<double> second = [-1.0 / 540, -1.0 / 288, 1.0 / 378];
        double correction = (GammaFunctions.Series(first, eta) + (GammaFunctions.Series(second, eta) / a)) / Math.Sqrt(a);
        double normal = Real.NormalLogCdf(-Math.Abs(z));
        double hazard = Math.Abs(z) > 1e3 ? Math.Abs(z + (1 / z)) : Real.Exp((-z * z / 2) - Real.LogRootTwoPi - normal);
        return normal + Real.Log1p((z < 0 ? -hazard : hazard) * correction);
    }

    private readonly struct LawOfLog<T>(Law<T> law, T logShape) : ISmoothLaw<T> where T : struct, ILanes<T>
    {
        [MethodImpl(Compile.Inline)]
        public LogTails<T> At(T t, out T logDensity, out T slope)
        {
            T x = Exp(t);
            LogTails<T> tails = law.Tails(x, t, out T logTerm);
            (logDensity, slope) = (logTerm + logShape, law.Shape - x);
            return tails;
        }
    }

    private readonly struct Law<T>(T a) where T : struct, ILanes<T>
    {
        private readonly T factorialExcess = GammaFunctions.FactorialExcess(a);

        public T Shape => a;

        /// <summary>The tails, and log(xᵃe⁻ˣ/a!). Each lane takes one of four methods.</summary>
        [MethodImpl(Compile.Kernel)]
        public unsafe LogTails<T> Tails(T x, T logX, out T logTerm)
        {
            T huge = T.Less(1e5, a) & T.Less(T.Abs(x - a), 0.1 * a), far = ~huge & T.LessOrEqual(a + 1, x);
            T small = ~far & T.Less(a, 1), tiny = T.Less(x, 1e-300);
            T leading = T.NoBits(small | tiny) ? 0 : (a * logX) - GammaFunctions.LogGamma1p(a);
            logTerm = T.Select(tiny, leading, -Deviance(a, x) - factorialExcess);
            T tail = logTerm + Log(T.Select(far, a / Fraction(x, far), LowerSeries(~(huge | far | small) & x)));
            if (!T.NoBits(small))
            {
                tail = T.Select(small, leading + Log1p(a * AlternatingSeries(small & x)), tail);
            }

            return LogTails<T>.From(Lanewise.Replace(tail, huge, &Uniform, x, a, a), far | (huge & T.LessOrEqual(a, x)));
        }

        /// <summary>DLMF 8.7.1, second form. A lane that has converged adds only terms too small to change its sum.</summary>
        [MethodImpl(Compile.Kernel)]
        private T LowerSeries(T x)
        {
            T term = 1, sum = 1, shape = a;
            for (double k = 1; T.AnyLess(1e-17 * sum, term); k++)
            {
                sum += term *= x / (shape + k);
            }

            return sum;
        }

        /// <summary>DLMF 8.7.1, first form: every part is of the order of a, so the upper tail survives too.</summary>
        [MethodImpl(Compile.Kernel)]
        private T AlternatingSeries(T x)
        {
            T term = 1, sum = 0, shape = a;
            for (double k = 1; T.AnyLess(1e-18, T.Abs(term)); k++)
            {
                term = T.Less(1e-18, T.Abs(term)) & (term * (-x / k));
                sum += term / (shape + k);
            }

            return sum;
        }

        /// <summary>Legendre's continued fraction (DLMF 8.9.2, even part).</summary>
        [MethodImpl(Compile.Kernel)]
        private T Fraction(T x, T wanted)
        {
            T shape = a, first = x - shape + 1;
            ContinuedFraction<T> fraction = new(first, wanted & T.Less(x, Infinity));
            for (double k = 1; k < 100_000 && fraction.IsOpen; k++)
            {
                fraction.Append(k * (shape - k), first + (2 * k));
            }

            return fraction.Value;
        }
    }
}
