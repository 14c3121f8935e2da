using System.Runtime.CompilerServices;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using static McRunner.Numerics.Lanes.Compile;

namespace McRunner.Formulas.Operations;

internal static partial class Op
{
    internal struct Exp : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Exponentials<T>.Exp(a); }

    internal struct Expm1 : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Exponentials<T>.Expm1(a); }

    internal struct Sinh : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Exponentials<T>.Sinh(a); }

    internal struct Cosh : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Exponentials<T>.Cosh(a); }

    internal struct Tanh : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Exponentials<T>.Tanh(a); }

    internal struct Log : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Logarithms<T>.Log(a); }

    internal struct Log1p : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Logarithms<T>.Log1p(a); }

    internal struct Log2 : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Logarithms<T>.Log2(a); }

    internal struct Log10 : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Logarithms<T>.Log10(a); }

    internal struct Pow : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Logarithms<T>.Pow(a, b); }

    internal struct Sin : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Sin(a); }

    internal struct Cos : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Cos(a); }

    internal struct Tan : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Tan(a); }

    internal struct Asin : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Asin(a); }

    internal struct Acos : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Acos(a); }

    internal struct Atan : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Atan(a); }

    internal struct Atan2 : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Trigonometry<T>.Atan2(a, b); }

    internal struct Erf : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.Erf(a); }

    internal struct Erfc : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.Erfc(a); }

    internal struct NormalCdf : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.Cdf(a); }

    internal struct NormalLogCdf : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.LogCdf(a); }

    internal struct NormalDepth : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.Depth(a); }

    /// <summary>Of a probability and its <see cref="NormalDepth"/>.</summary>
    internal struct NormalQuantile : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.Quantile(a, b);
    }

    internal struct NormalQuantileOfLog : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => Gaussian<T>.QuantileOfLog(a);
    }

    internal struct Deviance : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => GammaFunctions.Deviance(a, b);
    }

    internal struct Mod : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Remainders.Mod(a, b); }

    internal struct LGamma : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => GammaFunctions.LogGamma(a); }

    internal struct Digamma : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => GammaFunctions.Digamma(a); }

    internal struct FactorialExcess : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => GammaFunctions.FactorialExcess(a);
    }

    internal struct GammaTrial : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => GammaDraws.Trial(a, b, c);
    }

    internal struct GammaDraw : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => GammaDraws.Finish(a, b, c);
    }

    internal struct PoissonDraw : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => CountDraws.Poisson(a, b);
    }

    internal struct BinomialDraw : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => CountDraws.Binomial(a, b, c);
    }

    internal struct Another : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Mixing.Another(a, b); }

    /// <summary>exp(−|a|), which a logistic function, its logarithm and their gradients all share.</summary>
    internal struct Odds : ICostlyOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Exponentials<T>.Exp(-T.Abs(a)); }

    /// <summary>Of a and its <see cref="Odds"/>.</summary>
    internal struct Logistic : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => T.Select(T.Less(a, 0), b, 1) / (1 + b);
    }

    /// <summary>Of a, b and the <see cref="Odds"/> of their difference.</summary>
    internal struct LogAddExp : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => T.Max(a, b) + Logarithms<T>.Log1pInside(T.Select(T.Equal(a, b), 1, c));
    }

    /// <summary>log(1 − b) where a is 0, else log b, for the price of one logarithm.</summary>
    internal struct LogBernoulli : ICostlyOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c)
        {
            T failed = T.Equal(a, 0), mass = T.Select(failed, 1 - b, b);
            return Logarithms<T>.Log(mass) - (failed & (mass - 1 + b));
        }
    }
}
