using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>The error function and the standard normal distribution Φ.</summary>
internal static class Gaussian<T> where T : struct, ILanes<T>
{
    private const double RootHalf = 0.7071067811865476;
    private const double SeriesLimit = 0.6;

    [MethodImpl(Compile.Inline)]
    public static T Erf(T x)
    {
        T size = T.Abs(x);
        return T.Select(T.Less(size, SeriesLimit), Series(size), 1 - Tail(size, size, 1)) | (x & -0.0);
    }

    [MethodImpl(Compile.Inline)]
    public static T Erfc(T x) => Complement(x, x, 1);

    [MethodImpl(Compile.Inline)]
    public static T Cdf(T z) => 0.5 * Complement(z * -RootHalf, z, 0.5);

    /// <summary>log Φ(z), which stays finite where Φ underflows.</summary>
    [MethodImpl(Compile.Inline)]
    public static T LogCdf(T z)
    {
        // The smaller tail is factor·exp(−z²/2), with the square in double length; near 0 it is the factor alone.
        T size = T.Min(T.Abs(z), 1e200), t = size * RootHalf, near = T.Less(t, 0.47), negative = T.Less(z, 0);
        T half = ~near & (size * -0.5), exponent = half * size;
        T factor = T.Select(near, T.Fma(Series(t), -0.5, 0.5), (1 + Scaled(t)) / T.Fma(t, 4, 2));
        T smaller = factor * Exponentials<T>.ExpAnywhere(exponent);
        smaller = T.Fma(smaller, T.Less(size, 40) & T.Fma(half, size, -exponent), smaller);
        T larger = 1 - smaller, log = Logarithms<T>.LogOfNormal(T.Select(negative, factor, larger));
        return T.Select(negative, T.Fma(half, size, log), log - (larger - 1 + smaller));
    }

    /// <summary>Φ⁻¹(p) = (2p − 1)·g(w) with w = −log(4p(1 − p)), the variable of Giles (2011), and g fitted.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Quantile(T p) => Quantile(p, Depth(p));

    /// <summary>
    /// The w of a probability. Over a block, two short loops overlap their iterations better than one long one.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static T Depth(T p)
    {
        T product = T.Fma(p, -4, 4) * p;
        return -(T.AllLess(1e-300, product)
            ? Logarithms<T>.LogOfNormal(product)
            : Lanewise.Rare(Logarithms<T>.LogAnywhere(product)));
    }

    [MethodImpl(Compile.Inline)]
    public static T Quantile(T p, T w) => T.AllLess(w, 7) ? T.Fma(p, 2, -1) * Centre(w) : Lanewise.Rare(Anywhere(p, w));

    /// <summary>The z with log Φ(z) = logP, for logP ≤ log ½: the fit, or Newton's steps where p underflows.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T QuantileOfLog(T logP)
    {
        T near = Quantile(Exponentials<T>.Exp(logP));
        if (!T.AnyLess(logP, -700))
        {
            return near;
        }

        T z = -T.Sqrt(-2 * logP);
        for (int step = 0; step < 5; step++)
        {
            z += T.Less(-1e150, z) & ((LogCdf(z) - logP) / (z + (1 / z)));
        }

        return T.Select(T.Less(logP, -700), z, near);
    }

    [MethodImpl(Compile.Inline)]
    private static T Centre(T w) => Polynomials.NormalCentreTop(w) / Polynomials.NormalCentreBottom(w);

    [MethodImpl(Compile.Apart)]
    private static T FarTail(T x) => Polynomials.NormalFarTailTop(x) / Polynomials.NormalFarTailBottom(x);

    [MethodImpl(Compile.Kernel)]
    private static T Anywhere(T p, T w)
    {
        T root = T.Sqrt(w);
        T tail = Polynomials.NormalTailTop(root - 2.6) / Polynomials.NormalTailBottom(root - 2.6);
        if (T.AnyLess(6.3, root))
        {
            tail = T.Select(T.Less(6.3, root), FarTail(root - 6.3), tail);
        }

        return T.Fma(p, 2, -1) * T.Select(T.Less(w, 7), Centre(w), T.Select(T.Equal(w, double.PositiveInfinity), w, tail));
    }

    /// <summary>erfc x, where x² is exactly factor·root²; so Φ loses nothing to the rounding of z/√2.</summary>
    [MethodImpl(Compile.Inline)]
    private static T Complement(T x, T root, T factor)
    {
        T tail = Tail(T.Abs(x), T.Abs(root), factor);
        return T.Select(T.Less(T.Abs(x), 0.47), 1 - Series(x), T.Select(T.Less(x, 0), 2 - tail, tail));
    }

    [MethodImpl(Compile.Inline)]
    private static T Series(T x) => T.Fma(x, Polynomials.Erf(x * x), x);

    /// <summary>(1 + 2t) exp(t²) erfc t − 1, the form that Shepherd and Laframboise (1981) expand.</summary>
    [MethodImpl(Compile.Inline)]
    private static T Scaled(T t) => Polynomials.ScaledErfc(T.Fma(t / (t + 4), 2, -1));

    [MethodImpl(Compile.Inline)]
    private static T Tail(T t, T root, T factor)
    {
        t = T.Min(t, 28);
        root = T.Min(root, 28 / T.Sqrt(factor));
        T square = root * root;
        T k = Exponentials<T>.Reduce(-factor * square, factor * T.Fma(-root, root, square), out T head, out T tail);
        T scaled = Scaled(t);
        T excess = T.Fma(scaled, head + tail, tail) + (head + scaled);
        T inverse = 1 / T.Fma(t, 2, 1);
        T quotient = T.Fma(excess, inverse, inverse);
        T residual = T.Fma(quotient, -2 * t, 1) - quotient + excess;
        return Exponentials<T>.Scale(T.Fma(residual, inverse, quotient), k);
    }
}
