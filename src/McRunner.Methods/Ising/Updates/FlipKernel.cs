using System.Runtime.CompilerServices;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// Flips spins of one colour, a bit each, with any probabilities. In round k each undecided spin tosses a coin of its own, and on
/// tails takes the k-th binary digit of its probability as the decision: Σ 2⁻ᵏ digitₖ is that probability (Knuth and Yao 1976).
/// The number of rounds is fixed, so nothing branches, and word i always draws from lane i mod 8, whatever the CPU's width.
/// </summary>
internal sealed unsafe class FlipKernel
{
    /// <summary>The rounds. One more would cost as much as settling by hand the spins that it decides.</summary>
    public const int Digits = 12;
    private const int Stride = LaneGenerator.Lanes;
    private readonly ulong[] table;
    private readonly ulong antiparallel;
    private readonly int degree;
    private readonly bool field;

    /// <param name="degree">The neighbours of a site.</param>
    /// <param name="system">The model.</param>
    /// <param name="threshold">2⁶⁴ times the probability, by the neighbours that differ and the spin (1 for up).</param>
    public FlipKernel(int degree, IsingSystem system, Func<int, int, ulong> threshold)
    {
        (this.degree, field, antiparallel) = (degree, system.ReducedField != 0, system.Coupling < 0 ? ulong.MaxValue : 0);

        // A digit is kept as its change from one broken bond fewer, from a spin down, and from the round before.
        ulong Of(int broken, int up) => broken < 0 ? 0 : threshold(system.Coupling < 0 ? degree - broken : broken, up);
        ulong Change(int broken, int up) => Of(broken, up) ^ Of(broken - 1, up) ^ (up == 0 ? 0 : Change(broken, 0));
        int levels = Levels(degree, field) + 1, width = field ? 2 * levels : levels;
        table = new ulong[Digits * width];
        for (int column = 0; column < width; column++)
        {
            ulong change = Change(column % levels, column / levels);
            for (int round = 0; round < Digits; round++)
            {
                table[(round * width) + column] = (ulong)((long)((change ^ (change >> 1)) << round) >> 63);
            }
        }
    }

    /// <summary>
    /// Updates the marked spins of at most 32 groups, marks those left undecided, and says which groups have any.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public uint Run(ulong* spins, ReadOnlySpan<ulong> marked, long[] distances, ulong* undecided, ref LaneGenerator lanes)
    {
        fixed (ulong* mask = marked, digits = table)
        fixed (long* steps = distances)
        fixed (double* state = lanes.State)
        {
            Job job = new((double*)spins, (double*)mask, (double*)undecided, marked.Length, steps, digits, state, antiparallel);
            return Compile.Width switch { 8 => Run<Lanes512>(job), 4 => Run<Lanes256>(job), _ => Run<Lanes128>(job) };
        }
    }

    /// <summary>
    /// The most broken bonds that need telling apart: without a field, every flip is free from half of them on.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static int Levels(int degree, bool field) => field ? degree : degree / 2;

    [MethodImpl(Compile.Kernel)]
    private static uint Run<T, TDegree, TLevels>(in Job job)
        where T : struct, ILanes<T> where TDegree : struct, IConstant where TLevels : struct, IConstant
    {
        uint groups = 0;
        for (nint lane = 0; lane < Checkerboard.Group; lane += T.Count)
        {
            // Held in a struct, the generator's words would also be written to the stack in every round.
            double* state = job.State + lane;
            T a = T.Load(state), b = T.Load(state + Stride), c = T.Load(state + (2 * Stride)), d = T.Load(state + (3 * Stride));
            for (nint word = lane; word < job.Count; word += Checkerboard.Group)
            {
                T own = T.Load(job.Spins + word), undecided = T.Load(job.Marked + word), flips = default;
                Tally<T, TLevels> broken = default;
                T wanted = own ^ T.FromBits(job.Antiparallel);
                for (int step = 0; step < TDegree.Value; step++)
                {
                    broken.Add(wanted ^ BitCounts.Shifted<T>(job.Spins + word, job.Distances[step]));
                }

                ulong* digits = job.Table;
                for (int round = 0; round < Digits; round++, digits += TLevels.Value + 1)
                {
                    T change = broken.Pick(digits);
                    if (TLevels.Value == TDegree.Value)
                    {
                        change = Ternary.XorAnd(change, own, broken.Pick(digits += TLevels.Value + 1));
                    }

                    flips = Ternary.XorAnd(flips, undecided, change);
                    undecided &= Xoshiro<T>.Next(ref a, ref b, ref c, ref d);
                }

                T.Store(own ^ (flips & ~undecided), job.Spins + word);
                T.Store(undecided, job.Undecided + word);
                groups |= (T.NoBits(undecided) ? 0 : 1u) << (int)(word >> 3);
            }

            T.Store(a, state);
            T.Store(b, state + Stride);
            T.Store(c, state + (2 * Stride));
            T.Store(d, state + (3 * Stride));
        }

        return groups;
    }

    [MethodImpl(Compile.Inline)]
    private uint Run<T>(in Job job) where T : struct, ILanes<T> => (degree, field) switch
    {
        (2, false) => Run<T, Two, One>(job),
        (2, true) => Run<T, Two, Two>(job),
        (4, false) => Run<T, Four, Two>(job),
        (4, true) => Run<T, Four, Four>(job),
        (_, false) => Run<T, Six, Three>(job),
        _ => Run<T, Six, Six>(job),
    };

    private readonly struct Job(
        double* spins, double* marked, double* undecided, nint count, long* distances, ulong* table,
        double* state, ulong antiparallel)
    {
        public readonly double* Spins = spins, Marked = marked, Undecided = undecided, State = state;
        public readonly nint Count = count;
        public readonly long* Distances = distances;
        public readonly ulong* Table = table;
        public readonly ulong Antiparallel = antiparallel;
    }

    /// <summary>
    /// For each bit, whether it was set at least once, twice and so on. Levels that are not needed compile away.
    /// </summary>
    private struct Tally<T, TLevels> where T : struct, ILanes<T> where TLevels : struct, IConstant
    {
        private T one, two, three, four, five, six;

        [MethodImpl(Compile.Inline)]
        public void Add(T bits)
        {
            if (TLevels.Value > 4)
            {
                six |= five & bits;
                five |= four & bits;
            }

            four = TLevels.Value > 3 ? four | (three & bits) : four;
            three = TLevels.Value > 2 ? three | (two & bits) : three;
            two = TLevels.Value > 1 ? two | (one & bits) : two;
            one |= bits;
        }

        /// <summary>The exclusive or of the table's entries up to each bit's count.</summary>
        [MethodImpl(Compile.Inline)]
        public readonly T Pick(ulong* entries)
        {
            T sum = Ternary.XorAnd(T.FromBits(entries[0]), one, T.FromBits(entries[1]));
            sum = TLevels.Value > 1 ? Ternary.XorAnd(sum, two, T.FromBits(entries[2])) : sum;
            sum = TLevels.Value > 2 ? Ternary.XorAnd(sum, three, T.FromBits(entries[3])) : sum;
            sum = TLevels.Value > 3 ? Ternary.XorAnd(sum, four, T.FromBits(entries[4])) : sum;
            sum = TLevels.Value > 4 ? Ternary.XorAnd(sum, five, T.FromBits(entries[5])) : sum;
            return TLevels.Value > 5 ? Ternary.XorAnd(sum, six, T.FromBits(entries[6])) : sum;
        }
    }
}
