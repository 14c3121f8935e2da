using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>The circular functions and their inverses, with reduced arguments carried in double length.</summary>
internal static unsafe class Trigonometry<T> where T : struct, ILanes<T>
{
    private const double HalfPi = 1.5707963267948966;
    private const double HalfPiRest = 6.123233995736766E-17;
    private const double HalfPiLast = -1.4973849048591698E-33;
    private const double Rounder = 6755399441055744;
    private const double LargeAngle = 1e9;

    [MethodImpl(Compile.Inline)]
    public static T Sin(T x) => T.Select(T.Equal(x, 0), x, Wave(x, 0));

    [MethodImpl(Compile.Inline)]
    public static T Cos(T x) => Wave(x, 1);

    [MethodImpl(Compile.Inline)]
    public static T Tan(T x)
    {
        T even = IsEven(Reduce(x, out T high, out T low));
        T sineRest = SineRest(high, low);
        T cosineHead = CosineHead(high, low, out T cosineRest);
        T topHead = T.Select(even, high, -cosineHead), topRest = T.Select(even, sineRest, -cosineRest);
        T bottomHead = T.Select(even, cosineHead, high), bottomRest = T.Select(even, cosineRest, sineRest);
        T inverse = 1 / (bottomHead + bottomRest);
        T quotient = (topHead + topRest) * inverse;
        T residual = T.Fma(-quotient, bottomRest, T.Fma(-quotient, bottomHead, topHead) + topRest);
        return T.Select(T.Equal(x, 0), x, T.Fma(residual, inverse, quotient));
    }

    [MethodImpl(Compile.Inline)]
    public static T Atan(T x) => Atan2(x, 1);

    [MethodImpl(Compile.Inline)]
    public static T Atan2(T y, T x) => Angle(T.Abs(y), x, 0) | (y & -0.0);

    [MethodImpl(Compile.Inline)]
    public static T Asin(T x) => Angle(T.Abs(x), OtherSide(x, out T error), -T.Abs(x) * error) | (x & -0.0);

    [MethodImpl(Compile.Inline)]
    public static T Acos(T x) => Angle(OtherSide(x, out T error), x, x * error);

    /// <summary>√(1 − x²), and what rounding took from it.</summary>
    [MethodImpl(Compile.Inline)]
    private static T OtherSide(T x, out T error)
    {
        T square = T.Fma(-x, x, 1);
        T side = T.Sqrt(square);
        T rounded = x * x;
        T lost = T.Select(T.Less(square, 0.5), 1 - rounded - square, 1 - square - rounded) - T.Fma(x, x, -rounded);
        error = T.Less(0, side) & ((T.Fma(-side, side, square) + lost) / (side + side));
        return side;
    }

    /// <summary>The angle of (x, height), as a multiple of π/4 plus or minus the arctangent of at most a half.</summary>
    [MethodImpl(Compile.Inline)]
    private static T Angle(T height, T x, T correction)
    {
        T width = T.Abs(x);
        T steep = T.Less(width, height);
        T shrink = T.Select(T.Less(1e300, width + height), 0.25, 1);
        T small = T.Min(width, height) * shrink, large = T.Max(width, height) * shrink;
        T diagonal = T.Less(large, small + small) | T.Equal(small, double.PositiveInfinity);
        T t = T.Select(diagonal, small - large, small) / T.Select(diagonal, small + large, large);
        t &= ~T.Equal(small, large);
        T eighths = diagonal & 0.5;
        T leftwards = T.Less((x & -0.0) | 1, 0);
        eighths = T.Select(steep, 1 - eighths, eighths);
        eighths = T.Select(leftwards, 2 - eighths, eighths);
        t ^= (steep ^ leftwards) & -0.0;
        T square = t * t;
        T rest = T.Fma(t * square, Polynomials.Atan(square), T.Fma(eighths, HalfPiRest, correction));
        return T.Fma(eighths, HalfPi, t + rest);
    }

    /// <summary>sin(x + quarters·π/2).</summary>
    [MethodImpl(Compile.Inline)]
    private static T Wave(T x, T quarters)
    {
        T quadrant = Reduce(x, out T high, out T low) + quarters;
        T cosine = CosineHead(high, low, out T cosineRest) + cosineRest;
        return T.Select(IsEven(quadrant), high + SineRest(high, low), cosine) ^ ((quadrant << 62) & -0.0);
    }

    [MethodImpl(Compile.Inline)]
    private static T IsEven(T quadrant) => T.Less(0, (quadrant << 63) | 1);

    [MethodImpl(Compile.Inline)]
    private static T SineRest(T high, T low)
    {
        T square = high * high;
        return T.Fma(high * square, Polynomials.Sin(square), T.Fma(low * -0.5, square, low));
    }

    [MethodImpl(Compile.Inline)]
    private static T CosineHead(T high, T low, out T rest)
    {
        T square = high * high;
        T head = T.Fma(square, -0.5, 1);
        rest = T.Fma(square * square, Polynomials.Cos(square), T.Fma(-high, T.Fma(high, 0.5, low), 1 - head));
        return head;
    }

    /// <summary>x = qπ/2 + high + low. Gives a number with q in its lowest bits.</summary>
    [MethodImpl(Compile.Inline)]
    private static T Reduce(T x, out T high, out T low)
    {
        T shifted = T.Fma(x, 0.6366197723675814, Rounder);
        T q = Rounder - shifted;
        T first = T.Fma(q, HalfPi, x);
        T second = q * HalfPiRest;
        high = first + second;
        low = first - high + second + T.Fma(q, HalfPiLast, T.Fma(q, HalfPiRest, -second));
        if (T.AnyLess(LargeAngle, T.Abs(x)))
        {
            (shifted, high, low) = ReduceLarge(x, shifted, high, low);
        }

        return shifted;
    }

    [MethodImpl(Compile.Apart)]
    private static (T Shifted, T High, T Low) ReduceLarge(T x, T shifted, T high, T low)
    {
        double* angles = stackalloc double[32];
        double* quadrants = angles + 8, highs = angles + 16, lows = angles + 24;
        T.Store(x, angles);
        T.Store(shifted, quadrants);
        T.Store(high, highs);
        T.Store(low, lows);
        for (int i = 0; i < T.Count; i++)
        {
            if (Math.Abs(angles[i]) > LargeAngle && double.IsFinite(angles[i]))
            {
                quadrants[i] = Rounder + LargeAngles.Reduce(angles[i], out highs[i], out lows[i]);
            }
        }

        return (T.Load(quadrants), T.Load(highs), T.Load(lows));
    }
}
