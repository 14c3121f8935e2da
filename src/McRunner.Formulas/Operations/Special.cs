using McRunner.Numerics.Distributions;
using McRunner.Numerics.Functions;

namespace McRunner.Formulas.Operations;

/// <summary>The built-in functions that have no vector form.</summary>
internal static class Special
{
    public static readonly Opaque Gamma = new("gamma", x => GammaFunctions.Gamma(x[0]));
    public static readonly Opaque LogBeta = new("lbeta", x => GammaFunctions.LogBeta(x[0], x[1]));
    public static readonly Opaque JustBelow = new("the number below", x => Math.BitDecrement(x[0]), 3);
    public static readonly Opaque Halfway = new("the midpoint", x => Between(x[0], x[1]), 3);

    public static readonly Opaque GammaLogCdf = new("cdf", x => IncompleteGamma.Tails(x[0], x[1]).Lower, 150);
    public static readonly Opaque GammaLogCcdf = new("ccdf", x => IncompleteGamma.Tails(x[0], x[1]).Upper, 150);
    public static readonly Opaque GammaLogQuantile = new("quantile", x => IncompleteGamma.LogQuantile(x[0], x[1]), 700);
    public static readonly Opaque BetaLogCdf = new("cdf", x => IncompleteBeta.Tails(x[0], x[1], x[2]).Lower, 300);
    public static readonly Opaque BetaLogitQuantile = new("quantile", x => IncompleteBeta.LogitQuantile(x[0], x[1], x[2]), 1500);
    public static readonly Opaque StudentQuantile = new("quantile", x => IncompleteBeta.StudentQuantile(x[0], x[1]), 1500);

    public static readonly Opaque PoissonLogCdf = new("cdf", x => Counts.PoissonTails(x[0], x[1]).Lower, 150);
    public static readonly Opaque PoissonLogCcdf = new("ccdf", x => Counts.PoissonTails(x[0], x[1]).Upper, 150);
    public static readonly Opaque PoissonQuantile = new("quantile", x => Counts.PoissonQuantile(x[0], x[1]), 500);
    public static readonly Opaque BinomialLogCdf = new("cdf", x => Counts.BinomialTails(x[0], x[1], x[2]).Lower, 300);
    public static readonly Opaque BinomialLogCcdf = new("ccdf", x => Counts.BinomialTails(x[0], x[1], x[2]).Upper, 300);
    public static readonly Opaque BinomialQuantile = new("quantile", x => Counts.BinomialQuantile(x[0], x[1], x[2]), 1000);

    /// <summary>The double with as many doubles above it as below: 64 such halvings find any number exactly.</summary>
    private static double Between(double low, double high)
    {
        static long Ordered(long bits) => bits < 0 ? long.MinValue - bits : bits;
        long a = Ordered(BitConverter.DoubleToInt64Bits(low)), b = Ordered(BitConverter.DoubleToInt64Bits(high));
        return double.IsNaN(low) || double.IsNaN(high) ? double.NaN
            : BitConverter.Int64BitsToDouble(Ordered((a & b) + ((a ^ b) >> 1)));
    }
}
