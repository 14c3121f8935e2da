using System.Runtime.CompilerServices;

namespace McRunner.Numerics.Lanes;

/// <summary>Lets a vector function leave its rare cases to a scalar one.</summary>
internal static unsafe class Lanewise
{
    /// <summary>The usual values, with the function of a, b and c in the lanes of the mask.</summary>
    [MethodImpl(Compile.Inline)]
    public static T Replace<T>(T usual, T mask, delegate*<double, double, double, double> function, T a, T b, T c)
        where T : struct, ILanes<T> =>
        T.Signs(mask) is not 0 and var lanes ? Rare(ReplaceEach(usual, lanes, function, a, b, c)) : usual;

    /// <summary>
    /// The result of a call on a rare path, as a new value. A call returns its register through memory, and the compiler would
    /// otherwise send the usual path's result through that same memory, which can halve a kernel's speed.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static T Rare<T>(T result) where T : struct, ILanes<T> => result | default(T);

    [MethodImpl(Compile.Apart)]
    private static T ReplaceEach<T>(T usual, ulong lanes, delegate*<double, double, double, double> function, T a, T b, T c)
        where T : struct, ILanes<T>
    {
        double* values = stackalloc double[32];
        T.Store(usual, values);
        T.Store(a, values + 8);
        T.Store(b, values + 16);
        T.Store(c, values + 24);
        for (int i = 0; i < T.Count; i++)
        {
            values[i] = (lanes & (1UL << i)) == 0 ? values[i] : function(values[8 + i], values[16 + i], values[24 + i]);
        }

        return T.Load(values);
    }
}
