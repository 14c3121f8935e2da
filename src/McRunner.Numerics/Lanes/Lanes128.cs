using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace McRunner.Numerics.Lanes;

/// <summary>Two doubles: the width every CPU has, which also serves single values.</summary>
internal readonly unsafe struct Lanes128(Vector128<double> values) : ILanes<Lanes128>
{
    private readonly Vector128<double> reals = values;

    public static int Count => 2;

    public double First => reals.ToScalar();

    [MethodImpl(Compile.Inline)]
    public static implicit operator Lanes128(double value) => Of(Vector128.Create(value));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => Of(a.reals + b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => Of(a.reals - b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => Of(a.reals * b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => Of(a.reals / b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator &(Lanes128 a, Lanes128 b) => Of(a.reals & b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator |(Lanes128 a, Lanes128 b) => Of(a.reals | b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator ^(Lanes128 a, Lanes128 b) => Of(a.reals ^ b.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator -(Lanes128 a) => Of(-a.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator ~(Lanes128 a) => Of(~a.reals);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator <<(Lanes128 a, int bits) => Of((a.reals.AsUInt64() << bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 operator >>>(Lanes128 a, int bits) => Of((a.reals.AsUInt64() >>> bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Load(double* source) => Of(Vector128.Load(source));

    [MethodImpl(Compile.Inline)]
    public static void Store(Lanes128 value, double* destination) => value.reals.Store(destination);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 FromBits(ulong bits) => Of(Vector128.Create(bits).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Fma(Lanes128 a, Lanes128 b, Lanes128 c) => Of(Vector128.FusedMultiplyAdd(a.reals, b.reals, c.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Sqrt(Lanes128 a) => Of(Vector128.Sqrt(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Abs(Lanes128 a) => Of(Vector128.Abs(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Floor(Lanes128 a) => Of(Vector128.Floor(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Round(Lanes128 a) => Of(Vector128.Round(a.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Min(Lanes128 a, Lanes128 b) => Of(Vector128.Min(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Max(Lanes128 a, Lanes128 b) => Of(Vector128.Max(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 QuickMin(Lanes128 a, Lanes128 b) => Of(Vector128.MinNative(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 QuickMax(Lanes128 a, Lanes128 b) => Of(Vector128.MaxNative(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Less(Lanes128 a, Lanes128 b) => Of(Vector128.LessThan(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 LessOrEqual(Lanes128 a, Lanes128 b) => Of(Vector128.LessThanOrEqual(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Equal(Lanes128 a, Lanes128 b) => Of(Vector128.Equals(a.reals, b.reals));

    [MethodImpl(Compile.Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 ifSet, Lanes128 ifClear) =>
        Of(Vector128.ConditionalSelect(mask.reals, ifSet.reals, ifClear.reals));

    [MethodImpl(Compile.Inline)]
    public static bool AllLess(Lanes128 a, Lanes128 b) => Vector128.LessThanAll(a.reals, b.reals);

    [MethodImpl(Compile.Inline)]
    public static bool AnyLess(Lanes128 a, Lanes128 b) => Vector128.LessThanAny(a.reals, b.reals);

    [MethodImpl(Compile.Inline)]
    public static ulong Signs(Lanes128 a) => a.reals.ExtractMostSignificantBits();

    [MethodImpl(Compile.Inline)]
    public static bool NoBits(Lanes128 a) => a.reals.AsUInt64() == Vector128<ulong>.Zero;

    [MethodImpl(Compile.Inline)]
    public static Lanes128 AddBits(Lanes128 a, Lanes128 b) => Of((a.reals.AsUInt64() + b.reals.AsUInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 MultiplyBits(Lanes128 a, Lanes128 b) => Of((a.reals.AsUInt64() * b.reals.AsUInt64()).AsDouble());

    [MethodImpl(Compile.Inline)]
    public static Lanes128 RotateLeft23(Lanes128 a) =>
        Avx512F.VL.IsSupported ? Of(Avx512F.VL.RotateLeft(a.reals.AsUInt64(), 23).AsDouble()) : (a << 23) | (a >>> 41);

    [MethodImpl(Compile.Inline)]
    public static Lanes128 RotateLeft45(Lanes128 a) =>
        Avx512F.VL.IsSupported ? Of(Avx512F.VL.RotateLeft(a.reals.AsUInt64(), 45).AsDouble()) : (a << 45) | (a >>> 19);

    // A cast rather than the constructor: it spends none of the JIT's limited locals when inlined.
    [MethodImpl(Compile.Inline)]
    private static Lanes128 Of(Vector128<double> reals) => Unsafe.BitCast<Vector128<double>, Lanes128>(reals);
}
