using System.Runtime.CompilerServices;
using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Data;
using McRunner.Formulas.Syntax;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Ising.Lattices;

internal readonly record struct Edge(int From, int To, double Weight);

/// <summary>Any graph, with a weight on each edge. Its sites are numbered as their labels first appear.</summary>
internal sealed class EdgeList : Geometry
{
    private const int MostComplaints = 5;
    private readonly Edge[] edges;
    private readonly int sites;

    public EdgeList(int sites, Edge[] edges) => (this.sites, this.edges) = (sites, edges);

    public override long Sites => sites;

    public override double Degree => 2.0 * edges.Length / sites;

    /// <summary>Null after a located problem.</summary>
    public static EdgeList? Read(DataTable table, Entry path, Problems problems)
    {
        int from = table.Find("from"), to = table.Find("to"), coupling = table.Find("coupling");
        if (from < 0 || to < 0 || (coupling < 0 && table.Headers.Count(header => header.Length > 0) > 2))
        {
            // A third column under another name is most likely the couplings, which must not be dropped in silence.
            path.Refuse($"'{table.Path}' has the columns {string.Join(", ", table.Headers)}. An edge list "
                + "has a row for each bond, under the header 'from,to' or 'from,to,coupling'.");
            return null;
        }

        string[]? froms = table.Texts(from, problems), tos = table.Texts(to, problems);
        double[]? weights = coupling < 0 ? [.. Enumerable.Repeat(1.0, table.Rows)] : table.Numbers(coupling, problems);
        return froms is null || tos is null || weights is null ? null : Join(table, froms, tos, weights, problems);
    }

    public override bool IsStaggered(double coupling) =>
        edges.All(edge => edge.Weight * coupling <= 0) && edges.Any(edge => edge.Weight * coupling < 0)
        && Graph.Sublattice.Length > 0;

    [MethodImpl(Compile.Kernel)]
    protected override unsafe double SumBonds(byte[] spins)
    {
        double sum = 0;
        fixed (byte* spin = spins)
        fixed (double* signs = (ReadOnlySpan<double>)[1, -1])
        {
            foreach (Edge edge in edges)
            {
                sum += edge.Weight * signs[spin[edge.From] ^ spin[edge.To]];
            }
        }

        return sum;
    }

    protected override SiteGraph BuildGraph()
    {
        int[] starts = new int[sites + 1], offsets = new int[2 * edges.Length];
        double[] weights = new double[offsets.Length];
        foreach (Edge edge in edges)
        {
            starts[edge.From + 1]++;
            starts[edge.To + 1]++;
        }

        for (int site = 0; site < sites; site++)
        {
            starts[site + 1] += starts[site];
        }

        int[] next = [.. starts];
        foreach ((int from, int to, double weight) in edges)
        {
            (offsets[next[from]], weights[next[from]++]) = (to - from, weight);
            (offsets[next[to]], weights[next[to]++]) = (from - to, weight);
        }

        return new()
        {
            Kinds = null,
            Starts = starts,
            Offsets = offsets,
            Weights = weights,
            WallBonds = new int[sites],
            WallSites = [],
            Sublattice = TwoColours(starts, offsets),
        };
    }

    private static EdgeList? Join(DataTable table, string[] froms, string[] tos, double[] weights, Problems problems)
    {
        Dictionary<string, int> labels = [];
        Dictionary<(int, int), int> rows = [];
        int Site(string label) => labels.TryAdd(label, labels.Count) ? labels.Count - 1 : labels[label];
        var edges = new Edge[table.Rows];
        int complaints = 0;
        for (int row = 0; row < edges.Length && complaints < MostComplaints; row++)
        {
            string from = froms[row].Trim(), to = tos[row].Trim();
            Edge edge = edges[row] = new(Site(from), Site(to), weights[row]);
            (int, int) pair = (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));
            string? fault = from == to
                ? $"This bond joins '{from}' to itself, which only adds a constant to the energy. Remove the row."
                : !(Math.Abs(edge.Weight) <= IsingSystem.Strongest)
                    ? "This coupling is beyond ±1e30. Use a larger unit of energy."
                : !rows.TryAdd(pair, row)
                    ? $"The bond between '{from}' and '{to}' is already on line {table.Where(rows[pair]).Line}. "
                        + "List each bond once, in either direction; for a double bond, add up the couplings."
                : null;
            if (fault is not null)
            {
                problems.Add(table.Where(row), fault);
                complaints++;
            }
        }

        return complaints == 0 ? new(labels.Count, edges) : null;
    }

    private byte[] TwoColours(int[] starts, int[] offsets)
    {
        const byte Unseen = 2;
        byte[] colours = [.. Enumerable.Repeat(Unseen, sites)];
        Stack<int> pending = [];
        for (int root = 0; root < sites; root++)
        {
            if (colours[root] == Unseen)
            {
                colours[root] = 0;
                pending.Push(root);
            }

            while (pending.TryPop(out int site))
            {
                foreach (int offset in offsets.AsSpan(starts[site]..starts[site + 1]))
                {
                    if (colours[site + offset] == Unseen)
                    {
                        colours[site + offset] = (byte)(colours[site] ^ 1);
                        pending.Push(site + offset);
                    }
                }
            }
        }

        return edges.All(edge => colours[edge.From] != colours[edge.To]) ? colours : [];
    }
}
