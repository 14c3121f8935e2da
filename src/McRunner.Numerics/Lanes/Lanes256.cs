using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace McRunner.Numerics.Lanes;

/// <summary>Four doubles: AVX2.</summary>
internal readonly unsafe struct Lanes256(Vector256<double> values) : ILanes<Lanes256>
{
    private readonly Vector256<double> reals = values;

    public static int Count => 4;

    [MethodImpl(Compile.Inline)]
    public static implicit operator Lanes256(double value) => Of(Vector256.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => Of(a.reals + b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => Of(a.reals - b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => Of(a.reals * b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => Of(a.reals / b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator &(Lanes256 a, Lanes256 b) => Of(a.reals & b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator |(Lanes256 a, Lanes256 b) => Of(a.reals | b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator ^(Lanes256 a, Lanes256 b) => Of(a.reals ^ b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator -(Lanes256 a) => Of(-a.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator ~(Lanes256 a) => Of(~a.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator <<(Lanes256 a, int bits) => Of((a.reals.AsUInt64() << bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 operator >>>(Lanes256 a, int bits) => Of((a.reals.AsUInt64() >>> bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Load(double* source) => Of(Vector256.Load(source));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes256 value, double* destination) => value.reals.Store(destination);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 FromBits(ulong bits) => Of(Vector256.Create(bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Fma(Lanes256 a, Lanes256 b, Lanes256 c) => Of(Vector256.FusedMultiplyAdd(a.reals, b.reals, c.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Sqrt(Lanes256 a) => Of(Vector256.Sqrt(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Abs(Lanes256 a) => Of(Vector256.Abs(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Floor(Lanes256 a) => Of(Vector256.Floor(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Round(Lanes256 a) => Of(Vector256.Round(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Min(Lanes256 a, Lanes256 b) => Of(Vector256.Min(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Max(Lanes256 a, Lanes256 b) => Of(Vector256.Max(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 QuickMin(Lanes256 a, Lanes256 b) => Of(Vector256.MinNative(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 QuickMax(Lanes256 a, Lanes256 b) => Of(Vector256.MaxNative(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Less(Lanes256 a, Lanes256 b) => Of(Vector256.LessThan(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 LessOrEqual(Lanes256 a, Lanes256 b) => Of(Vector256.LessThanOrEqual(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Equal(Lanes256 a, Lanes256 b) => Of(Vector256.Equals(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 ifSet, Lanes256 ifClear) =>
        Of(Vector256.ConditionalSelect(mask.reals, ifSet.reals, ifClear.reals));

    [MethodImpl(Compile.Inline)]
    public static bool AllLess(Lanes256 a, Lanes256 b) => Signs(Less(a, b)) == 0b1111;

    [MethodImpl(Compile.Inline)]
    public static bool AnyLess(Lanes256 a, Lanes256 b) => Signs(Less(a, b)) != 0;

    [MethodImpl(Compile.Inline)]
    public static ulong Signs(Lanes256 a) => a.reals.ExtractMostSignificantBits();

    [MethodImpl(Compile.Inline)]
    public static bool NoBits(Lanes256 a) => a.reals.AsUInt64() == Vector256<ulong>.Zero;

    [MethodImpl(Compile.Inline)]
    public static Lanes256 AddBits(Lanes256 a, Lanes256 b) => Of((a.reals.AsUInt64() + b.reals.AsUInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 MultiplyBits(Lanes256 a, Lanes256 b) => Of((a.reals.AsUInt64() * b.reals.AsUInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes256 RotateLeft23(Lanes256 a) =>
        Avx512F.VL.IsSupported ? Of(Avx512F.VL.RotateLeft(a.reals.AsUInt64(), 23).AsDouble()) : (a << 23) | (a >>> 41);

    [MethodImpl(Compile.Inline)]
    public static Lanes256 RotateLeft45(Lanes256 a) =>
        Avx512F.VL.IsSupported ? Of(Avx512F.VL.RotateLeft(a.reals.AsUInt64(), 45).AsDouble()) : (a << 45) | (a >>> 19);

    // A cast rather than the constructor: it spends none of the JIT's limited locals when inlined.
    [MethodImpl(Compile.Inline)]
    private static Lanes256 Of(Vector256<double> reals) => Unsafe.BitCast<Vector256<double>, Lanes256>(reals);
}
