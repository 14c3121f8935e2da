using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;
using static McRunner.Numerics.Lanes.Compile;

namespace McRunner.Formulas.Operations;

/// <summary>The operations that run on vector instructions. A condition is 1, 0, or NaN where it is undefined.</summary>
internal static partial class Op
{
    [MethodImpl(Inline)]
    private static T Truth<T>(T mask, T a, T b) where T : struct, ILanes<T> =>
        T.Select(T.Equal(a, a) & T.Equal(b, b), mask & 1, double.NaN);

    internal struct Copy : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a; }

    internal struct Add : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a + b; }

    /// <summary>A sum of terms of a log density, which may be totalled separately.</summary>
    internal struct AddTerms : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a + b; }

    internal struct Subtract : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a - b; }

    internal struct Multiply : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a * b; }

    internal struct Divide : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a / b; }

    internal struct Negate : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => -a; }

    /// <summary>a·b, but 0 wherever a is 0, whatever b is.</summary>
    internal struct Weigh : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => ~T.Equal(a, 0) & (a * b); }

    /// <summary>Rounded twice, so that fusing changes no bit: with one rounding, r² − x² can be negative at x = r.</summary>
    internal struct MultiplyAdd : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => (a * b) + c; }

    internal struct SubtractProduct : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => c - (a * b); }

    internal struct ScaleDifference : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => (a - b) * c; }

    internal struct NegateProduct : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => -(a * b); }

    internal struct Sqrt : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => T.Sqrt(a); }

    internal struct Abs : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => T.Abs(a); }

    internal struct Floor : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => T.Floor(a); }

    internal struct Round : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => T.Round(a); }

    internal struct Sign : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => T.Select(T.Less(0, T.Abs(a)), (a & -0.0) | 1, a);
    }

    internal struct Min : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => T.Min(a, b); }

    internal struct Max : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => T.Max(a, b); }

    internal struct Less : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Truth(T.Less(a, b), a, b); }

    internal struct LessOrEqual : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => Truth(T.LessOrEqual(a, b), a, b);
    }

    internal struct Equal : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => Truth(T.Equal(a, b), a, b); }

    internal struct And : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) =>
            ~(T.Equal(a, 0) | T.Equal(b, 0)) & T.Select(T.Equal(a, a) & T.Equal(b, b), 1, double.NaN);
    }

    internal struct Or : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => T.Select(T.Less(0, T.Abs(a)) | T.Less(0, T.Abs(b)), 1, T.Abs(a + b));
    }

    internal struct If : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => T.Select(T.Equal(a, 0), c, T.Select(T.Equal(a, a), b, a));
    }

    /// <summary>a where the condition b holds, else NaN.</summary>
    internal struct Require : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) => T.Select(T.Equal(b, 1), a, double.NaN);
    }

    /// <summary>a, unless it is not finite and b is.</summary>
    internal struct FirstFinite : IOp
    {
        [MethodImpl(Inline)]
        static T IOp.Of<T>(T a, T b, T c) =>
            T.Select(~T.Less(T.Abs(a), double.PositiveInfinity) & T.Less(T.Abs(b), double.PositiveInfinity), b, a);
    }

    /// <summary>The value of a, with the gradient of b.</summary>
    internal struct WithSlopeOf : IOp { [MethodImpl(Inline)] static T IOp.Of<T>(T a, T b, T c) => a; }
}
