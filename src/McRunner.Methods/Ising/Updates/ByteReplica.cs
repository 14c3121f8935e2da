using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Ising.Updates;

/// <summary>A configuration at a byte a spin, for updates that visit the sites one by one.</summary>
internal abstract class ByteReplica : Replica
{
    protected ByteReplica(IsingSystem system, StreamKey key)
        : base(system, key)
    {
        Graph = system.Geometry.Graph;
        Spins = new byte[system.Geometry.Sites];
        ulong bits = 0;
        for (int i = 0; i < Spins.Length; i++)
        {
            bits = i % 64 == 0 ? StartingSpins() : bits >> 1;
            Spins[i] = (byte)(bits & 1);
        }
    }

    protected SiteGraph Graph { get; }

    /// <summary>1 for up and 0 for down.</summary>
    protected byte[] Spins { get; set; }

    public override Reading Read() => System.Geometry.Read(Spins, System.IsStaggered);

    public override void Exchange(Replica other)
    {
        var partner = (ByteReplica)other;
        (Spins, partner.Spins) = (partner.Spins, Spins);
    }

    public override bool IsUp(Point place) => Spins[((Lattice)System.Geometry).Index(place)] != 0;

    public override void Persist(Archive archive)
    {
        base.Persist(archive);
        SpinBytes.Persist(Spins, archive);
    }
}
