using McRunner.Numerics.Functions;
using McRunner.Numerics.Storage;

namespace McRunner.Numerics.Random;

/// <summary>
/// The numbers of R's default generator after <c>set.seed</c>: the Mersenne Twister (Matsumoto and Nishimura 1998), filled
/// from the congruential generator 69069x + 1. MathNet's twister cannot be given a state, nor saved.
/// </summary>
internal sealed class RSequence : ClassicSequence
{
    private const int Words = 624;
    private const int Middle = 397;
    private const double Grain = 1.0 / 4294967296;

    private readonly uint[] state = new uint[Words];
    private int used = Words;

    public RSequence(uint seed)
    {
        // Fifty values are thrown away, and one more goes where R keeps the position.
        for (int i = -51; i < Words; i++)
        {
            seed = (69069 * seed) + 1;
            state[Math.Max(i, 0)] = seed;
        }
    }

    private RSequence(RSequence other) => (state, used) = ([.. other.state], other.used);

    public override double Next(Variate variate) => variate switch
    {
        // One uniform gives the first 27 bits and the next the rest.
        Variate.Normal => (Math.Floor(Uniform() * (1 << 27)) + Uniform()) / (1 << 27),
        Variate.Exponential => Exponential(),
        _ => Uniform(),
    };

    public override ClassicSequence Copy() => new RSequence(this);

    public override void Persist(Archive archive)
    {
        archive.Values<uint>(state);
        archive.Value(ref used);
    }

    private double Uniform()
    {
        if (used == Words)
        {
            Twist();
        }

        uint y = state[used++];
        y ^= y >> 11;
        y ^= (y << 7) & 0x9D2C5680;
        y ^= (y << 15) & 0xEFC60000;
        y ^= y >> 18;
        return y == 0 ? 0.5 / uint.MaxValue : y * Grain;
    }

    private void Twist()
    {
        for (int i = 0; i < Words; i++)
        {
            uint joined = (state[i] & 0x80000000) | (state[(i + 1) % Words] & 0x7FFFFFFF);
            state[i] = state[(i + Middle) % Words] ^ (joined >> 1) ^ ((joined & 1) * 0x9908B0DF);
        }

        used = 0;
    }

    /// <summary>Algorithm SA of Ahrens and Dieter (1972).</summary>
    private double Exponential()
    {
        double whole = 0, u = 2 * Uniform();
        for (; u <= 1; u *= 2)
        {
            whole += Real.Ln2;
        }

        u -= 1;
        if (u <= Real.Ln2)
        {
            return whole + u;
        }

        // The least of k uniforms, k being the first with u ≤ Σ (ln 2)ⁱ/i! over i ≤ k.
        double least = Uniform(), term = Real.Ln2, sum = term;
        for (int k = 2; u > sum && k <= 16; k++)
        {
            term *= Real.Ln2 / k;
            sum += term;
            least = Math.Min(least, Uniform());
        }

        return whole + (least * Real.Ln2);
    }
}
