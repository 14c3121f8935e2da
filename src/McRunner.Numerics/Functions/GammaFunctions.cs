using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.Real;

namespace McRunner.Numerics.Functions;

/// <summary>The gamma function and its kin, by recurrence to [1.5, 2.5] or Stirling's series (DLMF 5.5, 5.11).</summary>
internal static class GammaFunctions
{
    private const double StirlingFrom = 10;

    /// <summary>log |Γ(x)|.</summary>
    [MethodImpl(Compile.Kernel)]
    public static double LogGamma(double x) => LogGamma<Lanes128>(x).First;

    [MethodImpl(Compile.Inline)]
    public static unsafe T LogGamma<T>(T x) where T : struct, ILanes<T>
    {
        T large = ~T.Less(x, StirlingFrom), tiny = T.Less(x, 0.5), small = T.Less(x, 1.5);
        T lowered = T.Select(large, 2, x), product = 1;
        while (T.AnyLess(2.5, lowered))
        {
            T moving = T.Less(2.5, lowered);
            lowered -= moving & 1;
            product = T.Select(moving, product * lowered, product);
        }

        T log = Logarithms<T>.Log(T.Select(tiny, T.Fma(x, x, x), T.Select(small | large, x, product)));
        T offset = lowered - T.Select(small, ~tiny & 1, 2);
        T near = T.Fma(offset, Polynomials.LogGamma(offset), T.Select(small, -log, log));
        T far = T.Fma(x - 0.5, log - 1, StirlingRest(x) + (LogRootTwoPi - 0.5));
        return Lanewise.Replace(T.Select(large, far, near), T.LessOrEqual(x, 0), &ReflectedLogGamma, x, x, x);
    }

    /// <summary>log Γ(1 + x), accurate for small x too.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T LogGamma1p<T>(T x) where T : struct, ILanes<T> =>
        T.Select(T.LessOrEqual(T.Abs(x), 0.5), (x * Polynomials.LogGamma(x)) - Outlined.Log1p(x), Outlined.LogGamma(1 + x));

    public static double Gamma(double x)
    {
        if (x <= 0)
        {
            return x == 0 ? 1 / x : x == Math.Floor(x) ? double.NaN : Math.PI / (SinPi(x) * -x) / Gamma(-x);
        }

        if (x < 1.5)
        {
            return x < 0.5 ? Exp(NearTwo(x)) / (1 + x) / x : Exp(NearTwo(x - 1)) / x;
        }

        // Up to here the recurrence is short, and exact for factorials.
        if (x < 24)
        {
            double product = Descend(ref x);
            return product * Exp(NearTwo(x - 2));
        }

        double half = Pow(x, (x - 0.5) / 2);
        return x > 172 ? double.PositiveInfinity : half * Exp(-x) * Math.Sqrt(2 * Math.PI) * Exp(StirlingRest(x)) * half;
    }

    /// <summary>ψ(x), the derivative of log Γ (DLMF 5.11.2).</summary>
    [MethodImpl(Compile.Inline)]
    public static unsafe T Digamma<T>(T x) where T : struct, ILanes<T>
    {
        T raised = T.Select(T.Less(0, x), x, double.NaN), top = 0, bottom = 1;
        while (T.AnyLess(raised, StirlingFrom))
        {
            T moving = T.Less(raised, StirlingFrom);
            top = T.Select(moving, T.Fma(top, raised, bottom), top);
            bottom = T.Select(moving, bottom * raised, bottom);
            raised += moving & 1;
        }

        T inverse = 1 / raised, s = inverse * inverse;
        T series = T.Fma(T.Fma(T.Fma(s, 1.0 / 12, -691.0 / 32760), s, 1.0 / 132), s, -1.0 / 240);
        series = T.Fma(T.Fma(T.Fma(series, s, 1.0 / 252), s, -1.0 / 120), s, 1.0 / 12);
        T value = Logarithms<T>.Log(raised) - T.Fma(series, s, 0.5 * inverse) - (top / bottom);
        return Lanewise.Replace(value, T.LessOrEqual(x, 0), &ReflectedDigamma, x, x, x);
    }

    public static double LogBeta(double a, double b) => LogBeta<Lanes128>(a, b).First;

