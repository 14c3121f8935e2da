namespace McRunner.Formulas.Syntax;

/// <summary>Remedies for a misspelt name.</summary>
internal static class Spelling
{
    private const int MostListed = 24;
    private const int LongestCompared = 64;

    /// <summary>A sentence that gives all the nearest valid names, or lists the valid ones when none is near.</summary>
    public static string Hint(string word, IEnumerable<string> valid)
    {
        string[] names = [.. valid.Distinct()];
        string[] nearest = Nearest(word, names);
        return nearest.Length > 0 ? $"Did you mean {Alternatives(nearest)}?"
            : names.Length is > 0 and <= MostListed ? $"Use {Alternatives(names)}."
            : "Check its spelling.";
    }

    /// <summary>'a', 'b' or 'c'.</summary>
    public static string Alternatives(IEnumerable<string> names)
    {
        string[] quoted = [.. names.Select(name => $"'{name}'")];
        return quoted.Length < 2 ? string.Concat(quoted) : $"{string.Join(", ", quoted[..^1])} or {quoted[^1]}";
    }

    public static string[] Nearest(string word, IEnumerable<string> valid)
    {
        var scored = valid.Where(name => Math.Max(name.Length, word.Length) <= LongestCompared)
            .Select(name => (Name: name, Distance: Distance(word.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(pair => pair.Distance <= Math.Max(1, (word.Length + 1) / 3)).ToList();
        int least = scored.Count == 0 ? 0 : scored.Min(pair => pair.Distance);
        return [.. scored.Where(pair => pair.Distance == least).Select(pair => pair.Name).Distinct().Take(MostListed)];
    }

    /// <summary>The edit distance, with a swap of neighbours counted as one edit (Damerau 1964).</summary>
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
