using McRunner.Core.Experiments.Data;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Experiments;

/// <summary>What holds for a whole experiment. What may change from cell to cell stays in the tree, for the planner.</summary>
internal sealed class Experiment
{
    public const string DefaultMethod = "default";

    private Experiment(MapNode root, string path, Scope scope)
    {
        Root = root;
        Files = new(path, root, scope.Problems);
        Top = new(new(root, "the experiment", scope), Keys.Top);
        Name = ReadName(path);
        Top["title"]?.Text();
        Top["description"]?.Text();
        IReadOnlyList<Entry> swept = Top["sweep"]?.Pairs("{T: [1, 2, 3]}") ?? [];
        Parameters = new(Top["parameters"], new DataNames(Top["data"], Files), [.. swept.Select(entry => entry.Name)], scope);
        Methods = Top["methods"]?.Pairs("{plain: {sampler: random}, quasi: {sampler: sobol}}") ?? [];
        Sweep = new(swept, Math.Max(1, Methods.Count));
        Seeds = ReadSeeds();
        Replications = (int)Top.WholeNumber("replications", 1, Math.Max(1, Limits.Replicates / Seeds.Count));
        Confidence = ReadConfidence();
        CommonRandomNumbers = Top.Flag("common_random_numbers");
        SavedDraws = (int)(Top["save"]?.Settings(Keys.Save).WholeNumber("draws", 0, Limits.SavedDraws) ?? 0);
        Report = ReportOptions.Read(Top["report"], Files);
    }

    /// <summary>The file as it is run: anchors and overrides applied.</summary>
    public MapNode Root { get; }

    public Settings Top { get; }

    public InputFiles Files { get; }

    public string Name { get; }

    public Parameters Parameters { get; }

    /// <summary>Empty where there is only the default method.</summary>
    public IReadOnlyList<Entry> Methods { get; }

    public Sweep Sweep { get; }

    public IReadOnlyList<ulong> Seeds { get; }

    /// <summary>Replicates for each seed.</summary>
    public int Replications { get; }

    public int ReplicateCount => Seeds.Count * Replications;

    public double Confidence { get; }

    public bool CommonRandomNumbers { get; }

    public int SavedDraws { get; }

    public ReportOptions Report { get; }

    /// <summary>
    /// Null if nothing can be made of it. With lesser problems it is still given, so that the planner finds the rest.
    /// </summary>
    public static Experiment? Read(string path, IReadOnlyList<string> overrides, Registry registry, Problems problems) =>
        ReadTree(path, overrides, problems) is { } root ? new(root, path, new(new Graph(registry.Functions), problems)) : null;

    public static MapNode? ReadTree(string path, IReadOnlyList<string> overrides, Problems problems)
    {
        TextFile? file = TextFile.Read(path, Limits.ExperimentBytes, new(path), problems);
        Node? tree = file is null ? null : YamlReader.Read(file.Text, path, problems);
        if (tree is not MapNode root)
        {
            if (tree is not null)
            {
                problems.Add(tree.Where,
                    "An experiment is lines of 'key: value', with a 'target'. 'mcrunner new integral' prints one.");
            }

            return null;
        }

        root = overrides.Aggregate(root, (changed, setting) => Overrides.Apply(changed, setting, problems));
        if (root.Find("format") is ScalarNode { IsEmpty: false } format && format.Text is not ("1" or "1.0"))
        {
            problems.Add(format.Where, $"This McRunner reads experiments of format {Versions.Experiment}, not '{format.Text}'. "
                + "Upgrade it if the file comes from a later release.");
            return null;
        }

        return root;
    }

    public Replicate Replicate(int ordinal) => new(Seeds[ordinal / Replications], ordinal % Replications, ordinal);

    private string ReadName(string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path).Trim('.', ' ');
        if (Top["name"]?.Text()?.Trim() is not { } name)
        {
            return stem.Length == 0 ? "experiment" : string.Concat(stem.Select(letter => IsSafe(letter) ? letter : '_'));
        }

        if (name.Trim('.').Length == 0 || System.Text.Encoding.UTF8.GetByteCount(name) > 255 || !name.All(IsSafe))
        {
            Top.Refuse("name", "'name' names one folder, so it must be short and hold no slash, colon or line break. "
                + "Use 'title' for free text, and --out for another place.");
        }

        return name;

        static bool IsSafe(char letter) => !char.IsControl(letter) && letter is not ('/' or '\\' or ':');
    }

    private List<ulong> ReadSeeds()
    {
        if (Top.Has("seed") && Top.Has("seeds"))
        {
            Top.Refuse("seeds", "Give 'seed' or 'seeds', not both.");
        }

        Entry given = Top["seeds"] ?? Top["seed"]!;
        var seeds = new List<ulong>();
        var seen = new HashSet<ulong>();
        foreach (Entry item in given.Items.SelectMany(Elements))
        {
            if (item.RefusesDashes("Write one whole number, a list such as [1, 2, 3], or seq(1, 10).")
                || WholeNumbers.Read(item, 0, ulong.MaxValue) is not { } seed)
            {
                continue;
            }

            seeds.Add((ulong)seed);
            if (!seen.Add((ulong)seed))
            {
                item.Refuse($"The seed {seed} is given twice, which would count the same draws twice. Remove one.");
            }
        }

        if (given.Items.Count == 0)
        {
            given.Refuse("The list of seeds is empty. Give at least one.");
        }

        return seeds.Count > 0 ? seeds : [1];
    }

    /// <summary>A formula such as seq(1, 10) stands for each of its values.</summary>
    private static IEnumerable<Entry> Elements(Entry item) =>
        item.Node is ScalarNode { Text: var text } && text.Any(char.IsLetter) && item.Numbers() is { Length: > 1 } values
            ? values.Select(value => new Entry(new ScalarNode(Entry.Show(value), item.Where), item.Name, item.Scope))
            : [item];

    private double ReadConfidence()
    {
        double level = Top["confidence"]!.Number() ?? 0.95;
        if (level is > 0 and < 1)
        {
            return level;
        }

        Top.Refuse("confidence",
            $"'confidence' must lie between 0 and 1, as in {Entry.Show(level is > 1 and < 100 ? level / 100 : 0.95)}.");
        return 0.95;
    }
}
