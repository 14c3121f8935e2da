using System.Runtime.CompilerServices;
using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Data;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Ising.Lattices;
using McRunner.Plugins;

namespace McRunner.Methods.Ising;

/// <summary>
/// Reads the target's keys. An experiment's cells share each geometry, and so what is built or enumerated for it.
/// </summary>
internal sealed class SystemReader
{
    private const long MostSites = 1L << 50;
    private static readonly ConditionalWeakTable<Experiment, SystemReader> Readers = [];
    private static readonly Option[] GraphKeys =
    [
        new("edges", OptionKind.Text, "A CSV file with a row for each bond: 'from', 'to' and, if wanted, 'coupling'.")
        {
            Required = true,
        },
    ];

    private readonly Dictionary<(Shape, Point, Boundary), Lattice> lattices = [];
    private readonly Dictionary<DataTable, EdgeList?> graphs = [];

    public static IReadOnlyList<Option> Options { get; } =
    [
        new("lattice", OptionKind.Any, "square, chain, triangular, cubic, or {edges: FILE} for any graph.")
        {
            Default = "square",
            Keys = GraphKeys,
        },
        new("size", OptionKind.List, "The length of every axis, or a list with one for each. Required for a lattice."),
        new("boundary", OptionKind.Text, "What lies beyond the edges: the far side, nothing, or spins fixed up or down.")
        {
            Default = "periodic",
            Choices = Words<Boundary>(),
        },
        new("temperature", OptionKind.Formula, "T, in units of energy: above 0, up to inf. Give this or beta."),
        new("beta", OptionKind.Formula, "The inverse temperature 1/T, from 0. Give this or temperature."),
        new("coupling", OptionKind.Formula, "J: negative for an antiferromagnet. It multiplies an edge list's couplings.")
        {
            Default = "1",
        },
        new("field", OptionKind.Formula, "The external field h on every spin.") { Default = "0" },
        new("start", OptionKind.Text, "The first configuration.") { Default = "random", Choices = Words<Start>() },
    ];

    /// <summary>Null after a located problem.</summary>
    public static IsingSystem? Read(Cell cell)
    {
        Settings target = cell.Target.Settings;
        SystemReader reader = Readers.GetOrAdd(cell.Experiment, _ => new());
        Entry lattice = target["lattice"]!;
        Geometry? geometry = lattice.IsMapping ? reader.ReadGraph(cell, lattice) : reader.ReadLattice(target, lattice);
        if (geometry is not null)
        {
            IsingModel.CheckMemory(cell, geometry, rungs: 1);
        }

        double? beta = ReadBeta(target);
        double? coupling = target["coupling"]!.Number(-IsingSystem.Strongest, IsingSystem.Strongest);
        double? field = target["field"]!.Number(-IsingSystem.Strongest, IsingSystem.Strongest);
        Start? start = Word<Start>(target["start"]!);
        return (geometry, beta, coupling, field, start) is ({ } g, { } b, { } j, { } h, { } s) ? new(g, b, j, h, s) : null;
    }

    private static string[] Words<T>() where T : struct, Enum => [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];

    private static T? Word<T>(Entry entry) where T : struct, Enum =>
        entry.Choice(Words<T>()) is { } word ? Enum.Parse<T>(word, ignoreCase: true) : null;

    private static double? ReadBeta(Settings target)
    {
        if (target.Has("temperature") == target.Has("beta"))
        {
            target.Refuse("beta", target.Has("beta")
                ? "'temperature' and 'beta' say the same thing. Remove one."
                : "The Ising model needs 'temperature', or 'beta' for its inverse. Add one, as in 'temperature: 2.269'.");
            return null;
        }

        double? beta = target.Has("beta")
            ? target["beta"]!.Number(0, IsingSystem.Strongest)
            : 1 / target["temperature"]!.Number(double.Epsilon, double.PositiveInfinity);
        if (beta > IsingSystem.Strongest)
        {
            target.Refuse("temperature", "'temperature' is too close to 0. Raise it to 1e-30 or more.");
        }

        return beta;
    }

    private static Point? ReadSize(Settings target, Shape shape, bool periodic)
    {
        int axes = Lattice.AxesOf(shape);
        if (target["size"] is not { } size)
        {
            target.Refuse("size", "A lattice needs 'size': its length, as in 'size: 32', or one for each axis, as in [32, 16].");
            return null;
        }

        double[]? lengths = size.Numbers();
        lengths = lengths is [var length] ? [.. Enumerable.Repeat(length, axes)] : lengths;
        string? fault = lengths is null ? null
            : lengths.Length != axes ? $"'size' has {lengths.Length} lengths, but this lattice has {axes} "
                + $"{(axes == 1 ? "axis" : "axes")}. Give one length, or one for each axis. To try several sizes, use 'sweep'."
            : !lengths.All(x => x >= 1 && Math.Abs(x - Math.Round(x)) <= 1e-12 * x)
                ? $"'size' is {string.Join(" by ", lengths.Select(Entry.Show))}, but each length must be a whole number from 1."
            : periodic && lengths.Any(x => x < 1.5)
                ? "A periodic axis of length 1 would bond each spin to itself. Make it 2 or more, or set 'boundary: free'."
            : lengths.Aggregate((a, b) => a * b) is > MostSites and var sites
                ? $"'size' gives {Phrase.Number(sites)} spins, far more than fit in memory. Make it smaller."
            : null;
        if (fault is not null)
        {
            size.Refuse(fault);
        }

        long Along(int axis) => axis < axes ? (long)Math.Round(lengths[axis]) : 1;
        return lengths is null || fault is not null ? null : new(Along(0), Along(1), Along(2));
    }

    private Lattice? ReadLattice(Settings target, Entry lattice)
    {
        (Shape? shape, Boundary? boundary) = (Word<Shape>(lattice), Word<Boundary>(target["boundary"]!));
        if (shape is null || ReadSize(target, shape.Value, boundary == Boundary.Periodic) is not { } size || boundary is null)
        {
            return null;
        }

        (Shape, Point, Boundary) key = (shape.Value, size, boundary.Value);
        return lattices.TryGetValue(key, out Lattice? known) ? known : lattices[key] = new(shape.Value, size, boundary.Value);
    }

    private EdgeList? ReadGraph(Cell cell, Entry lattice)
    {
        foreach (string key in ((string[])["size", "boundary"]).Where(cell.Target.Settings.Has))
        {
            cell.Target.Settings.Refuse(key, $"An edge list gives all the bonds, so '{key}' does not apply. Remove it.");
        }

        return lattice.Settings(GraphKeys)["edges"] is not { } path || cell.Table(path) is not { } table ? null
            : graphs.TryGetValue(table, out EdgeList? known) ? known
            : graphs[table] = EdgeList.Read(table, path, cell.Problems);
    }
}
