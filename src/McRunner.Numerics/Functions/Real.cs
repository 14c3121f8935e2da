using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>
/// The project's functions of one double. <see cref="Math"/> calls the platform's library, whose last bit varies.
/// </summary>
internal static class Real
{
    public const double Ln2 = 0.6931471805599453;
    public const double LogRootTwoPi = 0.9189385332046728;

    /// <summary>2⁻⁵², the spacing of doubles above 1.</summary>
    public const double Epsilon = 2.220446049250313E-16;

    [MethodImpl(Compile.Kernel)]
    public static double Exp(double x) => Exponentials<Lanes128>.Exp(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double Expm1(double x) => Exponentials<Lanes128>.Expm1(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double Tanh(double x) => Exponentials<Lanes128>.Tanh(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double Log(double x) => Logarithms<Lanes128>.Log(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double Log1p(double x) => Logarithms<Lanes128>.Log1p(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double Pow(double x, double y) => Logarithms<Lanes128>.Pow(x, y).First;

    [MethodImpl(Compile.Kernel)]
    public static double Sin(double x) => Trigonometry<Lanes128>.Sin(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double Cos(double x) => Trigonometry<Lanes128>.Cos(x).First;

    [MethodImpl(Compile.Kernel)]
    public static double NormalCdf(double z) => Gaussian<Lanes128>.Cdf(z).First;

    [MethodImpl(Compile.Kernel)]
    public static double NormalLogCdf(double z) => Gaussian<Lanes128>.LogCdf(z).First;

    [MethodImpl(Compile.Kernel)]
    public static double NormalQuantile(double p) => Gaussian<Lanes128>.Quantile(p).First;

    [MethodImpl(Compile.Kernel)]
    public static double NormalQuantileOfLog(double logP) => Gaussian<Lanes128>.QuantileOfLog(logP).First;

    public static double Square(double x) => x * x;

    /// <summary>log(eᵃ + eᵇ).</summary>
    public static double LogAddExp(double a, double b) => a == b ? a + Ln2 : Math.Max(a, b) + Log1p(Exp(-Math.Abs(a - b)));

    /// <summary>√(a² + b²) without overflow or underflow.</summary>
    public static double Hypot(double a, double b)
    {
        double large = Math.Max(Math.Abs(a), Math.Abs(b));
        return large == 0 || double.IsInfinity(large) ? large : large * Math.Sqrt(Square(a / large) + Square(b / large));
    }
}
