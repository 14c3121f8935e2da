using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>Vector functions as calls, for long algorithms that would take too long to compile with each one inlined.</summary>
internal static class Outlined
{
    [MethodImpl(Compile.Kernel)]
    public static T Exp<T>(T x) where T : struct, ILanes<T> => Exponentials<T>.Exp(x);

    [MethodImpl(Compile.Kernel)]
    public static T Log<T>(T x) where T : struct, ILanes<T> => Logarithms<T>.Log(x);

    [MethodImpl(Compile.Kernel)]
    public static T Log1p<T>(T x) where T : struct, ILanes<T> => Logarithms<T>.Log1p(x);

    [MethodImpl(Compile.Kernel)]
    public static T Erf<T>(T x) where T : struct, ILanes<T> => Gaussian<T>.Erf(x);

    [MethodImpl(Compile.Kernel)]
    public static T NormalLogCdf<T>(T z) where T : struct, ILanes<T> => Gaussian<T>.LogCdf(z);

    [MethodImpl(Compile.Kernel)]
    public static T NormalQuantile<T>(T p) where T : struct, ILanes<T> => Gaussian<T>.Quantile(p);

    [MethodImpl(Compile.Kernel)]
    public static T LogGamma<T>(T x) where T : struct, ILanes<T> => GammaFunctions.LogGamma(x);

    [MethodImpl(Compile.Kernel)]
    public static T Deviance<T>(T k, T m) where T : struct, ILanes<T> => GammaFunctions.Deviance(k, m);

    /// <summary>log(1 − eˣ) for x ≤ 0 (Mächler 2012).</summary>
    [MethodImpl(Compile.Kernel)]
    public static T LogOneMinusExp<T>(T x) where T : struct, ILanes<T>
    {
        T far = Log1p(-Exp(T.Min(x, -Real.Ln2)));
        return T.AnyLess(-Real.Ln2, x) ? T.Select(T.Less(-Real.Ln2, x), Log(-Exponentials<T>.Expm1(T.Min(x, 0))), far) : far;
    }
}
