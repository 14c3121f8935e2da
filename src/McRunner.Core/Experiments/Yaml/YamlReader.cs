using McRunner.Formulas.Syntax;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace McRunner.Core.Experiments.Yaml;

/// <summary>
/// Builds the located tree from parser events. YamlDotNet's own tree can overflow the stack, and guesses types.
/// </summary>
internal sealed class YamlReader
{
    private readonly YamlText source;
    private readonly Problems problems;
    private readonly IParser parser;
    private readonly Dictionary<string, (Node Node, long Size, int Height)> anchors = [];
    private long nodes;
    private int deepest;

    private YamlReader(YamlText source, Problems problems) =>
        (this.source, this.problems, parser) = (source, problems, new YamlDotNet.Core.Parser(new StringReader(source.Text)));

    /// <summary>Null if the text cannot be read as YAML at all.</summary>
    public static Node? Read(string text, string file, Problems problems)
    {
        var source = new YamlText(text, file);
        if (YamlSlips.BeforeParsing(source) is { } early)
        {
            problems.Add(early.Where, early.Message);
            return null;
        }

        var reader = new YamlReader(source, problems);
        try
        {
            return reader.Document();
        }
        catch (Refusal refusal)
        {
            problems.Add(refusal.Where, refusal.Message);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException or FormatException)
        {
            // The scanner lets some malformed text through as the runtime's own exceptions.
            var yaml = error as YamlException;
            long marked = yaml?.Start.Index > 0 ? yaml.Start.Index : yaml?.End.Index ?? 0;
            long at = Math.Max(marked, reader.parser.Current?.End.Index ?? 0);
            Problem problem = YamlSlips.Explain(source, source.Locate((int)at), yaml?.Message);
            problems.Add(problem.Where, problem.Message);
        }

        return null;
    }

    private Node Document()
    {
        parser.Consume<StreamStart>();
        Node? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            Node node = Next(0, inFlow: false);
            parser.Consume<DocumentEnd>();
            if (node is not ScalarNode { IsEmpty: true })
            {
                root = root is null ? node
                    : throw new Refusal(node.Where,
                        "A second document starts here. Remove the '---', or give it a file of its own.");
            }
        }

        return root ?? new ScalarNode(new SourceText("", source.Locate), quoted: false);
    }

    private Node Next(int depth, bool inFlow)
    {
        if (parser.TryConsume<AnchorAlias>(out AnchorAlias? alias))
        {
            Location used = source.Locate((int)alias.Start.Index);
            if (!anchors.TryGetValue(alias.Value.Value, out (Node Node, long Size, int Height) known))
            {
                throw new Refusal(used,
                    $"No anchor '&{alias.Value}' ends above this alias. Define it first; quote text that starts with '*'.");
            }

            Count(known.Size, depth + known.Height, used);
            return known.Node;
        }

        NodeEvent start = parser.Consume<NodeEvent>();
        Location where = source.Locate((int)start.Start.Index);
        (long before, int deepestBefore) = (nodes, deepest);
        deepest = 0;
        Count(1, depth, where);
        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,2002:", StringComparison.Ordinal))
        {
            problems.Add(where, "YAML reads a leading '!' as a tag, and experiments have none. Write 'not', or quote the text.");
        }

        Node node = start switch
        {
            Scalar scalar => ScalarAt(scalar, inFlow),
            SequenceStart list => List(where, depth, inFlow || list.Style == SequenceStyle.Flow),
            _ => Map(where, depth, inFlow || ((MappingStart)start).Style == MappingStyle.Flow),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = (node, nodes - before, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private void Count(long added, int depth, Location where)
    {
        deepest = Math.Max(deepest, depth);
        if ((nodes += added) > Limits.YamlNodes || depth > Limits.YamlDepth)
        {
            throw new Refusal(where, depth > Limits.YamlDepth
                ? $"This is nested too deep: the limit is {Limits.YamlDepth} levels."
                : $"With its aliases expanded, the file passes the limit of {Limits.YamlNodes} values. "
                    + "Put long lists in a data file.");
        }
    }

    private ScalarNode ScalarAt(Scalar scalar, bool inFlow)
    {
        bool plain = scalar.Style == ScalarStyle.Plain, block = scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded;
        var node = new ScalarNode(source.Slice(scalar.Value, (int)scalar.Start.Index, block), quoted: !plain);
        if (inFlow && plain && YamlSlips.SplitByComma(node) is { } message)
        {
            throw new Refusal(node.Where, message);
        }

        return node;
    }

    private ListNode List(Location where, int depth, bool flow)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Next(depth + 1, flow));
        }

        if (flow && YamlSlips.DecimalCommas(items) is { } problem)
        {
            throw new Refusal(problem.Where, problem.Message);
        }

        return new(where, items);
    }

    private MapNode Map(Location where, int depth, bool flow)
    {
        var pairs = new OrderedDictionary<string, (ScalarNode Key, Node Value)>();
        var own = new HashSet<string>();
        for (Node? previous = null; !parser.TryConsume<MappingEnd>(out _);)
        {
            (ScalarNode key, Node value) = Pair(depth + 1, flow, previous);
            previous = value;
            if (key.Text == "<<")
            {
                // A mapping's own key wins over a merged one, and an earlier merged one over a later.
                Merged(value).ToList().ForEach(pair => pairs.TryAdd(pair.Key.Text, pair));
            }
            else if (own.Add(key.Text))
            {
                pairs[key.Text] = (key, value);
            }
            else
            {
                problems.Add(key.Where,
                    $"The key '{key.Text}' was already given on line {pairs[key.Text].Key.Where.Line}. Remove one.");
            }
        }

        return new(where, [.. pairs.Values]);
    }

    private (ScalarNode Key, Node Value) Pair(int depth, bool flow, Node? previousValue)
    {
        Node first = Next(depth, flow), value = Next(depth, flow);
        if (first is not ScalarNode key)
        {
            throw new Refusal(first.Where, "A key must be a name. Put quotes around one that starts with a bracket or brace.");
        }

        return flow && value is ScalarNode { IsEmpty: true } && YamlSlips.KeyWithoutValue(key, previousValue) is { } message
            ? throw new Refusal(key.Where, message)
            : (key, value);
    }

    private static IEnumerable<(ScalarNode Key, Node Value)> Merged(Node value) => value switch
    {
        MapNode map => map.Pairs,
        ListNode list => list.Items.SelectMany(Merged),
        _ => throw new Refusal(value.Where, "'<<' merges mappings. Give it an alias of one, as in '<<: *base'."),
    };

    private sealed class Refusal(Location where, string message) : Exception(message)
    {
        public Location Where => where;
    }
}
