using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>Logarithms and powers: x = 2ᵉm with m near 1, and log m = 2 atanh((m − 1)/(m + 1)).</summary>
internal static class Logarithms<T> where T : struct, ILanes<T>
{
    private const double SmallestNormal = 2.2250738585072014E-308;
    private const ulong RootHalfBits = 0x3FE6A09E667F3BCD;
    private const double TwoTo52 = 4503599627370496;

    /// <summary>The leading 32 bits of log 2, whose product with an exponent is exact.</summary>
    private const double Ln2Head = 0.6931471803691238;
    private const double Ln2Tail = 1.9082149292705877E-10;

    [MethodImpl(Compile.Inline)]
    public static T Log(T x) =>
        T.AllLess(SmallestNormal, x) && T.AllLess(x, double.PositiveInfinity) ? LogOfNormal(x) : Lanewise.Rare(LogAnywhere(x));

    /// <summary>The logarithm of a number known to be positive, finite and not subnormal.</summary>
    [MethodImpl(Compile.Inline)]
    public static T LogOfNormal(T x) => Join(Split(x, out T exponent), exponent);

    [MethodImpl(Compile.Inline)]
    public static T Log1p(T x) =>
        T.AllLess(-1, x) && T.AllLess(x, double.PositiveInfinity) ? Log1pInside(x) : Lanewise.Rare(Log1pAnywhere(x));

    /// <summary>log(1 + x) for x known to be finite and above −1.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Log1pInside(T x)
    {
        T sum = 1 + x;
        T lost = T.Select(T.Less(x, 1), x - (sum - 1), 1 - (sum - x));
        return T.Select(T.Less(T.Abs(x), 1e-17), x, LogOfNormal(sum) + (lost / sum));
    }

    [MethodImpl(Compile.Inline)]
    public static T Log2(T x) => Rescaled(x, 1.4426950408889634, 2.0355273740931033E-17);

    [MethodImpl(Compile.Inline)]
    public static T Log10(T x) => Rescaled(x, 0.4342944819032518, 1.098319650216765E-17);

    /// <summary>xʸ = exp(y log x) with the logarithm in double length; the special cases are those of IEEE 754.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Pow(T x, T y)
    {
        T size = T.Abs(x);
        T high = LongLog(size, out T low);
        T product = y * high;
        T result = Exponentials<T>.ExpOfSum(product, T.Fma(y, low, T.Fma(y, high, -product)));
        return T.AllLess(0, x) && T.AllLess(T.Abs(product), double.PositiveInfinity) ? result : SpecialPow(x, y, result);
    }

    [MethodImpl(Compile.Apart)]
    private static T SpecialPow(T x, T y, T ofSize)
    {
        T whole = T.Equal(T.Floor(y), y);
        T odd = whole & ~T.Equal(T.Floor(y * 0.5), y * 0.5);
        T signed = T.Select(T.Equal(T.Abs(x), 1) & T.Equal(y, y), 1, ofSize) ^ (odd & x & -0.0);
        T undefined = Ordinary(-x) & ~whole;
        return T.Select(T.Equal(y, 0) | T.Equal(x, 1), 1, T.Select(undefined, double.NaN, signed));
    }

    [MethodImpl(Compile.Inline)]
    private static T Rescaled(T x, T factor, T factorRest)
    {
        T high = LongLog(x, out T low);
        return T.Select(Ordinary(x), T.Fma(high, factor, T.Fma(high, factorRest, low * factor)), high);
    }

    /// <summary>log x as an unevaluated sum, good to about 2⁻⁶³.</summary>
    [MethodImpl(Compile.Inline)]
    private static T LongLog(T x, out T low)
    {
        const double TwoThirds = 2.0 / 3, TwoThirdsRest = 3.700743415417188E-17;
        T m = SplitAnywhere(x, out T exponent);
        T f = m - 1;
        T inverse = 1 / (m + 1);
        T s = f * inverse;
        T sLow = T.Fma(-s, f, T.Fma(s, -2, f)) * inverse;
        T square = s * s;
        T cube = square * s;
        T cubeLow = T.Fma(T.Fma(s, s, -square), s, T.Fma(square, s, -cube));
        T third = cube * TwoThirds;
        T rest = T.Fma(cubeLow, TwoThirds, T.Fma(cube, TwoThirdsRest, T.Fma(cube, TwoThirds, -third)));
        rest = T.Fma(sLow + sLow, T.Fma(square, square, square) + 1, rest);
        rest = T.Fma(exponent, Ln2Tail, T.Fma(cube * square, Polynomials.LogPrecise(square), rest));
        T whole = exponent * Ln2Head;
        T first = whole + (s + s);
        T second = first + third;
        rest += (whole - first + (s + s)) + (first - second + third);
        T high = second + rest;
        low = second - high + rest;
        return T.Select(Ordinary(x), high, SpecialLog(x));
    }

    [MethodImpl(Compile.Inline)]
    private static T Split(T x, out T exponent)
    {
        T moved = T.AddBits(x, T.FromBits(0x3FF0000000000000 - RootHalfBits));
        exponent = ((moved >>> 52) | TwoTo52) - (TwoTo52 + 1023);
        return T.AddBits(moved & T.FromBits(0x000FFFFFFFFFFFFF), T.FromBits(RootHalfBits));
    }

    [MethodImpl(Compile.Inline)]
    private static T SplitAnywhere(T x, out T exponent)
    {
        T subnormal = T.Less(x, SmallestNormal);
        T m = Split(T.Select(subnormal, x * TwoTo52, x), out exponent);
        exponent -= subnormal & 52;
        return m;
    }

    [MethodImpl(Compile.Inline)]
    private static T Join(T m, T exponent)
    {
        T f = m - 1;
        T s = f / (m + 1);
        T square = s * s;
        T ofM = T.Fma(s, T.Fma(square, Polynomials.Log(square), -f), f);
        return T.Fma(exponent, Ln2Head, T.Fma(exponent, Ln2Tail, ofM));
    }

    [MethodImpl(Compile.Apart)]
    public static T LogAnywhere(T x) => T.Select(Ordinary(x), Join(SplitAnywhere(x, out T exponent), exponent), SpecialLog(x));

    [MethodImpl(Compile.Apart)]
    private static T Log1pAnywhere(T x) => T.Select(Ordinary(1 + x), Log1pInside(x), SpecialLog(1 + x));

    [MethodImpl(Compile.Inline)]
    private static T Ordinary(T x) => T.Less(0, x) & T.Less(x, double.PositiveInfinity);

    [MethodImpl(Compile.Inline)]
    private static T SpecialLog(T x) => T.Select(T.Equal(x, 0), double.NegativeInfinity, T.Select(T.Less(x, 0), double.NaN, x));
}
