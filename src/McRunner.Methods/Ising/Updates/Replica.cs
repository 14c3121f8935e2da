using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Ising.Updates;

/// <summary>A configuration of one system, with the update that moves it and that update's random numbers.</summary>
internal abstract class Replica(IsingSystem system, StreamKey key) : IPersistent
{
    private Xoshiro random = new(key.Bits(0, 0));
    private LaneGenerator lanes = Seeded(key);

    public IsingSystem System => system;

    /// <summary>The spins flipped since the warm-up, where that number varies.</summary>
    public virtual long Flips => 0;

    protected ref Xoshiro Random => ref random;

    protected ref LaneGenerator Lanes => ref lanes;

    public abstract void Sweep();

    /// <summary>Fixes whatever was being tuned.</summary>
    public virtual void EndWarmup()
    {
    }

    public abstract Reading Read();

    /// <summary>Trades configurations with a replica of the same class and geometry.</summary>
    public abstract void Exchange(Replica other);

    /// <summary>The spin at a place, if the geometry is a lattice.</summary>
    public abstract bool IsUp(Point place);

    public virtual void Persist(Archive archive)
    {
        archive.Value(ref random);
        archive.Value(ref lanes);
    }

    /// <summary>The number below which a random word falls with this probability.</summary>
    protected static ulong Threshold(double probability) => double.ConvertToInteger<ulong>(Math.ScaleB(probability, 64));

    /// <summary>Sixty-four spins of the starting configuration.</summary>
    protected ulong StartingSpins() => system.Start switch { Start.Up => ulong.MaxValue, Start.Down => 0, _ => random.Next() };

    private static LaneGenerator Seeded(StreamKey key)
    {
        LaneGenerator generator = default;
        generator.Seed(key, 0, 1);
        return generator;
    }
}
