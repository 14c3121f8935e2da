using System.Security.Cryptography;
using System.Text;
using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Core.Storage;
using McRunner.Tests.Support;

namespace McRunner.Tests.Release;

/// <summary>What everything in the registry must do. A new strategy is tried here without being asked for.</summary>
public class ConformanceTests
{
    public static TheoryData<string> All => [.. Pairings.All()];

    [Theory]
    [MemberData(nameof(All))]
    public void The_answer_is_right_and_the_same_on_any_threads_and_through_checkpoints(string pairing)
    {
        using var lab = new Lab();
        string yaml = Pairings.Experiment(pairing);
        ResultAssembly plain = Lab.Finish(lab.Plan(yaml), threads: 1);
        ResultRow[] known = [.. plain.Results.Results.Where(row => row.Exact is not null)];
        Assert.NotEmpty(known);

        // A quadrature rule has no error bar, and is held to a hundredth.
        Assert.All(known,
            row => Assert.InRange(Math.Abs(row.Estimate.Value - row.Exact.Value), 0, (4.5 * row.StdError) + 1e-12 ?? 0.01));
        Assert.Equal(Lab.Bits(plain), Lab.Bits(Lab.Finish(lab.Plan(yaml), threads: 5)));
        Assert.Equal(Lab.Bits(plain), Lab.Bits(Lab.FinishThroughCheckpoints(() => lab.Plan(yaml))));
    }

    /// <summary>
    /// A line that changes is a change of a released method's numbers: docs/reproducibility.md says what that takes.
    /// </summary>
    [Fact]
    [Trait("Category", "Golden")]
    public void The_numbers_for_a_seed_are_the_released_ones()
    {
        IEnumerable<(string Name, string Yaml)> experiments = Pairings.All()
            .Select(pairing => (pairing, Pairings.Experiment(pairing)))
            .Concat(Directory.GetFiles(Path.Combine(Lab.Root, "tests", "fixtures", "golden"), "*.yaml")
                .Order(StringComparer.Ordinal)
                .Select(path => (Path.GetFileNameWithoutExtension(path), File.ReadAllText(path))));
        Recorded.AssertEqual($"tests/fixtures/golden/numerics-{Core.Versions.Numerics}.txt",
            string.Concat(experiments.Select(one => Line(one.Name, one.Yaml))));
    }

    /// <summary>
    /// The first estimate, for a reader, and a hash of every pooled and replicate estimate with its error and interval.
    /// </summary>
    private static string Line(string name, string yaml)
    {
        using var lab = new Lab();
        lab.Write("edges.csv", File.ReadAllText(Path.Combine(Lab.Root, "tests", "fixtures", "golden", "edges.csv")));
        ResultAssembly run = Lab.Finish(lab.Plan(yaml));
        IEnumerable<string> numbers =
            run.Results.Results.SelectMany(row => new[] { row.Estimate, row.StdError, row.Lower, row.Upper })
                .Concat(run.Results.Comparisons.SelectMany(one => new[] { one.Estimate, one.StdError }))
                .Select(value => Entry.Show(value ?? double.NaN))
                .Concat(CsvFiles.ReplicateRecords(run).SelectMany(record => record));
        string hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(',', numbers))));
        return $"{name} {Entry.Show(run.Results.Results[0].Estimate.Value)} {hash[..24]}\n";
    }
}
