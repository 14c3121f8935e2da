using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments;

/// <summary>A name that the user declares, such as <c>x</c>, or <c>z[64]</c> for a vector.</summary>
internal sealed record Declaration(string Name, int? Length = null)
{
    /// <summary>The name itself, or <c>z[1]</c>, <c>z[2]</c> and so on.</summary>
    public IEnumerable<string> Elements =>
        Length is { } length ? Enumerable.Range(1, length).Select(i => $"{Name}[{i}]") : [Name];

    /// <summary>Reads an entry's key. The length may be a formula of the parameters.</summary>
    public static Declaration? Read(Entry entry)
    {
        int open = entry.Name.EndsWith(']') ? entry.Name.IndexOf('[') : -1;
        string name = open < 0 ? entry.Name : entry.Name[..open].TrimEnd();
        if (!IsName(entry, name))
        {
            return null;
        }

        if (open < 0)
        {
            return new(name);
        }

        Location key = entry.KeyWhere;
        var length = new SourceText(entry.Name[(open + 1)..^1], offset => key with { Column = key.Column + open + 1 + offset });
        return new Entry(new ScalarNode(length, quoted: false), $"length of {name}", entry.Scope)
            .WholeNumber(1, Limits.VariableLength)
            is { } count ? new(name, (int)count) : null;
    }

    /// <summary>Whether formulas can use the name; if not, that is reported at the entry's key.</summary>
    public static bool IsName(Entry entry, string name)
    {
        if (!Parser.IsName(name))
        {
            entry.RefuseKey($"'{name}' cannot be used in a formula. Use letters, digits and '_', starting with a letter.");
        }

        return Parser.IsName(name);
    }
}
