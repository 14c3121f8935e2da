using System.Collections.Concurrent;
using System.Globalization;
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
            : First(stored.Comparisons.Zip(rerun.Results.Comparisons, Compare))
                ?? CompareReplicates(CsvFiles.ReplicateRecords(rerun), null) ?? CompareSummary());
    }

    /// <summary>The replicate with this number, from 1, under each seed and in each cell.</summary>
    public string? One(int number, int threads, IRunObserver observer, CancellationToken interrupt)
    {
        var outcomes = new ConcurrentDictionary<(Cell Cell, int Ordinal), (long N, Estimate[] Estimates)>();
        void Keep(Simulation simulation, Replicate replicate, ReplicateOutcome outcome)
        {
            int offset = 0;
            foreach (Cell cell in simulation.Cells.Where(_ => replicate.Index == number - 1))
            {
                outcomes[(cell, replicate.Ordinal)] =
                    (outcome.N, outcome.Estimates[offset..(offset += cell.Quantities.Names.Count)]);
            }
        }

        int[] ordinals = [.. plan.Experiment.Seeds.Select((_, seed) => (seed * plan.Experiment.Replications) + number - 1)];
        Stretch[] stretches = [.. plan.Simulations.SelectMany((_, index) => ordinals.Select(ordinal => Needed(index, ordinal)))];
        new Supervisor(new(plan, new(plan) { Finished = Keep }, stretches, threads), observer, save: null).Run(interrupt);
        IEnumerable<string[]> rerun =
            from cell in plan.Cells
            from quantity in Enumerable.Range(0, cell.Quantities.Names.Count)
            from ordinal in ordinals
            let own = outcomes[(cell, ordinal)]
            select CsvFiles.ReplicateRecord(
                CsvFiles.RowStart(cell, quantity), plan.Experiment.Replicate(ordinal), own.N, own.Estimates[quantity]);
        return CompareReplicates(rerun.Prepend(CsvFiles.ReplicateHeader(plan)), $"{number}");
    }

    /// <summary>The leaves of one replicate, and where the simulation is sequential, those that lead up to it.</summary>
    private Stretch Needed(int simulation, int ordinal)
    {
        long pieces = plan.Simulations[simulation].Pieces;
        int first = plan.Simulations[simulation].Sequential ? ordinal - plan.Experiment.Replicate(ordinal).Index : ordinal;
        return new(simulation, pieces * first, pieces * (ordinal + 1));
    }

    private static string? First(IEnumerable<string?> differences) =>
        differences.FirstOrDefault(difference => difference is not null);

    private static string Show(double? value) => value is { } known ? Entry.Show(known) : "null";

    private static string? Differ(string place, params (string Field, string Stored, string Rerun)[] fields) => First(
        from one in fields
        where one.Stored != one.Rerun
        select $"{place}: {one.Field} is stored as {one.Stored}, but the rerun gives {one.Rerun}.");

    private static string Name(ResultRow row) =>
        string.Join(", ", row.Parameters.Select(pair => $"{pair.Key} = {Entry.Show(pair.Value)}").Prepend($"method {row.Method}")
            .Prepend(row.Quantity));

    private static string? Compare(Comparison old, Comparison now) =>
        Differ($"{ResultFiles.Results}, {now.Kind} of {now.Quantity}",
        ("estimate", Show(old.Estimate), Show(now.Estimate)), ("std_error", Show(old.StdError), Show(now.StdError)),
        ("lower", Show(old.Lower), Show(now.Lower)), ("upper", Show(old.Upper), Show(now.Upper)));

    private static string? Disagree(string where, double? old, double? oldError, double? now, double? nowError)
    {
        double allowed = (MostErrors * Real.Hypot(oldError ?? 0, nowError ?? 0)) + (1e-10 * Math.Abs(now ?? 0));
        return old == now || Math.Abs((old - now) ?? double.NaN) <= allowed
            ? null
            : $"{where}: the stored {Show(old)} and the rerun's {Show(now)} differ by more than {MostErrors} standard errors.";
    }

    private string? Compare(ResultRow old, ResultRow now)
    {
        string where = $"{ResultFiles.Results}, {Name(now)}";
        if (!Bitwise || Name(old) != Name(now))
        {
            return Differ(where, ("the row", Name(old), Name(now)))
                ?? Disagree(where, old.Estimate, old.StdError, now.Estimate, now.StdError);
        }

        (string, string, string) Field(string name, Func<ResultRow, double?> value) => (name, Show(value(old)), Show(value(now)));
        static string Ids(ResultRow row) => $"[{string.Join(", ", row.Findings.Select(finding => finding.Id))}]";
        return Differ(where,
        [
            Field("estimate", row => row.Estimate), Field("std_error", row => row.StdError), Field("lower", row => row.Lower),
            Field("upper", row => row.Upper), Field("n", row => row.N), Field("replications", row => row.Replications),
            Field("exact", row => row.Exact), ("findings", Ids(old), Ids(now)),
            .. old.Diagnostics.Keys.Select(name => Field(name, row => row.Diagnostics.GetValueOrDefault(name))),
        ]);
    }

    /// <summary>The summary is what most readers load, so it must still say what the verified results say.</summary>
    private string? CompareSummary()
    {
        string path = Path.Combine(folder, ResultFiles.Summary);
        List<string[]> due = [.. CsvFiles.SummaryRecords(stored)], kept = File.Exists(path) ? [.. CsvFiles.Read(path)] : due;
        return kept.Count != due.Count || kept.Any(record => record.Length != due[0].Length)
            ? $"{ResultFiles.Summary} has other rows or columns than {ResultFiles.Results}."
            : First(kept.Select((record, row) =>
                Differ($"{ResultFiles.Summary}, line {row + 1}", [.. due[0].Zip(record, due[row])])));
    }

    /// <summary>Compares the whole file, or the rows of one replicate number.</summary>
    private string? CompareReplicates(IEnumerable<string[]> rerun, string? number)
    {
        string path = Path.Combine(folder, ResultFiles.Replicates);
        string[] header = CsvFiles.ReplicateHeader(plan);
        int numberColumn = Array.IndexOf(header, "replicate"), estimate = Array.IndexOf(header, "estimate");
        using IEnumerator<string[]> kept = (File.Exists(path) ? CsvFiles.Read(path) : [])
            .Where((record, line) => line == 0 || number is null || record.ElementAtOrDefault(numberColumn) == number)
            .GetEnumerator();
        foreach (string[] now in rerun)
        {
            string[]? old = kept.MoveNext() && kept.Current.Length == now.Length ? kept.Current : null;
            if (old?.SequenceEqual(now) == true)
            {
                continue;
            }

            IEnumerable<string> keys = header.Zip(now, (name, value) => $"{name} {value}").Take(numberColumn + 1);
            string where = $"{ResultFiles.Replicates}, {string.Join(", ", keys)}";
            string? difference = old is null ? $"{where}: the stored row is missing or damaged."
                : Bitwise ? Differ(where, [.. header.Zip(old, now)])
                : Disagree(where, Parse(old[estimate]), Parse(old[estimate + 1]), Parse(now[estimate]), Parse(now[estimate + 1]));
            if (difference is not null)
            {
                return difference;
            }
        }

        return kept.MoveNext() ? $"{ResultFiles.Replicates} has more rows than the rerun." : null;

        static double? Parse(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : null;
    }
}
