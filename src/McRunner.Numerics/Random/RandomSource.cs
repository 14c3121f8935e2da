using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Numerics.Random;

/// <summary>Random numbers one at a time, for a chain. Normals are made in batches, on the vector path.</summary>
internal sealed unsafe class RandomSource(StreamKey key, long group = 0, long block = 0) : IPersistent
{
    private const int Batch = 32;
    private readonly double[] normals = new double[Batch];
    private Xoshiro generator = new(key.Bits(group, block));
    private int unused;

    public double Uniform() => generator.Uniform();

    public int Below(int limit) => generator.Below(limit);

    public double Normal()
    {
        if (unused == 0)
        {
            Refill();
        }

        return normals[--unused];
    }

    /// <summary>True with probability min(1, exp(logRatio)); false for NaN. The one accept step of every chain.</summary>
    public bool Accepts(double logRatio) => logRatio >= 0 || Uniform() < Real.Exp(logRatio);

    public void Persist(Archive archive)
    {
        archive.Value(ref generator);
        archive.Value(ref unused);
        archive.Values(normals.AsSpan(0, unused));
    }

    [MethodImpl(Compile.Kernel)]
    private static void Invert<T>(double* values) where T : struct, ILanes<T>
    {
        for (int i = 0; i < Batch; i += T.Count)
        {
            T.Store(Gaussian<T>.Quantile(T.Load(values + i)), values + i);
        }
    }

    private void Refill()
    {
        for (unused = 0; unused < Batch; unused++)
        {
            normals[unused] = generator.Uniform();
        }

        fixed (double* values = normals)
        {
            switch (Compile.Width)
            {
                case 8: Invert<Lanes512>(values); break;
                case 4: Invert<Lanes256>(values); break;
                default: Invert<Lanes128>(values); break;
            }
        }
    }
}
