using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Functions;

/// <summary>The remainder with the divisor's sign, as in R.</summary>
internal static unsafe class Remainders
{
    /// <summary>
    /// A quotient that was rounded up to a whole number is one too large, and is lowered before the exact step.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static T Mod<T>(T x, T divisor) where T : struct, ILanes<T>
    {
        T quotient = T.Floor(x / divisor);
        quotient -= T.Less(T.Fma(-quotient, divisor, x) ^ (divisor & -0.0), 0) & 1;
        T ordinary = T.Less(T.Abs(quotient), 1e15) & T.Less(T.Abs(divisor), double.PositiveInfinity);
        return Lanewise.Replace(T.Fma(-quotient, divisor, x), ~ordinary, &Anywhere, x, divisor, x);
    }

    /// <summary>The operator % is exact, so it is the same on every platform.</summary>
    private static double Anywhere(double x, double divisor, double unused)
    {
        double remainder = x % divisor;
        return remainder != 0 && (remainder < 0) != (divisor < 0) ? remainder + divisor : remainder + 0;
    }
}
