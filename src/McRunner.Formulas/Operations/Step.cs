using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>Where a value lies in memory. A stride of 0 repeats it: a scalar over elements, a constant over points.</summary>
internal readonly unsafe struct Operand(double* start, int length, nint elementStride, nint pointStride)
{
    public readonly double* Start = start;
    public readonly int Length = length;
    public readonly nint ElementStride = length == 1 ? 0 : elementStride;
    public readonly nint PointStride = pointStride;

    public ref double this[nint element, nint point]
    {
        [MethodImpl(Compile.Inline)]
        get => ref Start[(element * ElementStride) + (point * PointStride)];
    }

    /// <summary>Whether a position counted from 1 names an element.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Holds(double position, out nint index)
    {
        index = double.ConvertToIntegerNative<int>(position) - 1;
        return (nuint)index < (nuint)Length && index + 1 == position;
    }
}

/// <summary>One operation bound to the memory of one machine.</summary>
internal abstract class Step
{
    protected Operand Result, A, B, C;

    protected Operand[] Arguments { get; private set; } = [];

    /// <summary>How many points a run covers. A vector kernel may round it up to sixteen.</summary>
    protected nint Points { get; private set; }

    /// <summary>The generic step made for this CPU's lanes, so that only the kernels in use are ever compiled.</summary>
    public static Type ForThisCpu(Type definition, params Type[] others) => definition.MakeGenericType(
        [Compile.Width == 8 ? typeof(Lanes512) : Compile.Width == 4 ? typeof(Lanes256) : typeof(Lanes128), .. others]);

    public static Step Create(Type type) => (Step)Activator.CreateInstance(type)!;

    public Step Bind(Operand result, Operand[] arguments)
    {
        Result = result;
        Arguments = arguments;
        A = arguments[0];
        B = arguments[Math.Min(1, arguments.Length - 1)];
        C = arguments[Math.Min(2, arguments.Length - 1)];
        Resize(1);
        return this;
    }

    public virtual void Resize(int points) => Points = points;

    public abstract void Run();
}
