using System.Text.Json.Nodes;
using McRunner.Core.Experiments;
using McRunner.Plugins;

namespace McRunner.Core.Plugins;

/// <summary>
/// The JSON Schema of experiment files, made from the declared options. Draft 7 is the one that editors know best.
/// </summary>
internal static class ExperimentSchema
{
    public static JsonObject Of(Registry registry)
    {
        JsonObject root = Mapping(Keys.Top);
        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", "McRunner experiment");
        root["definitions"] = new JsonObject
        {
            ["target"] = Typed([.. registry.Targets], Keys.Target, typeRequired: true),
            ["sampler"] = AnyOf(Names([.. registry.Samplers]), Typed([.. registry.Samplers], [], typeRequired: false)),
            ["estimator"] = AnyOf(Names([.. registry.Estimators]), Typed([.. registry.Estimators], [], typeRequired: false)),
        };
        return root;
    }

    private static JsonObject Mapping(IEnumerable<Option> options) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(options.Select(option => KeyValuePair.Create(option.Name, (JsonNode?)Property(option)))),
        ["required"] = Texts(options.Where(option => option.Required).Select(option => option.Name)),
        ["additionalProperties"] = false,
    };

    private static JsonObject Property(Option option)
    {
        JsonObject shape = option.Keys.Count > 0 || option.Name is "target" or "sampler" or "estimator"
            ? Structured(option)
            : Simple(option);
        shape.Insert(0, "description", option.Explanation);
        return shape;
    }

    private static JsonObject Structured(Option option) => option.Name switch
    {
        "target" or "sampler" or "estimator" =>
            new() { ["allOf"] = new JsonArray(new JsonObject { ["$ref"] = $"#/definitions/{option.Name}" }) },
        "generator" => AnyOf(new() { ["enum"] = Texts(["default", "r"]) }, Mapping(option.Keys)),
        "methods" => Named(AnyOf(Mapping(option.Keys), Types("null"))),
        "sweep" => Named(AnyOf(Mapping(option.Keys), Types("array", "number", "string"))),
        "data" => AnyOf(Types("string"), Named(AnyOf(Mapping(option.Keys), Types("string")))),
        _ when option.Kind == OptionKind.List =>
            AnyOf(Mapping(option.Keys), new() { ["type"] = "array", ["items"] = Mapping(option.Keys) }),
        _ when option.Kind == OptionKind.Any => AnyOf(Mapping(option.Keys), Types("array", "number", "string")),
        _ => Mapping(option.Keys),
    };

    private static JsonObject Simple(Option option) => (option.Kind, option.Choices.Count > 0) switch
    {
        (OptionKind.List, true) => AnyOf(Choices(option), new() { ["type"] = "array", ["items"] = Choices(option) }),
        (OptionKind.Any, true) => AnyOf(Choices(option), Types("object")),
        (_, true) => Choices(option),
        (OptionKind.Formula or OptionKind.Text, _) => Types("string", "number"),
        (OptionKind.Flag, _) => Types("boolean"),
        (OptionKind.List, _) => Types("array", "string", "number"),
        (OptionKind.Mapping, _) => Types("object"),
        _ => [],
    };

    /// <summary>
    /// A mapping whose <c>type</c> decides its other keys. Strategies of one name, for different targets, share theirs.
    /// </summary>
    private static JsonObject Typed(Strategy[] strategies, Option[] common, bool typeRequired)
    {
        JsonObject names = Names(strategies);
        names.Insert(0, "description", Keys.Type.Description);
        return new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject { ["type"] = names },
            ["required"] = Texts(typeRequired ? ["type"] : []),
            ["allOf"] = new JsonArray([.. strategies.GroupBy(strategy => strategy.Name).Select(same => new JsonObject
            {
                ["if"] = new JsonObject
                {
                    ["properties"] = new JsonObject { ["type"] = new JsonObject { ["const"] = same.Key } },
                    ["required"] = Texts(["type"]),
                },
                ["then"] = Alternatives([.. same.Select(strategy => Mapping([Keys.Type, .. strategy.Options, .. common]))]),
            })]),
        };
    }

    private static JsonObject Names(Strategy[] strategies) =>
        AnyOf([.. strategies.GroupBy(strategy => strategy.Name, strategy => strategy.Summary)
            .Select(same => new JsonObject { ["const"] = same.Key, ["description"] = string.Join(" Or: ", same) })]);

    private static JsonObject Alternatives(JsonObject[] shapes) => shapes is [var only] ? only : AnyOf(shapes);

    private static JsonObject AnyOf(params JsonObject[] shapes) => new() { ["anyOf"] = new JsonArray([.. shapes]) };

    private static JsonObject Named(JsonObject value) => new() { ["type"] = "object", ["additionalProperties"] = value };

    private static JsonObject Choices(Option option) => new() { ["enum"] = Texts(option.Choices) };

    private static JsonObject Types(params string[] types) => new() { ["type"] = Texts(types) };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);
}
