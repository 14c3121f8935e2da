using McRunner.Methods.Ising.Lattices;
using McRunner.Tests.Support;

namespace McRunner.Tests.Ising;

public class InputTests
{
    private const string OnGraph = "target: {type: ising, lattice: {edges: bonds.csv}, beta: 0.6, coupling: J, field: h}\n"
        + "sweep: {J: [1, -0.5], h: [0, 0.4]}\nn: 3e4";

    [Fact]
    public void A_frustrated_graph_with_text_labels_is_sampled_exactly()
    {
        // A hub gives one site more bonds than go into a vector.
        Edge[] edges = [.. Enumerable.Range(1, 9)
            .SelectMany(i => new Edge[] { new(0, i, Math.Sin(i)), new(i, (i % 9) + 1, Math.Cos(3 * i)) })];
        using var lab = new Lab();
        lab.Write("bonds.csv", "From,To,Coupling\n"
            + string.Join('\n', edges.Select(edge => $"s{edge.From},s{edge.To},{edge.Weight}")));
        IReadOnlyList<ResultRow> rows = Lab.Finish(lab.Plan(OnGraph + UpdateTests.EveryUpdate)).Results.Results;
        Reading[] states = [.. Enumerable.Range(0, 1024).Select(state => new Reading(
            edges.Sum(edge => (((state >> edge.From) ^ (state >> edge.To)) & 1) == 0 ? edge.Weight : -edge.Weight),
            (2 * int.PopCount(state)) - 10, 0))];
        Assert.All(rows.Where(row => row.Method == "wolff"), row => Assert.Equal(
            Oracle.Averages(states, 10, 0.6, row.Parameters["J"], row.Parameters["h"])[row.Quantity], row.Exact.Value, 1e-12));
        Oracle.AssertExact(rows, 0.02);
    }

    [Fact]
    public void A_bipartite_graph_has_a_staggered_magnetization_when_antiferromagnetic()
    {
        using var lab = new Lab();
        lab.Write("bonds.csv", "from,to\n1,2\n2,3\n3,01\n01,1\n");
        ResultRow[] rows = [.. Lab.Finish(lab.Plan(OnGraph)).Results.Results
            .Where(row => row.Quantity == "staggered_magnetization")];
        ResultRow ring = Lab.Run("target: {type: ising, lattice: chain, size: 4, beta: 0.3}\nn: 10").Results[1];
        Assert.Equal([-0.5, -0.5], rows.Select(row => row.Parameters["J"]));
        Oracle.AssertNear(rows[0], ring.Exact.Value, 0.005);
    }

    [Theory]
    [InlineData("from,to\na,b\nb,c\nb,a\n", "bonds.csv:4:.*already on line 2")]
    [InlineData("from,to\na,b\nc,c\n", "bonds.csv:3:.*itself")]
    [InlineData("from,to\na,b\nc,\n", "bonds.csv:3:.*missing")]
    [InlineData("from,to,coupling\na,b,1\nb,c,\n", "bonds.csv:3:")]
    [InlineData("from,to,coupling\na,b,1e200\n", "bonds.csv:2:.*beyond")]
    [InlineData("from,to,weight\na,b,2\n", "test.yaml:1:.*from,to,coupling")]
    [InlineData("i,j\n1,2\n", "test.yaml:1:.*from,to")]
    public void A_faulty_edge_list_is_refused_at_its_line(string csv, string message)
    {
        using var lab = new Lab();
        lab.Write("bonds.csv", csv);
        Assert.Matches(message, lab.Problems(OnGraph));
    }

    [Theory]
    [InlineData("size: 1e6\n  temperature: -1", "(?s)yaml:3:.*memory.*yaml:4:.*above 0")]
    [InlineData("size: 1e300\n  beta: 1", "yaml:3:.*memory")]
    [InlineData("size: 4.5\n  beta: 1", "yaml:3:.*whole number")]
    [InlineData("size: [4, 4, 4]\n  beta: 1", "yaml:3:.*2 axes")]
    [InlineData("size: [4, 1]\n  beta: 1", "yaml:3:.*itself")]
    [InlineData("beta: 1", "needs 'size'")]
    [InlineData("size: 4", "needs 'temperature'")]
    [InlineData("size: 4\n  temperature: 0", "yaml:4:.*above 0")]
    [InlineData("size: 4\n  temperature: 1\n  beta: 1", "yaml:5:.*Remove one")]
    [InlineData("size: 4\n  beta: 1\n  lattice: triangle", "yaml:5:.*triangular")]
    [InlineData("size: 4\n  beta: 1\n  lattice: {edges: none.csv}", "yaml:3:.*does not apply")]
    public void A_faulty_target_is_refused_at_its_line(string keys, string message) =>
        Assert.Matches(message, Lab.Refusal($"target:\n  type: ising\n  {keys}\nn: 100"));

    [Theory]
    [InlineData("sampler.over=t", "swept parameter.*T")]
    [InlineData("sampler.over=L", "changes the lattice")]
    [InlineData("sweep.T=[2]", "at least two")]
    [InlineData("sampler.warmup=100*T", "in step")]
    [InlineData("sampler.update=wolf", "wolff")]
    public void A_faulty_ladder_is_refused(string change, string message) => Assert.Matches(message, Lab.Refusal("""
        target: {type: ising, size: L, temperature: T}
        sampler: {type: parallel_tempering, over: T}
        sweep: {L: [4, 8], T: [2, 3]}
        n: 100
        """, change));

    [Fact]
    public void Planning_a_large_lattice_allocates_none_of_it()
    {
        using var lab = new Lab();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Single(lab.Plan("target: {type: ising, size: 8000, beta: 0.4, coupling: -1}\nn: 100").Simulations);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }
}
