using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace McRunner.Numerics.Lanes;

/// <summary>Zeroed memory that starts on a cache line and never moves. Its pointer lives as long as this object.</summary>
internal sealed unsafe class AlignedArray<T> where T : unmanaged
{
    private const int CacheLine = 64;
    private readonly T[] storage;

    public AlignedArray(int length)
    {
        Length = length;
        storage = GC.AllocateArray<T>(length + (2 * CacheLine / sizeof(T)), pinned: true);
    }

    public int Length { get; }

    public T* Pointer =>
        (T*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(storage)) + CacheLine - 1)
            & ~(nuint)(CacheLine - 1));

    public Span<T> Span => new(Pointer, Length);
}
