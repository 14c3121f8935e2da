using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Plugins;
using McRunner.Plugins;
using McRunner.Tests.Support;

namespace McRunner.Tests.Release;

public partial class DocumentationTests
{
    private static readonly string[] Pages =
        [Path.Combine(Lab.Root, "README.md"), .. Directory.GetFiles(Path.Combine(Lab.Root, "docs"), "*.md")];
    private static readonly JsonSchema Schema = JsonSchema.FromText(ExperimentSchema.Of(BuiltIn.Registry()).ToJsonString());

    public static TheoryData<string> PageNames => [.. Pages.Select(page => Path.GetRelativePath(Lab.Root, page))];

    public static TheoryData<string> TargetNames => [.. BuiltIn.Registry().Targets.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(PageNames))]
    public void A_pages_experiments_run_and_its_links_lead_somewhere(string name)
    {
        string path = Path.Combine(Lab.Root, name), text = File.ReadAllText(path);
        Assert.All(Example().Matches(text), example => Assert.NotEmpty(Lab.Run(example.Groups[1].Value).Results));
        Assert.All(Link().Matches(text),
            link => Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path), link.Groups[1].Value)), link.Value));
    }

    [Theory]
    [MemberData(nameof(TargetNames))]
    public void A_starter_runs_as_it_is_with_no_finding(string type)
    {
        string starter = BuiltIn.Registry().Targets.Single(target => target.Name == type).Starter;
        Assert.All(Lab.Run(starter).Results, row => Assert.Empty(row.Findings));
        Assert.True(Fits(starter));
    }

    [Fact]
    public void The_schema_takes_every_example_and_no_misspelt_key()
    {
        string[] examples = [.. Directory.GetFiles(Path.Combine(Lab.Root, "experiments"), "*.yaml").Select(File.ReadAllText),
            .. Pairings.All().Select(Pairings.Experiment)];
        Assert.All(examples, example => Assert.True(Fits(example), example));
        string sound = Pairings.Experiment("integral-sobol-mean");
        Assert.False(Fits(sound.Replace("integrand", "integrant")));
        Assert.False(Fits(sound.Replace("sobol", "sobel")));
        Assert.False(Fits(sound.Replace("sobol", "{type: sobol, strata: 3}")));
    }

    [Fact]
    public void The_reference_page_is_what_the_options_declare()
    {
        Registry registry = BuiltIn.Registry();
        var page = new StringBuilder("# Reference of keys\n\nEvery key of an experiment file. "
            + "This page is made from the declarations that "
            + "validation, `mcrunner list` and `mcrunner schema` use: "
            + "`MCRUNNER_RECORD=1 dotnet test --filter reference_page` writes it.\n");
        Section(page, "## Top level", "", Keys.Top);
        Section(page, "## Targets", "Every target also takes these.", Keys.Target);
        registry.Targets.ToList().ForEach(target => Section(page, $"### `{target.Name}`", target.Summary, target.Options));
        foreach (var samplers in registry.Samplers.GroupBy(
            sampler => string.Join(" and ", registry.Targets.Where(sampler.Serves).Select(one => $"`{one.Name}`"))))
        {
            Section(page, $"## Samplers for {samplers.Key}", "", []);
            foreach (Sampler sampler in samplers)
            {
                IEnumerable<string> estimators =
                    registry.Estimators.Where(one => one.Suits(registry.Targets.First(sampler.Serves), sampler))
                        .OrderBy(one => one.Name != sampler.DefaultEstimator).Select(one => $"`{one.Name}`");
                Section(page, $"### `{sampler.Name}`",
                    $"{sampler.Summary} Estimators: {string.Join(", ", estimators)}.", sampler.Options);
            }
        }

        Section(page, "## Estimators", "", []);
        registry.Estimators.ToList()
            .ForEach(estimator => Section(page, $"### `{estimator.Name}`", estimator.Summary, estimator.Options));
        Recorded.AssertEqual("docs/reference.md", page.ToString());
    }

    private static void Section(StringBuilder page, string heading, string text, IReadOnlyList<Option> options)
    {
        page.Append('\n').Append(heading).Append('\n').Append(text.Length > 0 ? $"\n{text}\n" : "");
        page.Append(options.Count > 0 ? "\n| key | meaning |\n|---|---|\n" : "");
        foreach (Option option in options)
        {
            string prefix = option.Name + (option.Name is "data" or "sweep" ? ".NAME." : ".");
            page.Append(Row(option.Name, option))
                .AppendJoin("", option.Name == "methods" ? [] : option.Keys.Select(key => Row(prefix + key.Name, key)));
        }

        static string Row(string key, Option option) =>
            $"| `{key}` | {option.Explanation.Replace("|", "\\|").Replace("*", "\\*").Replace("<", "\\<")} |\n";
    }

    private static bool Fits(string yaml) => Schema.Evaluate(AsJson(YamlReader.Read(yaml, "example", new()))).IsValid;

    /// <summary>The values as an editor's YAML parser types them.</summary>
    private static JsonNode AsJson(Node node) => node switch
    {
        MapNode map => new JsonObject(map.Pairs.Select(pair => KeyValuePair.Create(pair.Key.Text, AsJson(pair.Value)))),
        ListNode list => new JsonArray([.. list.Items.Select(AsJson)]),
        ScalarNode { IsEmpty: true } => null,
        ScalarNode { Text: var text } when bool.TryParse(text, out bool flag) => flag,
        ScalarNode { Text: var text } when double.TryParse(text, out double number) && double.IsFinite(number) =>
            JsonSerializer.SerializeToNode(number),
        _ => ((ScalarNode)node).Text,
    };

    [GeneratedRegex(@"```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"\]\((?!http|#)([^)#\s]+)[^)\s]*\)")]
    private static partial Regex Link();
}
