using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Random;

/// <summary>Philox4x64-10 (Salmon, Moraes, Dror and Shaw 2011): 256 random bits for any counter and key.</summary>
internal static class Philox
{
    [MethodImpl(Compile.Kernel)]
    public static (ulong, ulong, ulong, ulong) Encrypt((ulong, ulong, ulong, ulong) counter, ulong key0, ulong key1)
    {
        (ulong a, ulong b, ulong c, ulong d) = counter;
        for (int round = 0; round < 10; round++)
        {
            ulong highA = Math.BigMul(0xD2E7470EE14C6C93, a, out ulong lowA);
            ulong highC = Math.BigMul(0xCA5A826395121157, c, out ulong lowC);
            (a, b, c, d) = (highC ^ b ^ key0, lowC, highA ^ d ^ key1, lowA);
            key0 += 0x9E3779B97F4A7C15;
            key1 += 0xBB67AE8584CAA73B;
        }

        return (a, b, c, d);
    }
}
