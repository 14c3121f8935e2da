using McRunner.Numerics.Functions;

namespace McRunner.Formulas.Operations;

/// <summary>The built-in functions that take a long algorithm, or work on the bits of a number.</summary>
internal static class Special
{
    public static readonly Opaque Gamma = new("gamma", x => GammaFunctions.Gamma(x[0]));
    public static readonly Opaque LogBeta = Vectorised.Of<Op.LogBeta>("lbeta", 6);
    public static readonly Opaque JustBelow = new("the number below", x => Math.BitDecrement(x[0]), 3);
    public static readonly Opaque Halfway = new("the midpoint", x => Between(x[0], x[1]), 3);

    public static readonly Opaque GammaLogCdf = Vectorised.Of<Op.GammaLogCdf>("cdf", 30);
    public static readonly Opaque GammaLogCcdf = Vectorised.Of<Op.GammaLogCcdf>("ccdf", 30);
    public static readonly Opaque GammaLogQuantile = Vectorised.Of<Op.GammaLogQuantile>("quantile", 90);
    public static readonly Opaque BetaLogCdf = Vectorised.Of<Op.BetaLogCdf>("cdf", 40);
    public static readonly Opaque BetaLogitQuantile = Vectorised.Of<Op.BetaLogitQuantile>("quantile", 120);
    public static readonly Opaque StudentQuantile = Vectorised.Of<Op.StudentQuantile>("quantile", 150);

    public static readonly Opaque PoissonLogCdf = Vectorised.Of<Op.PoissonLogCdf>("cdf", 30);
    public static readonly Opaque PoissonLogCcdf = Vectorised.Of<Op.PoissonLogCcdf>("ccdf", 30);
    public static readonly Opaque PoissonQuantile = Vectorised.Of<Op.PoissonQuantile>("quantile", 90);
    public static readonly Opaque BinomialLogCdf = Vectorised.Of<Op.BinomialLogCdf>("cdf", 40);
    public static readonly Opaque BinomialLogCcdf = Vectorised.Of<Op.BinomialLogCcdf>("ccdf", 40);
    public static readonly Opaque BinomialQuantile = Vectorised.Of<Op.BinomialQuantile>("quantile", 120);

    /// <summary>The double with as many doubles above it as below: 64 such halvings find any number exactly.</summary>
    private static double Between(double low, double high)
    {
        static long Ordered(long bits) => bits < 0 ? long.MinValue - bits : bits;
        long a = Ordered(BitConverter.DoubleToInt64Bits(low)), b = Ordered(BitConverter.DoubleToInt64Bits(high));
        return double.IsNaN(low) || double.IsNaN(high) ? double.NaN
            : BitConverter.Int64BitsToDouble(Ordered((a & b) + ((a ^ b) >> 1)));
    }
}
