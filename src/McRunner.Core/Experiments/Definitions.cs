using McRunner.Formulas.Binding;

namespace McRunner.Core.Experiments;

/// <summary>Checks names that are defined in order, such as <c>parameters</c> and <c>let</c>.</summary>
internal static class Definitions
{
    public static bool IsConstant(string name) => name is "pi" or "π" or "e" or "inf" or "∞";

    public static bool IsKnown(string name, Scope scope) => IsConstant(name) || scope.Find(name) is not null;

    public static IEnumerable<string> NamesUsed(Entry entry) =>
        entry.Node.Scalars.Where(scalar => !scalar.IsEmpty).SelectMany(scalar => scalar.Parse(entry.Scope.Problems)?.Names ?? []);

    /// <summary>The entries with valid names. One that uses itself or a later one is reported, and becomes a stand-in.</summary>
    public static List<Entry> InOrder(IReadOnlyList<Entry> entries, Func<string, bool>? definedElsewhere = null)
    {
        HashSet<string> later = [.. entries.Select(entry => entry.Name)];
        var sound = new List<Entry>();
        foreach (Entry entry in entries.Where(entry => Declaration.IsName(entry, entry.Name)))
        {
            string? early = NamesUsed(entry)
                .FirstOrDefault(name => later.Contains(name) && definedElsewhere?.Invoke(name) != true);
            if (early is not null)
            {
                entry.Refuse(early == entry.Name
                    ? $"'{early}' is defined by itself. Give the new value another name."
                    : $"'{entry.Name}' uses '{early}', which is defined after it. A name may use only those before it.");
            }

            sound.Add(early is null ? entry : new(new Yaml.ScalarNode("1", entry.Where), entry.Name, entry.Scope));
            later.Remove(entry.Name);
        }

        return sound;
    }
}
