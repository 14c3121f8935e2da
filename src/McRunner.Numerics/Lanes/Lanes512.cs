using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace McRunner.Numerics.Lanes;

/// <summary>Eight doubles: AVX-512.</summary>
internal readonly unsafe struct Lanes512(Vector512<double> values) : ILanes<Lanes512>
{
    private readonly Vector512<double> reals = values;

    public static int Count => 8;

    [MethodImpl(Compile.Inline)]
    public static implicit operator Lanes512(double value) => Of(Vector512.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => Of(a.reals + b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => Of(a.reals - b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => Of(a.reals * b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => Of(a.reals / b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator &(Lanes512 a, Lanes512 b) => Of(a.reals & b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator |(Lanes512 a, Lanes512 b) => Of(a.reals | b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator ^(Lanes512 a, Lanes512 b) => Of(a.reals ^ b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator -(Lanes512 a) => Of(-a.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator ~(Lanes512 a) => Of(~a.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator <<(Lanes512 a, int bits) => Of((a.reals.AsUInt64() << bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 operator >>>(Lanes512 a, int bits) => Of((a.reals.AsUInt64() >>> bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Load(double* source) => Of(Vector512.Load(source));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes512 value, double* destination) => value.reals.Store(destination);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 FromBits(ulong bits) => Of(Vector512.Create(bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Fma(Lanes512 a, Lanes512 b, Lanes512 c) => Of(Vector512.FusedMultiplyAdd(a.reals, b.reals, c.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Sqrt(Lanes512 a) => Of(Vector512.Sqrt(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Abs(Lanes512 a) => Of(Vector512.Abs(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Floor(Lanes512 a) => Of(Vector512.Floor(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Round(Lanes512 a) => Of(Vector512.Round(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Min(Lanes512 a, Lanes512 b) => Of(Vector512.Min(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Max(Lanes512 a, Lanes512 b) => Of(Vector512.Max(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 QuickMin(Lanes512 a, Lanes512 b) => Of(Vector512.MinNative(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 QuickMax(Lanes512 a, Lanes512 b) => Of(Vector512.MaxNative(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Less(Lanes512 a, Lanes512 b) => Of(Vector512.LessThan(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 LessOrEqual(Lanes512 a, Lanes512 b) => Of(Vector512.LessThanOrEqual(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Equal(Lanes512 a, Lanes512 b) => Of(Vector512.Equals(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 ifSet, Lanes512 ifClear) =>
        Of(Vector512.ConditionalSelect(mask.reals, ifSet.reals, ifClear.reals));

    [MethodImpl(Compile.Inline)]
    public static bool AllLess(Lanes512 a, Lanes512 b) => Vector512.LessThanAll(a.reals, b.reals);

    [MethodImpl(Compile.Inline)]
    public static bool AnyLess(Lanes512 a, Lanes512 b) => Vector512.LessThanAny(a.reals, b.reals);

    [MethodImpl(Compile.Inline)]
    public static ulong Signs(Lanes512 a) => a.reals.ExtractMostSignificantBits();

    [MethodImpl(Compile.Inline)]
    public static bool NoBits(Lanes512 a) => a.reals.AsUInt64() == Vector512<ulong>.Zero;

    [MethodImpl(Compile.Inline)]
    public static Lanes512 AddBits(Lanes512 a, Lanes512 b) => Of((a.reals.AsUInt64() + b.reals.AsUInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 MultiplyBits(Lanes512 a, Lanes512 b) => Of((a.reals.AsUInt64() * b.reals.AsUInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes512 RotateLeft23(Lanes512 a) =>
        Avx512F.IsSupported ? Of(Avx512F.RotateLeft(a.reals.AsUInt64(), 23).AsDouble()) : (a << 23) | (a >>> 41);

    [MethodImpl(Compile.Inline)]
    public static Lanes512 RotateLeft45(Lanes512 a) =>
        Avx512F.IsSupported ? Of(Avx512F.RotateLeft(a.reals.AsUInt64(), 45).AsDouble()) : (a << 45) | (a >>> 19);

    // A cast rather than the constructor: it spends none of the JIT's limited locals when inlined.
    [MethodImpl(Compile.Inline)]
    private static Lanes512 Of(Vector512<double> reals) => Unsafe.BitCast<Vector512<double>, Lanes512>(reals);
}
