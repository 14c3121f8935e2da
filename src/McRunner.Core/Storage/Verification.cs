using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Numerics.Functions;

namespace McRunner.Core.Storage;

/// <summary>Reruns a results folder and compares. Each method gives the first difference in words, or null for none.</summary>
/// <param name="plan">The plan of the folder's own experiment.</param>
/// <param name="folder">The results folder.</param>
/// <param name="stored">Its results.</param>
internal sealed class Verification(Plan plan, string folder, ExperimentResults stored)
{
    /// <summary>Two sound runs differ by more errors than this once in millions of rows.</summary>
    private const double MostErrors = 5;

    /// <summary>Under other numerics the bits may differ, and estimates need only agree within their errors.</summary>
    public bool Bitwise => stored.Numerics == Versions.Numerics;

    public string? All(int threads, IRunObserver observer, CancellationToken interrupt)
    {
        var rerun = ResultAssembly.Run(plan, threads, observer, interrupt);
        IReadOnlyList<ResultRow> rows = rerun.Results.Results;
        if (rows.Count != stored.Results.Count || (Bitwise && rerun.Results.Comparisons.Count != stored.Comparisons.Count))
        {
            return $"{ResultFiles.Results} has {stored.Results.Count} rows and {stored.Comparisons.Count} comparisons, "
                + $"but the rerun has {rows.Count} and {rerun.Results.Comparisons.Count}.";
        }

        return First(stored.Results.Zip(rows, Compare)) ?? (!Bitwise ? null
            : First(stored.Comparisons.Zip(rerun.Results.Comparisons, Compare)) ?? CompareReplicates(CsvFiles.ReplicateRecords(rerun), null));
    }

    /// <summary>The replicate with this number, from 1, under each seed and in each cell.</summary>
    public string? One(int number, int threads, IRunObserver observer, CancellationToken interrupt)
    {
        var records = new System.Collections.Concurrent.ConcurrentDictionary<(Cell, int Ordinal), string[][]>();
        var ledger = new Ledger(plan)
        {
            Finished = (simulation, replicate, outcome) =>
            {
                var estimates = new Queue<Estimate>(outcome.Estimates);
                foreach (Cell cell in simulation.Cells.Where(_ => replicate.Index == number - 1))
                {
                    records[(cell, replicate.Ordinal)] = [.. cell.Quantities.Names.Select((_, quantity) =>
                        CsvFiles.ReplicateRecord(CsvFiles.RowStart(cell, quantity), replicate, outcome.N, estimates.Dequeue()))];
                }
            },
        };
        int[] ordinals = [.. plan.Experiment.Seeds.Select((_, seed) => (seed * plan.Experiment.Replications) + number - 1)];
        Stretch[] stretches = [.. plan.Simulations.SelectMany((simulation, index) => ordinals.Select(ordinal =>
            new Stretch(index, (long)simulation.Pieces * (simulation.Sequential ? ordinal - number + 1 : ordinal), simulation.Pieces * (ordinal + 1L))))];
        new Supervisor(new(plan, ledger, stretches, threads), observer, save: null).Run(interrupt);
        IEnumerable<string[]> rerun = from cell in plan.Cells
                                      from quantity in Enumerable.Range(0, cell.Quantities.Names.Count)
                                      from ordinal in ordinals
                                      select records[(cell, ordinal)][quantity];
        return CompareReplicates(rerun.Prepend(CsvFiles.ReplicateHeader(plan)), $"{number}");
    }

    private static string? First(IEnumerable<string?> differences) => differences.FirstOrDefault(difference => difference is not null);

    private static string Show(double? value) => value is { } known ? Entry.Show(known) : "null";

    private static string? Differ(string where, params (string Field, string Stored, string Rerun)[] fields) =>
        First(fields.Select(one => one.Stored == one.Rerun ? null : $"{where}: {one.Field} is stored as {one.Stored}, but the rerun gives {one.Rerun}."));

    private static string Name(ResultRow row) =>
        string.Join(", ", row.Parameters.Select(pair => $"{pair.Key} = {Entry.Show(pair.Value)}").Prepend($"method {row.Method}").Prepend(row.Quantity));

    private static string? Compare(Comparison old, Comparison now) => Differ($"{ResultFiles.Results}, {now.Kind} of {now.Quantity}",
        ("estimate", Show(old.Estimate), Show(now.Estimate)), ("std_error", Show(old.StdError), Show(now.StdError)),
        ("lower", Show(old.Lower), Show(now.Lower)), ("upper", Show(old.Upper), Show(now.Upper)));

    private static string? Disagree(string where, double? old, double? oldError, double? now, double? nowError) =>
        old == now || Math.Abs((old - now) ?? double.NaN) <= (MostErrors * Real.Hypot(oldError ?? 0, nowError ?? 0)) + (1e-10 * Math.Abs(now ?? 0))
            ? null
            : $"{where}: the stored estimate {Show(old)} and the rerun's {Show(now)} differ by more than {MostErrors} standard errors.";

    private string? Compare(ResultRow old, ResultRow now)
    {
        string where = $"{ResultFiles.Results}, {Name(now)}";
        return Differ(where, ("the row", Name(old), Name(now))) ?? (!Bitwise ? Disagree(where, old.Estimate, old.StdError, now.Estimate, now.StdError)
            : Differ(where, ("estimate", Show(old.Estimate), Show(now.Estimate)), ("std_error", Show(old.StdError), Show(now.StdError)),
                ("lower", Show(old.Lower), Show(now.Lower)), ("upper", Show(old.Upper), Show(now.Upper)), ("n", Show(old.N), Show(now.N)),
                ("replications", Show(old.Replications), Show(now.Replications)), ("exact", Show(old.Exact), Show(now.Exact)),
                ("findings", Ids(old), Ids(now)))
            ?? Differ(where, [.. old.Diagnostics.Select(pair => (pair.Key, Show(pair.Value), Show(now.Diagnostics.GetValueOrDefault(pair.Key))))]));

        static string Ids(ResultRow row) => $"[{string.Join(", ", row.Findings.Select(finding => finding.Id))}]";
    }

    /// <summary>Compares the whole file, or the rows of one replicate number.</summary>
    private string? CompareReplicates(IEnumerable<string[]> rerun, string? number)
    {
        string path = Path.Combine(folder, ResultFiles.Replicates);
        string[] header = CsvFiles.ReplicateHeader(plan);
        int numberColumn = Array.IndexOf(header, "replicate"), estimate = Array.IndexOf(header, "estimate");
        using IEnumerator<string[]> kept = (File.Exists(path) ? CsvFiles.Read(path) : [])
            .Where((record, line) => line == 0 || number is null || record.ElementAtOrDefault(numberColumn) == number).GetEnumerator();
        foreach (string[] now in rerun)
        {
            string[]? old = kept.MoveNext() && kept.Current.Length == now.Length ? kept.Current : null;
            if (old?.SequenceEqual(now) == true)
            {
                continue;
            }

            string where = $"{ResultFiles.Replicates}, {string.Join(", ", header.Zip(now, (name, value) => $"{name} {value}").Take(numberColumn + 1))}";
            string? difference = old is null ? $"{where}: the stored row is missing or damaged."
                : Bitwise ? Differ(where, [.. header.Zip(old, now)])
                : Disagree(where, Parse(old[estimate]), Parse(old[estimate + 1]), Parse(now[estimate]), Parse(now[estimate + 1]));
            if (difference is not null)
            {
                return difference;
            }
        }

        return kept.MoveNext() ? $"{ResultFiles.Replicates} has more rows than the rerun." : null;

        static double? Parse(string text) => double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double value) ? value : null;
    }
}
