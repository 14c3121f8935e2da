using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Distributions;

/// <summary>
/// Poisson and binomial quantiles of uniforms, on the vector path. With a small variance the masses are added up from 0.
/// Otherwise a normal expansion gives the answer unless its error bound spans a whole number (Giles 2016; Giles and Beentjes
/// 2024). The few lanes that neither settles get the exact search.
/// </summary>
internal static class CountDraws
{
    private const double ExpandedFrom = 20;

    [MethodImpl(Compile.Inline)]
    public static T Poisson<T>(T u, T mean) where T : struct, ILanes<T>
    {
        T small = T.LessOrEqual(0, mean) & T.Less(mean, ExpandedFrom);
        T k = T.AllLess(mean, ExpandedFrom) ? double.NaN : Expand(u, mean, 0);
        if (!T.NoBits(small))
        {
            k = T.Select(small, Climb(small & u, Exponentials<T>.Exp(small & -mean), mean, 0), k);
        }

        T settled = T.Equal(k, k);
        return T.NoBits(~settled) ? k : T.Select(settled, k, Counts.PoissonQuantile(Outlined.NormalQuantile(u), mean));
    }

    [MethodImpl(Compile.Kernel)]
    public static T Binomial<T>(T u, T size, T p) where T : struct, ILanes<T>
    {
        T variance = size * p * (1 - p), small = T.LessOrEqual(0, variance) & T.Less(variance, ExpandedFrom);
        T k = T.AllLess(variance, ExpandedFrom) ? double.NaN : Expand(u, size * p, p);
        if (!T.NoBits(small))
        {
            T mirrored = T.Less(0.5, p), rarer = small & T.Select(mirrored, 1 - p, p), odds = rarer / (1 - rarer);
            T count = Climb(small & T.Select(mirrored, 1 - u, u), NoSuccess(small & size, rarer), (size + 1) * odds, odds);
            k = T.Select(small, T.Select(mirrored, size - count, count), k);
        }

        T settled = T.Equal(k, k);
        return T.NoBits(~settled) ? k : T.Select(settled, k, Counts.BinomialQuantile(Outlined.NormalQuantile(u), size, p));
    }

    /// <summary>The expansion's answer, or NaN where it is in doubt. A Poisson distribution has p = 0.</summary>
    [MethodImpl(Compile.Kernel)]
    private static T Expand<T>(T u, T mean, T p) where T : struct, ILanes<T>
    {
        T w = Gaussian<T>.Quantile(u), square = w * w, pq = p * (1 - p);
        T variance = mean * (1 - p), sd = T.Sqrt(variance), inverse = 1 / sd;
        T skew = T.Fma(T.Fma(p, -2, 1), square, T.Fma(p, 2, 2)) * (1.0 / 6);
        T bend = T.Fma(T.Fma(pq, -2, -1), square, T.Fma(pq, 14, -2)) * w * (1.0 / 72);
        T x = mean + T.Fma(bend, inverse, T.Fma(sd, w, skew));
        T error = T.Fma(T.Fma(T.Fma(square, 1.0 / 160, 1.0 / 80), square, 1.0 / 40), inverse * inverse, mean * 1e-15);
        T k = T.Floor(x + error);
        return T.Select(T.Less(k, x - error) & T.Less(square, T.QuickMin(0.5 * variance, 25)), k, double.NaN);
    }

    [MethodImpl(Compile.Kernel)]
    private static T NoSuccess<T>(T size, T p) where T : struct, ILanes<T> => Exponentials<T>.Exp(size * Logarithms<T>.Log1p(-p));

    /// <summary>Inverts masses that obey p(k)/p(k − 1) = rise/k − fall; NaN so near 1 that their rounding would show.</summary>
    [MethodImpl(Compile.Inline)]
    private static T Climb<T>(T u, T mass, T rise, T fall) where T : struct, ILanes<T>
    {
        T safe = T.Less(u, 1 - 1e-7), left = (safe & u) - mass, k = 0;
        for (double step = 1; T.AnyLess(0, left) && step < 10 * ExpandedFrom; step++)
        {
            T rising = T.Less(0, left);
            k += rising & 1;
            mass *= T.Fma(rise, 1 / step, -fall);
            left -= rising & mass;
        }

        return T.Select(safe & T.LessOrEqual(left, 0), k, double.NaN);
    }
}
