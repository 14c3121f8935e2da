namespace McRunner.Numerics.Lanes;

/// <summary>
/// A register of doubles. Code written once against this runs at the CPU's own width and gives the same bits at every
/// width, because each member is exactly rounded. (.NET's own <c>ISimdVector</c> is not public.)
/// A comparison gives a mask: all bits set in the lanes where it holds.
/// </summary>
internal unsafe interface ILanes<T> where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);
    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T operator -(T a);
    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);
    static abstract T operator ~(T a);
    static abstract T operator <<(T a, int bits);
    static abstract T operator >>>(T a, int bits);

    static abstract T Load(double* source);
    static abstract void Store(T value, double* destination);
    static abstract T FromBits(ulong bits);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);
    static abstract T Sqrt(T a);
    static abstract T Abs(T a);
    static abstract T Floor(T a);

    /// <summary>To the nearest integer, halves to even.</summary>
    static abstract T Round(T a);

    /// <summary>The smaller; NaN if either is.</summary>
    static abstract T Min(T a, T b);
    static abstract T Max(T a, T b);

    /// <summary>The smaller, faster, for callers that notice NaN by other means and ignore the sign of zero.</summary>
    static abstract T QuickMin(T a, T b);
    static abstract T QuickMax(T a, T b);

    static abstract T Less(T a, T b);
    static abstract T LessOrEqual(T a, T b);
    static abstract T Equal(T a, T b);
    static abstract T Select(T mask, T ifSet, T ifClear);
    static abstract bool AllLess(T a, T b);
    static abstract bool AnyLess(T a, T b);

    /// <summary>One bit for each lane's sign, the first lane lowest.</summary>
    static abstract ulong Signs(T a);
    static abstract bool NoBits(T a);

    static abstract T AddBits(T a, T b);
    static abstract T MultiplyBits(T a, T b);
    static abstract T RotateLeft23(T a);
    static abstract T RotateLeft45(T a);
}
