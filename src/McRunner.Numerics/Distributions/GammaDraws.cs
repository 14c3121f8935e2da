using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Numerics.Distributions;

/// <summary>
/// Gamma draws for a shape of at least 1, by the rejection method of Marsaglia and Tsang (2000). The first trial, which
/// nearly always succeeds, is a step of its own, so that it can run over a whole block without a branch.
/// </summary>
internal static class GammaDraws
{
    /// <summary>The draw from a standard normal and the logarithm of a uniform; 0 if it is rejected.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Trial<T>(T z, T logUniform, T shape) where T : struct, ILanes<T>
    {
        T d = shape - (1.0 / 3), root = 1 + (z / T.Sqrt(9 * d)), cube = root * root * root;
        T limit = T.Fma(d, 1 - cube + Logarithms<T>.LogOfNormal(cube), 0.5 * z * z);
        return T.Less(0, root) & T.Less(logUniform, limit) & (d * cube);
    }

    /// <summary>The first trial where it succeeded, else further ones, which take their numbers from the bits of u.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Finish<T>(T first, T u, T shape) where T : struct, ILanes<T> =>
        T.AllLess(0, first) ? first : Retry(first, u, shape);

    [MethodImpl(Compile.Kernel)]
    private static T Retry<T>(T draw, T u, T shape) where T : struct, ILanes<T>
    {
        T valid = T.LessOrEqual(1, shape) & T.Less(shape, 1e300) & T.Equal(u, u);
        draw = T.Select(T.Less(0, draw) | valid, draw, double.NaN);
        for (ulong salt = 1; !T.NoBits(T.Equal(draw, 0)); salt += 2)
        {
            T z = Gaussian<T>.Quantile(Mixing.Another(u, T.FromBits(salt)));
            T logUniform = Logarithms<T>.LogOfNormal(Mixing.Another(u, T.FromBits(salt + 1)));
            draw = T.Select(T.Equal(draw, 0), Trial(z, logUniform, shape), draw);
        }

        return draw;
    }
}
