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
    private static readonly string[] Ignored = ["format", "name", "title", "description", "report", "seed", "seeds", "replications"];

    public static string Of(Experiment experiment, IEnumerable<PluginStamp> plugins)
    {
        var text = new StringBuilder().AppendJoin(',', experiment.Seeds).Append('*').Append(experiment.Replications);
        Append(Ignored.Aggregate(experiment.Root, (root, key) => root.Without(key)));
        text.AppendJoin(',', plugins.Select(plugin => plugin.Sha256).Order(StringComparer.Ordinal));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));

        void Append(Node node)
        {
            if (node is ScalarNode scalar)
            {
                string meaning = scalar.IsEmpty ? "" : experiment.Files.Tables.GetValueOrDefault(scalar)?.Digest()
                    ?? scalar.Meaning ?? (scalar.Parsed is null ? scalar.Text : WithoutSpaces(scalar.Text));
                text.Append(meaning.Length).Append(':').Append(meaning);
                return;
            }

            text.Append(node is ListNode ? '[' : '{');
            foreach (Node part in node is MapNode map ? InOrder(map).SelectMany(pair => new[] { pair.Key, pair.Value }) : ((ListNode)node).Items)
            {
                Append(part);
            }

            text.Append(']');
        }
    }

    /// <summary>The order of users' names matters; that of McRunner's own keys does not.</summary>
    private static IEnumerable<(ScalarNode Key, Node Value)> InOrder(MapNode map) => map.Pairs.All(pair => pair.Key.Meaning is not null)
        ? map.Pairs.OrderBy(pair => pair.Key.Meaning, StringComparer.Ordinal)
        : map.Pairs;

    private static string WithoutSpaces(string formula) =>
        string.Join('`', formula.Split('`').Select((part, i) => i % 2 == 1 ? part : string.Concat(part.Where(letter => !char.IsWhiteSpace(letter)))));
}
