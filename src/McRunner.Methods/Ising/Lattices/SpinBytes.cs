using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Ising.Lattices;

/// <summary>Spins held a byte each, 1 for up and 0 for down.</summary>
internal static class SpinBytes
{
    /// <summary>At how many places the first spins differ from the second, of which there may be more.</summary>
    [MethodImpl(Compile.Kernel)]
    public static long Differing(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        ReadOnlySpan<ulong> a = MemoryMarshal.Cast<byte, ulong>(first), b = MemoryMarshal.Cast<byte, ulong>(second)[..a.Length];
        long count = 0;
        for (int i = 0; i < a.Length; i++)
        {
            count += BitOperations.PopCount(a[i] ^ b[i]);
        }

        for (int i = 8 * a.Length; i < first.Length; i++)
        {
            count += first[i] ^ second[i];
        }

        return count;
    }

    /// <summary>Sets each spin to itself AND <paramref name="keep"/> XOR <paramref name="toggle"/>.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Transform(Span<byte> spins, byte keep, byte toggle)
    {
        const ulong EveryByte = 0x0101010101010101;
        Span<ulong> words = MemoryMarshal.Cast<byte, ulong>(spins);
        foreach (ref ulong word in words)
        {
            word = (word & (keep * EveryByte)) ^ (toggle * EveryByte);
        }

        foreach (ref byte spin in spins[(8 * words.Length)..])
        {
            spin = (byte)((spin & keep) ^ toggle);
        }
    }

    /// <summary>Saves or loads them at a bit each.</summary>
    [MethodImpl(Compile.Kernel)]
    public static void Persist(byte[] spins, Archive archive)
    {
        byte[] bits = new byte[(spins.Length + 7) / 8];
        for (int i = 0; i < spins.Length; i++)
        {
            bits[i >> 3] |= (byte)(spins[i] << (i & 7));
        }

        archive.Values<byte>(bits);
        for (int i = 0; archive.Loading && i < spins.Length; i++)
        {
            spins[i] = (byte)((bits[i >> 3] >> (i & 7)) & 1);
        }
    }
}
