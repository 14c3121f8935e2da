using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>
/// The exponential and hyperbolic functions, by Cody and Waite's (1980) reduction x = k log 2 + r. A rare path must give
/// ordinary lanes the bits of the usual one, since the lanes that share a register differ from CPU to CPU.
/// </summary>
internal static class Exponentials<T> where T : struct, ILanes<T>
{
    private const double Log2E = 1.4426950408889634;
    private const double Ln2 = 0.6931471805599453;
    private const double Ln2Rest = 2.3190468138462996E-17;

    /// <summary>1.5·2⁵²: adding it rounds to an integer, and leaves that integer in the low bits.</summary>
    private const double Rounder = 6755399441055744;

    [MethodImpl(Compile.Inline)]
    public static T Exp(T x)
    {
        if (!T.AllLess(T.Abs(x), 708))
        {
            return ExpApart(x);
        }

        T shifted = T.Fma(x, Log2E, Rounder);
        return T.AddBits(ExpOfRemainder(x, shifted - Rounder), shifted << 52);
    }

    /// <summary>The same without a branch, for use within a longer function: a call there would spill its registers.</summary>
    [MethodImpl(Compile.Inline)]
    public static T ExpAnywhere(T x)
    {
        T clamped = T.QuickMin(T.QuickMax(x, -750), 712);
        T k = T.Fma(clamped, Log2E, Rounder) - Rounder;
        return T.Select(T.Equal(x, x), Scale(ExpOfRemainder(clamped, k), k), x);
    }

    [MethodImpl(Compile.Inline)]
    public static T Expm1(T x)
    {
        T k = Reduce(T.Min(T.Max(x, -40), 710), 0, out T head, out T tail);
        T halfScale = PowerOfTwo(k - 1);
        T doubled = 2 * T.Fma(halfScale, tail, T.Fma(halfScale, head, halfScale - 0.5));
        return T.Select(T.Less(T.Abs(x), 1e-17), x, doubled);
    }

    /// <summary>exp(x + low), for a correction far smaller than x.</summary>
    [MethodImpl(Compile.Inline)]
    public static T ExpOfSum(T x, T low)
    {
        T k = Reduce(T.Min(T.Max(x, -750), 712), T.Less(T.Abs(x), 750) & low, out T head, out T tail);
        T leading = 1 + head;
        return Scale(leading + (tail + (head - (leading - 1))), k);
    }

    [MethodImpl(Compile.Inline)]
    public static T Sinh(T x)
    {
        T size = T.Abs(x);
        T square = x * x;
        T near = T.Fma(size * square, Polynomials.Sinh(square), size);
        return T.Select(T.Less(size, 1), near, HalfSum(size, -1)) | (x & -0.0);
    }

    [MethodImpl(Compile.Inline)]
    public static T Cosh(T x) => HalfSum(T.Abs(x), 1);

    [MethodImpl(Compile.Inline)]
    public static T Tanh(T x)
    {
        T size = T.Abs(x);
        T square = x * x;
        T near = T.Fma(size * square, Polynomials.Tanh(square), size);
        return T.Select(T.Less(size, 0.7), near, 1 - (2 / (ExpAnywhere(2 * size) + 1))) | (x & -0.0);
    }

    /// <summary>Gives k such that exp(x + low) = 2ᵏ(1 + head + tail), to a small fraction of an ulp.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Reduce(T x, T low, out T head, out T tail)
    {
        T k = T.Fma(x, Log2E, Rounder) - Rounder;
        head = T.Fma(k, -Ln2, x);
        T rest = T.Fma(k, -Ln2Rest, low);
        T curve = head * head * Polynomials.ExpPrecise(head);
        tail = curve + T.Fma(rest, head + curve, rest);
        return k;
    }

    /// <summary>value·2ᵏ in two steps, so that it may overflow or become subnormal.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Scale(T value, T k)
    {
        T half = T.Floor(k * 0.5);
        return value * PowerOfTwo(half) * PowerOfTwo(k - half);
    }

    [MethodImpl(Compile.Inline)]
    private static T PowerOfTwo(T k) => (k + (Rounder + 1023)) << 52;

    [MethodImpl(Compile.Inline)]
    private static T ExpOfRemainder(T x, T k)
    {
        T r = T.Fma(k, -Ln2Rest, T.Fma(k, -Ln2, x));
        return T.Fma(T.Fma(Polynomials.Exp(r), r, 1), r, 1);
    }

    [MethodImpl(Compile.Apart)]
    private static T ExpApart(T x) => ExpAnywhere(x);

    /// <summary>(eˣ + sign·e⁻ˣ)/2 for x ≥ 0.</summary>
    [MethodImpl(Compile.Inline)]
    private static T HalfSum(T x, T sign)
    {
        T k = Reduce(T.Min(x, 712), 0, out T head, out T tail);
        T mirrored = sign * PowerOfTwo(-2 * T.Min(k, 100)) / (1 + (head + tail));
        T leading = 1 + head;
        return Scale(leading + (mirrored + (tail + (head - (leading - 1)))), k - 1);
    }
}
