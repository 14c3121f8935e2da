using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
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

    /// <summary>The same for a multiple of an eighth.</summary>
    private const double ToEighths = Rounder / 8;

    /// <summary>AVX-512 multiplies by 2ᵏ in one exactly rounded instruction, so it needs no rare path.</summary>
    private static bool ScalesAtOnce
    {
        [MethodImpl(Compile.Inline)]
        get => typeof(T) == typeof(Lanes512) && Avx512F.IsSupported;
    }

    [MethodImpl(Compile.Inline)]
    public static T Exp(T x)
    {
        if (ScalesAtOnce)
        {
            return ExpAnywhere(x);
        }

        if (!T.AllLess(T.Abs(x), 708))
        {
            return ExpApart(x);
        }

        T shifted = T.Fma(x, Log2E, ToEighths);
        return T.AddBits(Significand(x, shifted), shifted >>> 3 << 52);
    }

    /// <summary>The same without a branch, for use within a longer function: a call there would spill its registers.</summary>
    [MethodImpl(Compile.Inline)]
    public static T ExpAnywhere(T x)
    {
        // On x86 the quick forms give their second argument if it is NaN.
        T clamped = Sse2.IsSupported ? T.QuickMin(712, T.QuickMax(-750, x)) : T.Min(712, T.Max(-750, x));
        T shifted = T.Fma(clamped, Log2E, ToEighths), k = shifted - ToEighths;

        // The instruction takes the floor itself.
        return Scale(Significand(clamped, shifted), ScalesAtOnce ? k : T.Floor(k));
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

    /// <summary>value·2ᵏ, rounded once even where it overflows or becomes subnormal.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Scale(T value, T k)
    {
        if (ScalesAtOnce)
        {
            return Unsafe.BitCast<Vector512<double>, T>(
                Avx512F.Scale(Unsafe.BitCast<T, Vector512<double>>(value), Unsafe.BitCast<T, Vector512<double>>(k)));
        }

        T half = T.Floor(k * 0.5);
        return value * PowerOfTwo(half) * PowerOfTwo(k - half);
    }

    [MethodImpl(Compile.Inline)]
    private static T PowerOfTwo(T k) => (k + (Rounder + 1023)) << 52;

    /// <summary>eˣ over 2^⌊k⌋, where k is x/log 2 to the nearest eighth: a table shortens the polynomial (Tang 1989).</summary>
    [MethodImpl(Compile.Inline)]
    private static T Significand(T x, T shifted)
    {
        T k = shifted - ToEighths, power = EighthPowers.At(shifted);
        T r = T.Fma(k, -Ln2Rest, T.Fma(k, -Ln2, x));
        return T.Fma(T.Fma(Polynomials.Exp(r), r * r, r), power, power);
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
