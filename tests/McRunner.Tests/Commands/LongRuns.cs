using System.Collections.Concurrent;
using McRunner.Tests.Support;

namespace McRunner.Tests.Commands;

/// <summary>
/// One experiment of each kind of work, long enough to be caught in the middle, and what a plain run of it gives.
/// </summary>
internal static class LongRuns
{
    public static readonly Dictionary<string, string> Experiments = new()
    {
        ["integral"] = "target: {type: integral, over: {x: [0, 1]}, integrand: sin(x)^x}\nn: 6e8",
        ["stopping"] =
            "target: {type: integral, over: {x: [0, 1]}, integrand: sin(x)^x}\nstop: {std_error: 4e-6}\nreplications: 2",
        ["nuts"] = """
            target:
              type: density
              over:
                z[200]: [0, inf]
              log_density: sum(logpdf(gamma(3, seq(1, 200)), z))
              outputs: {total: sum(z)}
            sampler: {type: nuts, chains: 2}
            n: 3e4
            replications: 2
            """,
        ["tempering"] = """
            target: {type: ising, size: L, temperature: T}
            sweep: {L: [11, 13], T: [2.1, 2.2, 2.3, 2.4]}
            sampler: {type: parallel_tempering, over: T}
            n: 2e5
            """,
    };

    private static readonly ConcurrentDictionary<string, Lazy<string>> Plain = new();

    public static void AssertSameAsPlain(string kind, string folder) => Assert.Equal(Plain.GetOrAdd(kind, new Lazy<string>(() =>
    {
        using var lab = new Lab();
        lab.Write("long.yaml", Experiments[kind]);
        Tool.Run(lab, "run", "long.yaml", "--out", "out", "--no-report").Expect(0);
        return Bytes(Path.Combine(lab.Folder, "out"));
    })).Value, Bytes(folder));

    private static string Bytes(string folder) =>
        File.ReadAllText(Path.Combine(folder, "results.json")) + File.ReadAllText(Path.Combine(folder, "replicates.csv"));
}
