using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.Real;

namespace McRunner.Numerics.Functions;

/// <summary>The gamma function and its kin, by recurrence to [1.5, 2.5] or Stirling's series (DLMF 5.5, 5.11).</summary>
internal static class GammaFunctions
{
    private const double StirlingFrom = 10;

    /// <summary>log |Γ(x)|.</summary>
    public static double LogGamma(double x)
    {
        if (x <= 0)
        {
            return x == Math.Floor(x) ? double.PositiveInfinity : Log(Math.PI) - Log(Math.Abs(SinPi(x))) - LogGamma(1 - x);
        }

        if (!(x < StirlingFrom))
        {
            return double.IsInfinity(x) ? x : ((x - 0.5) * (Log(x) - 1)) + (LogRootTwoPi - 0.5) + StirlingRest(x);
        }

        if (x < 1.5)
        {
            return x < 0.5 ? LogGamma1p(x) - Log(x) : LogGamma1p(x - 1);
        }

        double product = Descend(ref x);
        return NearTwo(x - 2) + Log(product);
    }

    /// <summary>log Γ(1 + x), accurate for small x too.</summary>
    public static double LogGamma1p(double x) => Math.Abs(x) <= 0.5 ? NearTwo(x) - Log1p(x) : LogGamma(1 + x);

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
    public static double Digamma(double x)
    {
        if (x <= 0)
        {
            return x == Math.Floor(x) ? double.NaN : Digamma(1 - x) - (Math.PI * SinPi(x + 0.5) / SinPi(x));
        }

        double shifted = 0;
        for (; x < 15; x++)
        {
            shifted -= 1 / x;
        }

        ReadOnlySpan<double> terms = [1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760];
        return shifted + Log(x) - (0.5 / x) - (Series(terms, 1 / (x * x)) / (x * x));
    }

    /// <summary>log B(a, b), without the cancellation of three large log Γ.</summary>
    public static double LogBeta(double a, double b)
    {
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (!(a > 0) || b < StirlingFrom || double.IsInfinity(b))
        {
            return a < 0 ? double.NaN : double.IsInfinity(b) ? -b : LogGamma(a) + LogGamma(b) - LogGamma(a + b);
        }

        double ofLarger = StirlingRest(b) - StirlingRest(a + b) - ((b - 0.5) * Log1p(a / b));
        return ofLarger + (a < StirlingFrom
            ? LogGamma(a) + a - (a * Log(a + b))
            : LogRootTwoPi + StirlingRest(a) - (0.5 * Log(a)) - (a * Log1p(b / a)));
    }

    /// <summary>log k! − (k log k − k): what the saddle-point densities of Loader (2000) need of the factorial.</summary>
    public static double FactorialExcess(double k) =>
        k == 0 ? 0 : k < StirlingFrom ? LogGamma1p(k) - (k * Log(k)) + k : LogRootTwoPi + (0.5 * Log(k)) + StirlingRest(k);

    /// <summary>k log(k/m) + m − k, by its series where the terms would cancel (Loader 2000).</summary>
    public static double Deviance(double k, double m) => Deviance<Lanes128>(k, m).First;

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

    private static double StirlingRest(double x)
    {
        ReadOnlySpan<double> terms =
            [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156, -3617.0 / 122400];
        return Series(terms, 1 / (x * x)) / x;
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
