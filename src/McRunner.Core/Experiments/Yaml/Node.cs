using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments.Yaml;

/// <summary>A part of an experiment file that knows where it stands. Scalars stay text until something reads them.</summary>
internal abstract class Node(Location where)
{
    public Location Where => where;

    /// <summary>Whether this says no more than leaving its key out would.</summary>
    public bool IsBlank => this is ScalarNode { IsEmpty: true } or MapNode { Pairs.Count: 0 };

    /// <summary>Every scalar within this that is a value, not a key.</summary>
    public IEnumerable<ScalarNode> Scalars => this switch
    {
        ListNode list => list.Items.SelectMany(item => item.Scalars),
        MapNode map => map.Pairs.SelectMany(pair => pair.Value.Scalars),
        _ => [(ScalarNode)this],
    };
}

internal sealed class ScalarNode(SourceText source, bool quoted) : Node(source.Start)
{
    private Formula? formula;

    public ScalarNode(string text, Location where)
        : this(new SourceText(text, _ => where), quoted: true)
    {
    }

    public SourceText Source => source;

    public string Text => source.Text;

    /// <summary>A key with nothing after it.</summary>
    public bool IsEmpty => !quoted && Text is "" or "~" or "null" or "Null" or "NULL";

    /// <summary>The one spelling of what this has been read as, a keyword or a whole number, for the fingerprint.</summary>
    public string? Meaning { get; set; }

    /// <summary>The formula that this has been read as, if it has.</summary>
    public Formula? Parsed => formula;

    public Formula? Parse(Problems problems) => formula ??= Parser.Parse(source, problems);
}

internal sealed class ListNode(Location where, IReadOnlyList<Node> items) : Node(where)
{
    public IReadOnlyList<Node> Items => items;
}

internal sealed class MapNode(Location where, IReadOnlyList<(ScalarNode Key, Node Value)> pairs) : Node(where)
{
    public IReadOnlyList<(ScalarNode Key, Node Value)> Pairs => pairs;

    /// <summary>The value under one of McRunner's own keys, however it is spelt.</summary>
    public Node? Find(string key) => pairs.FirstOrDefault(pair => Keyword.Of(pair.Key.Text) == key).Value;

    /// <summary>A copy without one of McRunner's own keys.</summary>
    public MapNode Without(string key) => new(Where, [.. pairs.Where(pair => Keyword.Of(pair.Key.Text) != key)]);
}

/// <summary>McRunner's own words, which may be written in any letter case and with '-' for '_'.</summary>
internal static class Keyword
{
    public static string Of(string text) => text.Trim().ToLowerInvariant().Replace('-', '_').Replace('–', '_');
}
