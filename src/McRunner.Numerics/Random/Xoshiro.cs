using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>xoshiro256++ (Blackman and Vigna 2021). A hot loop copies it to a local, so that it stays in registers.</summary>
internal struct Xoshiro((ulong, ulong, ulong, ulong) state)
{
    private ulong a = state.Item1, b = state.Item2, c = state.Item3, d = state.Item4;

    [MethodImpl(Compile.Inline)]
    public ulong Next()
    {
        ulong result = BitOperations.RotateLeft(a + d, 23) + a, shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    [MethodImpl(Compile.Inline)]
    public double Uniform() => Mixing.Uniform(Next());

    /// <summary>An integer below the limit, uniform to within limit/2⁶⁴.</summary>
    [MethodImpl(Compile.Inline)]
    public int Below(int limit) => (int)Math.BigMul(Next(), (ulong)limit, out _);
}

/// <summary>One xoshiro256++ in each lane of a register.</summary>
internal unsafe struct Xoshiro<T> where T : struct, ILanes<T>
{
    private T a, b, c, d;

    /// <summary>Takes up the lanes that start at <paramref name="state"/> within a <see cref="LaneGenerator"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public Xoshiro(double* state)
    {
        a = T.Load(state);
        b = T.Load(state + LaneGenerator.Lanes);
        c = T.Load(state + (2 * LaneGenerator.Lanes));
        d = T.Load(state + (3 * LaneGenerator.Lanes));
    }

    [MethodImpl(Compile.Inline)]
    public readonly void Store(double* state)
    {
        T.Store(a, state);
        T.Store(b, state + LaneGenerator.Lanes);
        T.Store(c, state + (2 * LaneGenerator.Lanes));
        T.Store(d, state + (3 * LaneGenerator.Lanes));
    }

    [MethodImpl(Compile.Inline)]
    public T Next() => Next(ref a, ref b, ref c, ref d);

    [MethodImpl(Compile.Inline)]
    public static T Next(ref T a, ref T b, ref T c, ref T d)
    {
        if (typeof(T) == typeof(Lanes512) && Avx512F.IsSupported)
        {
            T oldA = a, oldB = b, oldC = c, oldD = d, mixed = d ^ b;
            a = oldA ^ mixed;
            b = Ternary.Xor(oldB, oldC, oldA);
            c = Ternary.Xor(oldB << 17, oldC, oldA);
            d = T.RotateLeft45(mixed);
            return T.AddBits(T.RotateLeft23(T.AddBits(oldA, oldD)), oldA);
        }

        // Without ternary logic, this order saves an operation and the copies between registers.
        T result = T.AddBits(T.RotateLeft23(T.AddBits(a, d)), a), shifted = b << 17;
        T third = c ^ a, fourth = d ^ b;
        b = third ^ b;
        a = fourth ^ a;
        c = third ^ shifted;
        d = T.RotateLeft45(fourth);
        return result;
    }
}
