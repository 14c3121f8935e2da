using System.Numerics;
using McRunner.Core.Planning;
using McRunner.Numerics.Storage;

namespace McRunner.Core.Running;

/// <summary>Leaves in progress: the one at work, and for a sequential simulation those that must follow it.</summary>
internal sealed class Unit(Stretch stretch, Work? work)
{
    public Stretch Stretch { get; set; } = stretch;

    /// <summary>Null until a worker takes it up.</summary>
    public Work? Work { get; set; } = work;

    public double Progress { get; set; } = work?.Progress ?? 0;
}

/// <summary>
/// All that a run has done, and so all that a checkpoint holds. A simulation's leaves merge in one fixed binary tree, each
/// node as soon as both its children exist. So the bits do not depend on who computed which leaf, or when.
/// </summary>
internal sealed class Ledger(Plan plan) : IPersistent
{
    private readonly Dictionary<Node, IPersistent> nodes = [];
    private readonly Lock gate = new();

    /// <summary>The runner changes this under its own gate.</summary>
    public HashSet<Unit> Units { get; } = [];

    /// <summary>The processor time of each simulation, in 100 ns.</summary>
    public long[] Ticks { get; } = new long[plan.Simulations.Count];

    /// <summary>Hears of each replicate as it is finished, on any thread.</summary>
    public Action<Simulation, Replicate, ReplicateOutcome>? Finished { get; init; }

    /// <summary>The cost of the leaves that are done. Not while workers run.</summary>
    public double DoneCost => nodes.Keys.Sum(node => (End(node) - node.Start) * plan.Simulations[node.Simulation].LeafCost);

    public Replicate ReplicateOf(int simulation, long leaf) =>
        plan.Experiment.Replicate((int)(leaf / plan.Simulations[simulation].Pieces));

    public Work Begin(int simulation, long leaf) =>
        plan.Simulations[simulation].Begin(ReplicateOf(simulation, leaf), (int)(leaf % plan.Simulations[simulation].Pieces));

    public void Add(int simulation, long leaf, Work finished) => Add(new Node(simulation, 0, leaf), finished);

    /// <summary>Takes in what another shard has done.</summary>
    public void Add(Ledger other)
    {
        foreach ((Node node, IPersistent value) in other.nodes)
        {
            Add(node, value);
        }

        Units.UnionWith(other.Units);
        for (int i = 0; i < Ticks.Length; i++)
        {
            Ticks[i] += other.Ticks[i];
        }
    }

    /// <summary>The stretches that are done or in progress.</summary>
    public IEnumerable<Stretch> Covered() =>
        nodes.Keys.Select(node => new Stretch(node.Simulation, node.Start, End(node))).Concat(Units.Select(unit => unit.Stretch));

    /// <summary>A simulation's tally, once all its replicates are in.</summary>
    public Tally? Whole(int simulation) => nodes.GetValueOrDefault(new(simulation, Height(simulation), 0)) as Tally;

    public void Persist(Archive archive)
    {
        archive.Values<long>(Ticks);
        Node[] keys = [.. nodes.Keys];
        archive.Array(ref keys);
        foreach (Node node in keys)
        {
            nodes.TryAdd(node, archive.Loading ? Blank(node) : nodes[node]);
            nodes[node].Persist(archive);
        }

        Unit[] units = [.. Units];
        for (int i = 0, count = archive.Pass(units.Length); i < count; i++)
        {
            Stretch stretch = archive.Loading ? default : units[i].Stretch;
            stretch = new(archive.Pass(stretch.Simulation), archive.Pass(stretch.Start), archive.Pass(stretch.End));
            Work work = archive.Loading ? Begin(stretch.Simulation, stretch.Start) : units[i].Work!;
            work.Persist(archive);
            Units.Add(archive.Loading ? new(stretch, work) : units[i]);
        }
    }

    private long Leaves(int simulation) => (long)plan.Simulations[simulation].Pieces * plan.Experiment.ReplicateCount;

    private int Height(int simulation) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((ulong)Leaves(simulation)));

    private long End(Node node) => Math.Min((node.Index + 1) << node.Level, Leaves(node.Simulation));

    private IPersistent Blank(Node node) => 1L << node.Level < plan.Simulations[node.Simulation].Pieces
        ? Begin(node.Simulation, node.Start)
        : new Tally(plan.Simulations[node.Simulation]);

    private void Add(Node node, IPersistent value)
    {
        Simulation simulation = plan.Simulations[node.Simulation];
        for (; ; node = new(node.Simulation, node.Level + 1, node.Index / 2))
        {
            if (value is Work whole && 1L << node.Level == simulation.Pieces)
            {
                ReplicateOutcome outcome = whole.Finish();
                Finished?.Invoke(simulation, ReplicateOf(node.Simulation, node.Start), outcome);
                value = new Tally(simulation, outcome);
            }

            bool isRoot = node.Level == Height(node.Simulation);
            if (isRoot)
            {
                ((Tally)value).Conclude();
            }

            if (isRoot || (node with { Index = node.Index ^ 1 }).Start < Leaves(node.Simulation))
            {
                if (TakeSiblingOrStore(node, value) is not { } sibling)
                {
                    return;
                }

                value = node.Index % 2 == 0 ? Merge(value, sibling) : Merge(sibling, value);
            }
        }
    }

    private IPersistent? TakeSiblingOrStore(Node node, IPersistent value)
    {
        lock (gate)
        {
            if (!nodes.Remove(node with { Index = node.Index ^ 1 }, out IPersistent? sibling))
            {
                nodes.Add(node, value);
            }

            return sibling;
        }
    }

    private static IPersistent Merge(IPersistent first, IPersistent later)
    {
        (first as Work)?.Absorb((Work)later);
        (first as Tally)?.Pool((Tally)later);
        return first;
    }

    private readonly record struct Node(int Simulation, int Level, long Index)
    {
        public long Start => Index << Level;
    }
}