    /// <summary>log B(a, b), without the cancellation of three large log Γ.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T LogBeta<T>(T first, T second) where T : struct, ILanes<T>
    {
        T a = T.Min(first, second), b = T.Max(first, second), endless = T.Equal(b, double.PositiveInfinity);
        T large = T.Less(0, a) & T.LessOrEqual(StirlingFrom, b) & ~endless, ofSmaller = Outlined.LogGamma(T.Abs(a));
        T value = T.NoBits(~large) ? 0 : ofSmaller + Outlined.LogGamma(T.Abs(b)) - Outlined.LogGamma(T.Abs(a + b));
        if (!T.NoBits(large))
        {
            T ofLarger = StirlingRest(b) - StirlingRest(a + b) - ((b - 0.5) * Outlined.Log1p(a / b));
            T bothLarge = LogRootTwoPi + StirlingRest(a) - (0.5 * Outlined.Log(a)) - (a * Outlined.Log1p(b / a));
            T oneLarge = ofSmaller + a - (a * Outlined.Log(a + b));
            value = T.Select(large, ofLarger + T.Select(T.Less(a, StirlingFrom), oneLarge, bothLarge), value);
        }

        return T.Select(T.Less(a, 0), double.NaN, T.Select(endless, -b, value));
    }

    /// <summary>log k! − (k log k − k): what the saddle-point densities of Loader (2000) need of the factorial.</summary>
    public static double FactorialExcess(double k) => FactorialExcess<Lanes128>(k).First;

    [MethodImpl(Compile.Kernel)]
    public static T FactorialExcess<T>(T k) where T : struct, ILanes<T>
    {
        T log = Logarithms<T>.Log(T.Select(T.Equal(k, 0), 1, k)), far = T.Fma(log, 0.5, LogRootTwoPi) + StirlingRest(k);
        return T.AnyLess(k, StirlingFrom) ? T.Select(T.Less(k, StirlingFrom), T.Fma(k, 1 - log, LogGamma(k + 1)), far) : far;
    }

    /// <summary>k log(k/m) + m − k, by its series where the terms would cancel (Loader 2000).</summary>
    [MethodImpl(Compile.Kernel)]
    public static double Deviance(double k, double m) => Deviance<Lanes128>(k, m).First;

    [MethodImpl(Compile.Inline)]
    public static T Deviance<T>(T k, T m) where T : struct, ILanes<T>
    {
        T v = (k - m) / (k + m);
        T square = v * v;
        T near = T.Fma(k * v * square, T.Fma(square, Polynomials.LogPrecise(square), 2.0 / 3), (k - m) * v);
        T ratio = k / m;
        T log = Logarithms<T>.Log(ratio);
        if (!T.AllLess(T.Abs(log), 700))
        {
            log = T.Select(T.Less(T.Abs(log), 700), log, Logarithms<T>.Log(k) - Logarithms<T>.Log(m));
        }

        T value = T.Select(T.Less(square, 0.029), near, T.Fma(k, log, m - k));
        return T.Select(T.Equal(k, 0) | T.Equal(m, double.PositiveInfinity), m, value);
    }

    [MethodImpl(Compile.Kernel)]
    private static double NearTwo(double x) => x * Polynomials.LogGamma<Lanes128>(x).First;

    /// <summary>Lowers x to at most 2.5, and gives Γ(old x)/Γ(new x).</summary>
    private static double Descend(ref double x)
    {
        double product = 1;
        while (x > 2.5)
        {
            product *= --x;
        }

        return product;
    }

    private static double ReflectedLogGamma(double x, double y, double z) =>
        x == Math.Floor(x) ? double.PositiveInfinity : Log(Math.PI) - Log(Math.Abs(SinPi(x))) - LogGamma(1 - x);

    private static double ReflectedDigamma(double x, double y, double z) =>
        x == Math.Floor(x) ? double.NaN : Digamma<Lanes128>(1 - x).First - (Math.PI * SinPi(x + 0.5) / SinPi(x));

    [MethodImpl(Compile.Kernel)]
    private static double StirlingRest(double x) => StirlingRest<Lanes128>(x).First;

    [MethodImpl(Compile.Inline)]
    private static T StirlingRest<T>(T x) where T : struct, ILanes<T>
    {
        T inverse = 1 / x, s = inverse * inverse;
        T sum = T.Fma(T.Fma(T.Fma(s, -3617.0 / 122400, 1.0 / 156), s, -691.0 / 360360), s, 1.0 / 1188);
        return T.Fma(T.Fma(T.Fma(T.Fma(sum, s, -1.0 / 1680), s, 1.0 / 1260), s, -1.0 / 360), s, 1.0 / 12) * inverse;
    }

    /// <summary>Σ terms[k]·xᵏ.</summary>
    public static double Series(ReadOnlySpan<double> terms, double x)
    {
        double sum = 0;
        for (int k = terms.Length - 1; k >= 0; k--)
        {
            sum = (sum * x) + terms[k];
        }

        return sum;
    }

    private static double SinPi(double x)
    {
        double nearest = Math.Round(x);
        return Sin(Math.PI * (x - nearest)) * (nearest % 2 == 0 ? 1 : -1);
    }
}
