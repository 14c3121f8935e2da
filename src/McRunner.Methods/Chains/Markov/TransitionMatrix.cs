using McRunner.Core.Experiments;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Chains.Markov;

/// <summary>Reads a square matrix whose rows are probabilities.</summary>
internal static class TransitionMatrix
{
    public const int MostStates = 2000;

    // Room for thirds typed to seven digits.
    private const double Tolerance = 1e-6;

    /// <summary>The rows, scaled to sum to 1; or null, after reporting every bad one.</summary>
    public static double[][]? Read(Entry matrix)
    {
        IReadOnlyList<Entry> entries = matrix.Items;
        if (!matrix.IsList || entries.Count is 0 or > MostStates)
        {
            matrix.Refuse($"'{matrix.Name}' takes a list of 1 to {MostStates} rows, one for each state, as in "
                + "[[0.9, 0.1], [0.5, 0.5]].");
            return null;
        }

        double[]?[] rows = [.. entries.Select(entry => entry.Numbers())];
        bool transposed = rows.All(row => row?.Length == rows.Length)
            && Enumerable.Range(0, rows.Length).All(column => SumsToOne([.. rows.Select(row => row![column])]));
        var sound = new List<double[]>();
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i] is not { } row)
            {
                continue;
            }

            if (Fault(row, rows.Length, transposed) is { } fault)
            {
                entries[i].Refuse($"Row {i + 1} of '{matrix.Name}' {fault}");
                continue;
            }

            double sum = Reductions.Sum(row);
            sound.Add(Array.ConvertAll(row, chance => Math.Max(0, chance) / sum));
        }

        return sound.Count == rows.Length ? [.. sound] : null;
    }

    private static bool SumsToOne(double[] row) => Math.Abs(Reductions.Sum(row) - 1) <= Tolerance;

    private static string? Fault(double[] row, int states, bool transposed)
    {
        // 1 − 0.9 − 0.1 is below 0 by rounding.
        int bad = Array.FindIndex(row, chance => chance is < -1e-14 or > 1 + Tolerance);
        string remedy = transposed
            ? "The columns do: transpose the matrix, so that row i holds the chances of going from state i."
            : "A row holds the chances of going from its state to each state; write fractions such as 1/3 in full.";
        return row.Length != states
            ? $"has {row.Length} of the {states} entries that {states} states need. Make the matrix square."
            : bad >= 0 ? $"holds {Entry.Show(row[bad])}, but a probability lies between 0 and 1."
            : !SumsToOne(row) ? $"sums to {Entry.Show(Math.Round(Reductions.Sum(row), 12))}, not 1. {remedy}"
            : null;
    }
}
