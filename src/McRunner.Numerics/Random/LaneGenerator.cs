using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>
/// The default generator: sixteen xoshiro256++ side by side, whatever the CPU's width, their states expanded by
/// SplitMix64 from one Philox block. Two registers of lanes advance together to hide each other's latency.
/// </summary>
internal unsafe struct LaneGenerator
{
    public const int Lanes = 16;

    private static readonly ulong[] Increments = [.. Enumerable.Range(1, Lanes).Select(lane => (ulong)lane * Mixing.Golden)];

    /// <summary>Four words of state, each for all the lanes in turn.</summary>
    public fixed double State[4 * Lanes];

    private interface IOutput
    {
        static abstract T Of<T>(T bits) where T : struct, ILanes<T>;
    }

    public void Seed(in StreamKey key, long group, long block)
    {
        (ulong, ulong, ulong, ulong) words = key.Bits(group, block);
        fixed (double* state = State)
        {
            switch (Compile.Width)
            {
                case 8: Expand<Lanes512>(words, state); break;
                case 4: Expand<Lanes256>(words, state); break;
                default: Expand<Lanes128>(words, state); break;
            }
        }
    }

    /// <summary>
    /// Fills rows that lie <paramref name="stride"/> apart with uniforms, rounding the count up to sixteen. Sixteen points
    /// get all their rows before the next sixteen do, so the numbers do not depend on how a block is cut into calls.
    /// </summary>
    public void Uniforms(double* destination, int count, int rows = 1, int stride = 0) =>
        Fill<AsUniform>(destination, count, rows, stride);

    /// <summary>Fills words with random bits, rounding the count up to sixteen.</summary>
    public void Words(ulong* destination, int count) => Fill<AsBits>((double*)destination, count, 1, 0);

    [MethodImpl(Compile.Kernel)]
    private static void Expand<T>((ulong, ulong, ulong, ulong) words, double* state) where T : struct, ILanes<T>
    {
        fixed (ulong* increments = Increments)
        {
            for (int lane = 0; lane < Lanes; lane += T.Count)
            {
                T increment = T.Load((double*)increments + lane);
                T.Store(Mixing.Mix(T.AddBits(T.FromBits(words.Item1), increment)), state + lane);
                T.Store(Mixing.Mix(T.AddBits(T.FromBits(words.Item2), increment)), state + Lanes + lane);
                T.Store(Mixing.Mix(T.AddBits(T.FromBits(words.Item3), increment)), state + (2 * Lanes) + lane);
                T.Store(Mixing.Mix(T.AddBits(T.FromBits(words.Item4), increment)), state + (3 * Lanes) + lane);
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private static void Fill<T, TOutput>(double* state, double* destination, nint count, nint rows, nint stride)
        where T : struct, ILanes<T> where TOutput : struct, IOutput
    {
        for (int lane = 0; lane < Lanes; lane += 2 * T.Count)
        {
            Xoshiro<T> first = new(state + lane), second = new(state + lane + T.Count);
            for (nint point = 0; point < count; point += Lanes)
            {
                double* target = destination + point + lane;
                for (nint row = 0; row < rows; row++, target += stride)
                {
                    T.Store(TOutput.Of(first.Next()), target);
                    T.Store(TOutput.Of(second.Next()), target + T.Count);
                }
            }

            first.Store(state + lane);
            second.Store(state + lane + T.Count);
        }
    }

    private void Fill<TOutput>(double* destination, int count, int rows, int stride) where TOutput : struct, IOutput
    {
        if (rows == 1)
        {
            // One row is the same numbers as one group of points with many rows, which keeps to the inner loop.
            (count, rows, stride) = (Lanes, (count + Lanes - 1) / Lanes, Lanes);
        }

        fixed (double* state = State)
        {
            switch (Compile.Width)
            {
                case 8: Fill<Lanes512, TOutput>(state, destination, count, rows, stride); break;
                case 4: Fill<Lanes256, TOutput>(state, destination, count, rows, stride); break;
                default: Fill<Lanes128, TOutput>(state, destination, count, rows, stride); break;
            }
        }
    }

    private struct AsUniform : IOutput
    {
        [MethodImpl(Compile.Inline)]
        public static T Of<T>(T bits) where T : struct, ILanes<T> => Mixing.Uniform(bits);
    }

    private struct AsBits : IOutput
    {
        [MethodImpl(Compile.Inline)]
        public static T Of<T>(T bits) where T : struct, ILanes<T> => bits;
    }
}
