using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace McRunner.Numerics.Lanes;

/// <summary>How vector code is to be compiled.</summary>
internal static class Compile
{
    /// <summary>For the pieces of a kernel.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a hot loop: optimised for this CPU from its first call, with the registers to itself.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>For a rare path, kept out of its kernel.</summary>
    public const MethodImplOptions Apart = MethodImplOptions.NoInlining;

    /// <summary>The number of doubles in this CPU's widest fast register.</summary>
    public static readonly int Width = Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2;
}
