using McRunner.Numerics.Storage;

namespace McRunner.Numerics.Random;

/// <summary>What is drawn from a <see cref="ClassicSequence"/>.</summary>
internal enum Variate
{
    Uniform,

    /// <summary>The uniform whose normal quantile is the draw.</summary>
    Normal,

    /// <summary>An exponential of rate 1.</summary>
    Exponential,
}

/// <summary>A generator that gives one sequence, in turn, to repeat published numbers.</summary>
internal abstract class ClassicSequence : IPersistent
{
    public abstract double Next(Variate variate);

    public abstract ClassicSequence Copy();

    public abstract void Persist(Archive archive);
}

/// <summary>Lehmer's (1951) generator: x ← (a·x + c) mod m, giving x/m. Every draw is one uniform.</summary>
internal sealed class CongruentialSequence(ulong multiplier, ulong increment, UInt128 modulus, ulong seed) : ClassicSequence
{
    private readonly double scale = (double)modulus;
    private ulong state = (ulong)(seed % modulus);

    public override double Next(Variate variate)
    {
        state = modulus <= uint.MaxValue
            ? ((multiplier * state) + increment) % (ulong)modulus
            : (ulong)((((UInt128)multiplier * state) + increment) % modulus);
        return Math.Min(state / scale, Mixing.AlmostOne);
    }

    /// <summary>The length of the cycle, if it is at most this long. The sequence moves on.</summary>
    public long? Period(long longest)
    {
        // Each step of the way into the cycle uses up a prime factor of the modulus.
        const int LongestApproach = 64;
        ulong mark = 0;
        for (long step = -LongestApproach; step <= longest; step++)
        {
            Next(Variate.Uniform);
            if (step > 0 && state == mark)
            {
                return step;
            }

            mark = step == 0 ? state : mark;
        }

        return null;
    }

    public override ClassicSequence Copy() => new CongruentialSequence(multiplier, increment, modulus, state);

    public override void Persist(Archive archive) => archive.Value(ref state);
}
