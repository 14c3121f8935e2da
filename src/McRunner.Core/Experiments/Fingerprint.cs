using System.Security.Cryptography;
using System.Text;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Plugins;

namespace McRunner.Core.Experiments;

/// <summary>
/// The SHA-256 of all that decides the numbers. Names, titles, report options, comments, layout, the order and spelling of
/// McRunner's own keys, and how a data file was saved do not enter it. It is taken after planning, which marks what was read.
/// </summary>
internal static class Fingerprint
{
    private static readonly string[] Ignored =
        ["format", "name", "title", "description", "report", "seed", "seeds", "replications"];

    public static string Of(Experiment experiment, IEnumerable<PluginStamp> plugins)
    {
        var text = new StringBuilder().AppendJoin(',', experiment.Seeds).Append('*').Append(experiment.Replications);
        Append(text, Ignored.Aggregate(experiment.Root, (root, key) => root.Without(key)), experiment.Files);
        text.AppendJoin(',', plugins.Select(plugin => plugin.Sha256).Order(StringComparer.Ordinal));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    private static void Append(StringBuilder text, Node node, InputFiles files)
    {
        if (node is ScalarNode scalar)
        {
            string meaning = files.Tables.GetValueOrDefault(scalar)?.Digest() ?? Meaning(scalar);
            text.Append(meaning.Length).Append(':').Append(meaning);
            return;
        }

        IEnumerable<Node> parts = node is ListNode list
            ? list.Items
            : InOrder((MapNode)node).SelectMany(pair => new[] { pair.Key, pair.Value });
        text.Append(node is ListNode ? '[' : '{');
        foreach (Node part in parts)
        {
            Append(text, part, files);
        }

        text.Append(']');
    }

    private static string Meaning(ScalarNode scalar) =>
        scalar.IsEmpty ? "" : scalar.Meaning ?? (scalar.Parsed is null ? scalar.Text : WithoutSpaces(scalar.Text));

    /// <summary>The order of users' names matters; that of McRunner's own keys does not.</summary>
    private static IEnumerable<(ScalarNode Key, Node Value)> InOrder(MapNode map) =>
        map.Pairs.All(pair => pair.Key.Meaning is not null)
            ? map.Pairs.OrderBy(pair => pair.Key.Meaning, StringComparer.Ordinal)
            : map.Pairs;

    /// <summary>Those within backticks belong to a name, and stay.</summary>
    private static string WithoutSpaces(string formula)
    {
        static string Squeezed(string part) => string.Concat(part.Where(letter => !char.IsWhiteSpace(letter)));
        return string.Join('`', formula.Split('`').Select((part, i) => i % 2 == 1 ? part : Squeezed(part)));
    }
}
