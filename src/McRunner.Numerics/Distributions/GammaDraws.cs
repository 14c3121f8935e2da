using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Numerics.Distributions;

/// <summary>Gamma draws for a shape of at least 1, by the rejection method of Marsaglia and Tsang (2000).</summary>
internal static class GammaDraws
{
    /// <summary>Each lane's draw depends on its own uniform alone: its trials take their numbers from that one's bits.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T Draw<T>(T u, T shape) where T : struct, ILanes<T>
    {
        T d = shape - (1.0 / 3), c = 1 / T.Sqrt(9 * d);
        T result = double.NaN, waiting = T.LessOrEqual(1, shape) & T.Less(shape, double.PositiveInfinity);
        for (ulong salt = 1; !T.NoBits(waiting); salt += 2)
        {
            T z = Gaussian<T>.Quantile(Mixing.Another(u, T.FromBits(salt)));
            T root = T.Fma(c, z, 1), cube = root * root * root;
            T accepted = waiting & T.Less(0, root) & Passes(Mixing.Another(u, T.FromBits(salt + 1)), z * z, d, cube);
            result = T.Select(accepted, d * cube, result);
            waiting &= ~accepted;
        }

        return result;
    }

    [MethodImpl(Compile.Kernel)]
    private static T Passes<T>(T v, T square, T d, T cube) where T : struct, ILanes<T> => T.Less(
        Logarithms<T>.LogOfNormal(v), T.Fma(d, 1 - cube + Logarithms<T>.LogOfNormal(cube), 0.5 * square));
}
