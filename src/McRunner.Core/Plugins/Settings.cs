using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;

namespace McRunner.Plugins;

/// <summary>
/// A strategy's options in one cell, with formulas of the parameters worked out. A bad value is reported with its line, and
/// a stand-in within the limits is returned so that reading can go on; such an experiment never runs.
/// </summary>
public sealed class Settings
{
    private readonly Dictionary<string, Entry> given = [];
    private readonly IReadOnlyList<Option> options;
    private readonly Entry whole;

    /// <summary>Checks a mapping's keys against the options. Anything but a mapping has none.</summary>
    internal Settings(Entry whole, IReadOnlyList<Option> options)
    {
        (this.whole, this.options) = (whole, options);
        var unknown = new List<string>();
        foreach ((ScalarNode key, Node value) in (whole.Node as MapNode)?.Pairs ?? [])
        {
            string name = key.Meaning = Keyword.Of(key.Text);
            if (!options.Any(option => option.Name == name))
            {
                unknown.Add(name);
                Scope.Problems.Add(key.Where, $"Unknown key '{key.Text}' in {whole.Name}. {KeyHints.For(name, value, options)}");
            }
            else if (!value.IsBlank && !given.TryAdd(name, new(value, name, Scope, key.Where)))
            {
                Scope.Problems.Add(key.Where, $"The key '{name}' is given twice. Remove one.");
            }
        }

        // A misspelt key has been reported already.
        foreach (Option option in options.Where(option => option.Required && !Has(option.Name)
            && !unknown.Any(name => Spelling.Nearest(name, Names).Contains(option.Name))))
        {
            Scope.Problems.Add(Where, $"The key '{option.Name}' is missing from {whole.Name}. {option.Description}");
        }
    }

    internal Location Where => whole.KeyWhere;

    internal Scope Scope => whole.Scope;

    private IEnumerable<string> Names => options.Select(option => option.Name);

    /// <summary>The value as given, else its declared default, else null.</summary>
    internal Entry? this[string name] => given.TryGetValue(name, out Entry? entry) ? entry
        : Declared(name).Default is { } text ? new(new ScalarNode(text, Where), name, Scope)
        : null;

    /// <summary>Whether the user gave this option.</summary>
    public bool Has(string name) => given.ContainsKey(name);

    /// <summary>A number between the limits, which are included.</summary>
    public double Number(string name, double least, double most) => this[name]?.Number(least, most) ?? Math.Clamp(1, least, most);

    /// <summary>A whole number between the limits, which are included.</summary>
    public long WholeNumber(string name, long least, long most) =>
        this[name]?.WholeNumber(least, most) ?? Math.Clamp(1, least, most);

    /// <summary>A list of numbers, a data column, or any other formula that gives a vector.</summary>
    public IReadOnlyList<double> Numbers(string name) => this[name]?.Numbers() ?? [];

    /// <summary>One of the option's choices, as declared; or its text, if it has none.</summary>
    public string Text(string name) => Declared(name).Choices is { Count: > 0 } choices
        ? this[name]?.Choice(choices) ?? choices[0]
        : this[name]?.Text() ?? "";

    /// <summary>True or false; false if left out.</summary>
    public bool Flag(string name) => this[name]?.Flag() ?? false;

    /// <summary>Reports a fault at this option's line. The message should name the cause and a remedy.</summary>
    public void Refuse(string name, string message) => Scope.Problems.Add(given.GetValueOrDefault(name)?.Where ?? Where, message);

    private Option Declared(string name) => options.FirstOrDefault(option => option.Name == name)
        ?? throw new ArgumentException($"The option '{name}' is not declared.", nameof(name));
}
