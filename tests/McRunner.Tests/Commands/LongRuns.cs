using System.Collections.Concurrent;
using McRunner.Tests.Support;

namespace McRunner.Tests.Commands;

/// <summary>One experiment of each kind of work, which takes seconds times a scale, and what a plain run of it gives.</summary>
internal static class LongRuns
{
    /// <summary>An integral that no machine will finish.</summary>
    public static readonly string Endless = "target: {type: integral, over: {x: [0, 1]}, integrand: sin(x)^x}\nn: 1e14";

    private static readonly Dictionary<string, string> Experiments = new()
    {
        ["integral"] = "target: {type: integral, over: {x: [0, 1]}, integrand: sin(x)^x}\nn: 6e8 * scale",
        ["stopping"] = """
            target: {type: integral, over: {x: [0, 1]}, integrand: sin(x)^x}
            stop: {std_error: 4e-6 / sqrt(scale)}
            replications: 2
            """,
        ["nuts"] = """
            target:
              type: density
              over:
                z[200]: [0, inf]
              log_density: sum(logpdf(gamma(3, seq(1, 200)), z))
              outputs: {total: sum(z)}
            sampler: {type: nuts, chains: 2}
            n: 3e4 * scale
            replications: 2
            """,
        ["tempering"] = """
            target: {type: ising, size: L, temperature: T}
            sweep: {L: [11, 13], T: [2.1, 2.2, 2.3, 2.4]}
            sampler: {type: parallel_tempering, over: T}
            n: 2e5 * scale
            """,
    };

    private static readonly ConcurrentDictionary<string, Lazy<string>> Plain = new();

    public static string Text(string kind, int scale = 1) => $"parameters: {{scale: {scale}}}\n{Experiments[kind]}";

    public static void AssertSameAsPlain(string text, string folder) => Assert.Equal(Plain.GetOrAdd(text, new Lazy<string>(() =>
    {
        using var lab = new Lab();
        lab.Write("long.yaml", text);
        Tool.Run(lab, "run", "long.yaml", "--out", "out", "--no-report").Expect(0);
        return Bytes(Path.Combine(lab.Folder, "out"));
    })).Value, Bytes(folder));

    private static string Bytes(string folder) =>
        File.ReadAllText(Path.Combine(folder, "results.json")) + File.ReadAllText(Path.Combine(folder, "replicates.csv"));
}
