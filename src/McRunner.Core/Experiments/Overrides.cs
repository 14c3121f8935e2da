using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;

namespace McRunner.Core.Experiments;

/// <summary>Applies <c>--set path.to.key=value</c> to the tree, before anything reads it.</summary>
internal static class Overrides
{
    public const string Origin = "--set";

    /// <summary>The keys under which the names are the user's own, and so keep their case.</summary>
    private static readonly string[] UsersNames =
        ["parameters", "data", "methods", "sweep", "let", "derived", "exact", "over", "variables", "outputs", "integrand",
        "proposal", "conditionals", "start", "expectation"];

    /// <summary>The keys whose bare word is short for a mapping with that type.</summary>
    private static readonly string[] Typed = ["sampler", "estimator", "generator"];

    public static MapNode Apply(MapNode root, string setting, Problems problems)
    {
        var where = new Location(Origin, 1, 1, setting);
        int equals = setting.IndexOf('=');
        string[] path = setting[..Math.Max(0, equals)].Split('.', StringSplitOptions.TrimEntries);
        if (path.Any(name => name.Length == 0) || path.Length > Limits.YamlDepth)
        {
            problems.Add(where, "A setting is a path, '=' and a value, as in --set n=1e6 or --set sampler.chains=8.");
            return root;
        }

        // Padding keeps the columns of the value true to the setting as typed.
        string text = setting[(equals + 1)..];
        Node? value = IsFreeText(path, text)
            ? new ScalarNode(text, where with { Column = equals + 2 })
            : YamlReader.Read(new string(' ', equals + 1) + text, Origin, problems);
        if (value is null)
        {
            return root;
        }

        value = Relocated(value, setting);
        return Set(WithoutRivals(root, path), path, value, ownKeys: true, where);
    }

    /// <summary>YAML would cut a title short at its '#', and refuse one with a colon.</summary>
    private static bool IsFreeText(string[] path, string text) => path is [var key]
        && Keyword.Of(key) is "title" or "description" or "name" && text is not ("" or ['"', .., '"'] or ['\'', .., '\'']);

    /// <summary>Drops what would contradict the new setting, or hide it.</summary>
    private static MapNode WithoutRivals(MapNode root, string[] path) => (Keyword.Of(path[0]), path[1..]) switch
    {
        ("seed", []) => root.Without("seeds"),
        ("seeds", []) => root.Without("seed"),
        (Sweep.Size, []) => WithoutSweepOver(root, Sweep.Size),
        ("parameters", [var name]) => WithoutSweepOver(root, name),
        _ => root,
    };

    private static MapNode WithoutSweepOver(MapNode root, string name)
    {
        if (root.Find("sweep") is not MapNode sweep || !sweep.Pairs.Any(pair => pair.Key.Text == name))
        {
            return root;
        }

        var rest = new MapNode(sweep.Where, [.. sweep.Pairs.Where(pair => pair.Key.Text != name)]);
        return rest.Pairs.Count == 0 ? root.Without("sweep") : Set(root, ["sweep"], rest, ownKeys: true, sweep.Where);
    }

    private static MapNode Set(MapNode map, string[] path, Node value, bool ownKeys, Location where)
    {
        List<(ScalarNode Key, Node Value)> pairs = [.. map.Pairs];
        string keyword = Keyword.Of(path[0]);
        int index = pairs.FindIndex(pair => ownKeys ? Keyword.Of(pair.Key.Text) == keyword : pair.Key.Text == path[0]);
        if (path.Length > 1)
        {
            MapNode inner = (index < 0 ? null : pairs[index].Value) switch
            {
                MapNode existing => existing,
                ScalarNode { IsEmpty: false } word when ownKeys && Typed.Contains(keyword) =>
                    new(word.Where, [(new("type", word.Where), word)]),
                _ => new(where, []),
            };
            value = Set(inner, path[1..], value, !(ownKeys && UsersNames.Contains(keyword)), where);
        }

        if (index < 0)
        {
            pairs.Add((new(path[0], where), value));
        }
        else
        {
            pairs[index] = (pairs[index].Key, value);
        }

        return new(map.Where, pairs);
    }

    private static Node Relocated(Node node, string setting) => node switch
    {
        ListNode list =>
            new ListNode(list.Where with { LineText = setting }, [.. list.Items.Select(item => Relocated(item, setting))]),
        MapNode map => new MapNode(map.Where with { LineText = setting },
            [.. map.Pairs.Select(pair => ((ScalarNode)Relocated(pair.Key, setting), Relocated(pair.Value, setting)))]),
        _ => Relocated((ScalarNode)node, setting),
    };

    private static ScalarNode Relocated(ScalarNode scalar, string setting) =>
        new(new SourceText(scalar.Text, offset => scalar.Source.Locate(offset) with { LineText = setting }),
            quoted: !scalar.IsEmpty);
}
