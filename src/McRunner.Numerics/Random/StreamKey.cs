using System.Text;

namespace McRunner.Numerics.Random;

/// <summary>The address of a random stream. Nothing in it depends on a thread, or on a position in the experiment file.</summary>
/// <param name="Seed">The user's seed.</param>
/// <param name="Replicate">The replicate's index under that seed.</param>
/// <param name="Cell">The hash of the method's name and the swept values.</param>
/// <param name="Purpose">The hash of what the numbers are for, such as a variable's name.</param>
internal readonly record struct StreamKey(ulong Seed, ulong Replicate, ulong Cell, ulong Purpose = 0)
{
    /// <summary>Chains the text's UTF-8 bytes through Philox, sixteen at a time, as its key.</summary>
    public static ulong Hash(string text)
    {
        int length = Encoding.UTF8.GetByteCount(text);
        byte[] bytes = new byte[((length / 16) + 1) * 16];
        Encoding.UTF8.GetBytes(text, bytes);
        (ulong, ulong, ulong, ulong) state = ((ulong)length, 0, 0, 0);
        for (int i = 0; i < bytes.Length; i += 16)
        {
            state = Philox.Encrypt(state, BitConverter.ToUInt64(bytes, i), BitConverter.ToUInt64(bytes, i + 8));
        }

        return state.Item1;
    }

    public StreamKey For(string purpose) => For(Hash(purpose));

    /// <summary>A stream within this one.</summary>
    public StreamKey For(ulong purpose) => this with { Purpose = Mixing.Mix(Mixing.Mix(Purpose + Mixing.Golden) + purpose) };

    /// <summary>256 random bits for one block of one group (a stratum, a randomization, a chain).</summary>
    public (ulong, ulong, ulong, ulong) Bits(long group, long block) =>
        Philox.Encrypt((Replicate, Purpose, (ulong)group, (ulong)block), Seed, Cell);
}
