using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Functions.Outlined;

namespace McRunner.Numerics.Distributions;

/// <summary>A distribution on the whole line with a log-concave density, one in each lane.</summary>
internal interface ISmoothLaw<T> where T : struct, ILanes<T>
{
    /// <summary>The tails at t, the log density there and its derivative.</summary>
    LogTails<T> At(T t, out T logDensity, out T slope);
}

/// <summary>A distribution on the whole numbers from 0, one in each lane.</summary>
internal interface ICountLaw<T> where T : struct, ILanes<T>
{
    LogTails<T> At(T k);
}

/// <summary>
/// Quantiles from tails, for finite normal scores. A lane that has its answer keeps it while the others go on, so no
/// answer depends on the lanes beside it, or on how many there are.
/// </summary>
internal static class Inversion
{
    /// <summary>A score this close to a step of the distribution function counts as on it, as rounding put it there.</summary>
    public const double ScoreFuzz = 1e-13;

    private const int MostRounds = 300;

    /// <summary>
    /// Newton's steps on the logarithm of the nearer tail, and Halley's once they are close. For a log-concave density
    /// that logarithm is concave, so the steps converge from any start.
    /// </summary>
    [MethodImpl(Compile.Kernel)]
    public static T Solve<T, TLaw>(T score, T start, TLaw law) where T : struct, ILanes<T> where TLaw : struct, ISmoothLaw<T>
    {
        T goal = NormalLogCdf(-T.Abs(score)), isLower = T.Less(score, 0), open = T.Equal(score, score);
        T t = start, answer = start, low = double.NegativeInfinity, high = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && !T.NoBits(open); round++)
        {
            LogTails<T> tails = law.At(t, out T logDensity, out T slope);
            T tail = T.Select(isLower, tails.Lower, tails.Upper), excess = T.Select(isLower, tail - goal, goal - tail);
            low = T.Select(T.Less(0, excess), low, t);
            high = T.Select(T.Less(0, excess), t, high);
            T step = -excess * Exp(tail - logDensity), bend = 0.5 * ((step * slope) + (tail - goal));
            step /= T.Select(T.Less(T.Abs(bend), 0.3), 1 + bend, 1);

            T close = IsClose(T.Abs(excess), T.Abs(step), T.Abs(t)), reach = 2 + T.Abs(t);
            T next = t + T.Select(T.Less(T.Abs(step), reach), step, reach | (-excess & -0.0));
            next = T.Select(T.Less(low, next) & T.Less(next, high), next, (low + high) * 0.5);
            answer = T.Select(open, T.Select(close, t + step, next), answer);
            open &= ~close;
            t = T.Select(open, next, t);
        }

        return answer;
    }

    /// <summary>The least k ≤ last whose distribution function reaches the score: gallop from a guess, then bisect.</summary>
    [MethodImpl(Compile.Kernel)]
    public static T Search<T, TLaw>(T score, T guess, T last, TLaw law)
        where T : struct, ILanes<T> where TLaw : struct, ICountLaw<T>
    {
        T goal = NormalLogCdf(T.Select(T.Less(score, 0), score - ScoreFuzz, ScoreFuzz - score));
        T low = -1, high = last, probe = T.Max(T.Min(T.Round(guess), last - 1), 0), open = T.Less(0, last);
        for (double step = 1; !T.NoBits(open); step *= 2)
        {
            LogTails<T> tails = law.At(probe);
            T reached = T.Select(T.Less(score, 0), T.LessOrEqual(goal, tails.Lower), T.LessOrEqual(tails.Upper, goal));
            low = T.Select(open & ~reached, probe, low);
            high = T.Select(open & reached, probe, high);
            T next = T.Select(reached, probe - step, probe + step);
            next = T.Select(T.Less(low, next) & T.Less(next, high), next, T.Floor((low + high) * 0.5));
            open &= T.Less(low, next) & T.Less(next, high);
            probe = T.Select(open, next, probe);
        }

        return high;
    }

    /// <summary>Whether one more step leaves only rounding: Halley's cubes the error.</summary>
    [MethodImpl(Compile.Inline)]
    private static T IsClose<T>(T excess, T step, T size) where T : struct, ILanes<T> =>
        T.Less(excess, 1e-9) | T.Less(excess + step, 2e-5) | T.LessOrEqual(step, Real.Epsilon * size);
}
