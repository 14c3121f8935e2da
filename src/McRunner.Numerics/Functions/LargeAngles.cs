using System.Numerics;

namespace McRunner.Numerics.Functions;

/// <summary>Exact reduction of huge angles by π/2, in integers, after Payne and Hanek (1983).</summary>
internal static class LargeAngles
{
    private const int Bits = 1300;
    private const int KeptBits = 200;

    /// <summary>π/2·2^Bits, by Machin's π/4 = 4 arccot 5 − arccot 239.</summary>
    private static readonly BigInteger HalfPi = (8 * ArcCotangent(5)) - (2 * ArcCotangent(239));

    /// <summary>Gives q mod 4, where x = qπ/2 + high + low.</summary>
    public static int Reduce(double x, out double high, out double low)
    {
        int exponent = Math.ILogB(x) - 52;
        BigInteger scaled = new BigInteger(Math.ScaleB(x, -exponent)) << (Bits + exponent);
        BigInteger quadrant = (scaled + (Math.Sign(x) * (HalfPi >> 1))) / HalfPi;
        BigInteger remainder = (scaled - (quadrant * HalfPi)) >> (Bits - KeptBits);
        double leading = (double)remainder;
        high = Math.ScaleB(leading, -KeptBits);
        low = Math.ScaleB((double)(remainder - new BigInteger(leading)), -KeptBits);
        return (int)(quadrant & 3);
    }

    private static BigInteger ArcCotangent(int x)
    {
        BigInteger power = (BigInteger.One << Bits) / x, sum = 0;
        for (int k = 1; !power.IsZero; k += 2)
        {
            sum += power / k;
            power /= -x * x;
        }

        return sum;
    }
}
