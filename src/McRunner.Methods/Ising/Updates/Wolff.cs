using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Ising.Updates;

/// <summary>
/// Sweeps of single clusters. One of the warm-up goes on until N spins have flipped. That favours the states that follow large
/// clusters, so afterwards the number of clusters is drawn without regard to the state, about the mean that the warm-up found.
/// </summary>
internal sealed class Wolff(IsingSystem system, StreamKey key) : SingleCluster(system, key)
{
    private const int LeastTuning = 32;
    private (long Clusters, long Flips) earlier, recent;
    private long tuningSweeps;
    private double clustersPerSweep;

    public override long Flips => recent.Flips;

    public override void EndWarmup()
    {
        // A warm-up too short to tell the clusters' size goes on with a copy of the spins.
        if (tuningSweeps < LeastTuning)
        {
            byte[] kept = [.. Spins];
            while (tuningSweeps < LeastTuning)
            {
                Sweep();
            }

            Spins = kept;
        }

        clustersPerSweep = (double)Spins.Length * (earlier.Clusters + recent.Clusters) / (earlier.Flips + recent.Flips);
        recent = default;
    }

    public override void Persist(Archive archive)
    {
        base.Persist(archive);
        archive.Value(ref earlier);
        archive.Value(ref recent);
        archive.Value(ref tuningSweeps);
        archive.Value(ref clustersPerSweep);
    }

    [MethodImpl(Compile.Kernel)]
    protected override void FlipClusters()
    {
        if (clustersPerSweep == 0)
        {
            Tune();
        }
        else
        {
            // The count is as often odd as even: where clusters are single spins, a fixed count would keep their parity.
            for (long left = Math.Max(1, (long)(clustersPerSweep + (2 * Random.Uniform()) - 0.5)); left > 0; left--)
            {
                FlipAndCount();
            }
        }
    }

    private void Tune()
    {
        for (long goal = recent.Flips + Spins.Length; recent.Flips < goal;)
        {
            FlipAndCount();
        }

        // Windows that double forget the first half or more, when the clusters were not yet typical.
        if (long.IsPow2(++tuningSweeps))
        {
            (earlier, recent) = (recent, default);
        }
    }

    [MethodImpl(Compile.Inline)]
    private void FlipAndCount() => recent = (recent.Clusters + 1, recent.Flips + FlipCluster());
}
