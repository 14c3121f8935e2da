using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Distributions;

/// <summary>first + top₁/(bottom₁ + top₂/(bottom₂ + …)) by Lentz's (1976) method. Each lane stops by itself.</summary>
internal struct ContinuedFraction<T>(T first, T wanted) where T : struct, ILanes<T>
{
    private T value = first, forward = first, backward = 0, open = wanted;

    public readonly T Value => value;

    public readonly bool IsOpen => !T.NoBits(open);

    [MethodImpl(Compile.Inline)]
    public void Append(T top, T bottom)
    {
        backward = 1 / (bottom + (top * backward));
        forward = bottom + (top / forward);
        T change = forward * backward;
        value = T.Select(open, value * change, value);
        open &= T.Less(Real.Epsilon, T.Abs(change - 1));
    }
}
