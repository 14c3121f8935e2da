using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.Outlined;

namespace McRunner.Numerics.Distributions;

/// <summary>The Poisson and binomial distributions.</summary>
internal static class Counts
{
    private const double Infinity = double.PositiveInfinity;
    private const double LargestMean = 1e15, LargestCount = 1e18;

    public static LogTails PoissonTails(double k, double mean) => LogTails.Of(PoissonTails<Lanes128>(k, mean));

    public static LogTails BinomialTails(double k, double size, double p) => LogTails.Of(BinomialTails<Lanes128>(k, size, p));

    [MethodImpl(Compile.Kernel)]
    public static LogTails<T> PoissonTails<T>(T k, T mean) where T : struct, ILanes<T> =>
        IncompleteGamma.Tails(mean, T.Floor(k) + 1).Mirrored.Within(~(T.Less(k, 0) | T.Equal(k, Infinity)), T.Less(k, 0));

    [MethodImpl(Compile.Kernel)]
    public static LogTails<T> BinomialTails<T>(T k, T size, T p) where T : struct, ILanes<T> =>
        IncompleteBeta.Tails(Log1p(-p) - Log(p), size - T.Floor(k), T.Floor(k) + 1)
            .Within(~(T.Less(k, 0) | T.LessOrEqual(size, k)), T.Less(k, 0));

    [MethodImpl(Compile.Kernel)]
    public static T PoissonQuantile<T>(T score, T mean) where T : struct, ILanes<T>
    {
        T valid = T.LessOrEqual(0, mean) & T.Less(mean, LargestMean);
        T ordinary = valid & T.Less(0, mean) & T.Less(T.Abs(score), Infinity), z = ordinary & score;
        T k = Inversion.Search(z, Guess(z, ordinary & mean, 0), ordinary & LargestCount, new Poisson<T>(mean));
        return T.Select(ordinary, k, T.Select(valid, T.Less(0, mean) & End(score, Infinity), double.NaN));
    }

    [MethodImpl(Compile.Kernel)]
    public static T BinomialQuantile<T>(T score, T size, T p) where T : struct, ILanes<T>
    {
        T valid = T.LessOrEqual(0, size) & T.Less(size, LargestMean) & T.Equal(size, T.Floor(size))
            & T.LessOrEqual(0, p) & T.LessOrEqual(p, 1);
        T certain = T.Equal(p, 0) | T.Equal(p, 1);
        T ordinary = valid & ~certain & T.Less(T.Abs(score), Infinity), z = ordinary & score;
        T k = Inversion.Search(z, Guess(z, ordinary & (size * p), ordinary & p), ordinary & size, new Binomial<T>(size, p));
        return T.Select(ordinary, k, T.Select(valid, T.Select(certain, size * p, End(score, size)), double.NaN));
    }

    /// <summary>The quantile at a score that is not finite.</summary>
    [MethodImpl(Compile.Inline)]
    private static T End<T>(T score, T last) where T : struct, ILanes<T> =>
        T.Select(T.Less(0, score), last, ~T.Less(score, 0) & score);

    /// <summary>The Cornish–Fisher expansion to the skewness. A Poisson distribution has p = 0.</summary>
    [MethodImpl(Compile.Inline)]
    private static T Guess<T>(T score, T mean, T p) where T : struct, ILanes<T>
    {
        score = T.Max(T.Min(score, 1e9), -1e9);
        return mean + (T.Sqrt(mean * (1 - p)) * score) + ((1 - (2 * p)) * ((score * score) - 1) / 6);
    }

    private readonly struct Poisson<T>(T mean) : ICountLaw<T> where T : struct, ILanes<T>
    {
        public LogTails<T> At(T k) => PoissonTails(k, mean);
    }

    private readonly struct Binomial<T>(T size, T p) : ICountLaw<T> where T : struct, ILanes<T>
    {
        public LogTails<T> At(T k) => BinomialTails(k, size, p);
    }
}
