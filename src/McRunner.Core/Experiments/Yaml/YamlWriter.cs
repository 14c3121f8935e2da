using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace McRunner.Core.Experiments.Yaml;

/// <summary>Writes a tree back as YAML that reads as the same tree.</summary>
internal static class YamlWriter
{
    /// <summary>The text, with some scalars (the paths of files that were copied) replaced.</summary>
    public static string Write(MapNode root, IReadOnlyDictionary<ScalarNode, string> replaced)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithNewLine("\n").WithBestWidth(100).WithIndentedSequences());
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(root);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString();

        void Emit(Node node)
        {
            switch (node)
            {
                case ScalarNode scalar:
                    emitter.Emit(Scalar(replaced.GetValueOrDefault(scalar, scalar.Text), scalar.IsEmpty));
                    break;
                case ListNode list:
                    SequenceStyle style = list.Items.All(item => item is ScalarNode) ? SequenceStyle.Flow : SequenceStyle.Block;
                    emitter.Emit(new SequenceStart(AnchorName.Empty, TagName.Empty, isImplicit: true, style));
                    list.Items.ToList().ForEach(Emit);
                    emitter.Emit(new SequenceEnd());
                    break;
                case MapNode map:
                    emitter.Emit(new MappingStart(AnchorName.Empty, TagName.Empty, isImplicit: true, MappingStyle.Block));
                    map.Pairs.SelectMany(pair => new[] { pair.Key, pair.Value }).ToList().ForEach(Emit);
                    emitter.Emit(new MappingEnd());
                    break;
            }
        }
    }

    private static Scalar Scalar(string text, bool empty)
    {
        ScalarStyle style = empty ? ScalarStyle.Plain
            : text.ToLowerInvariant() is "" or "~" or "null" || text.Any(letter => char.IsControl(letter) && letter != '\n')
                ? ScalarStyle.DoubleQuoted
            : text.Contains('\n') ? ScalarStyle.Literal
            : ScalarStyle.Any;
        return new(AnchorName.Empty, TagName.Empty, empty ? "null" : text, style, isPlainImplicit: true, isQuotedImplicit: true);
    }
}
