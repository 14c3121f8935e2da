namespace McRunner.Plugins;

/// <summary>The shape of an option's value.</summary>
public enum OptionKind
{
    /// <summary>A number, or a formula: one of the parameters wherever a number is wanted.</summary>
    Formula,

    /// <summary>A word or free text.</summary>
    Text,

    /// <summary><c>true</c> or <c>false</c>.</summary>
    Flag,

    /// <summary>A list, or one value or formula in its place.</summary>
    List,

    /// <summary>Names with their values.</summary>
    Mapping,

    /// <summary>More than one of the other shapes.</summary>
    Any,
}

/// <summary>A key that a strategy takes.</summary>
/// <param name="name">Lower-case words joined by underscores.</param>
/// <param name="kind">The shape of its value.</param>
/// <param name="description">A sentence for <c>list</c> and for editors.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1716", Justification = "The manual's word for it.")]
public sealed class Option(string name, OptionKind kind, string description)
{
    /// <summary>The key.</summary>
    public string Name => name;

    /// <summary>The shape of its value.</summary>
    public OptionKind Kind => kind;

    /// <summary>What it means. A default that depends on other settings is told here.</summary>
    public string Description => description;

    /// <summary>The value that it takes when left out, as a user would write it.</summary>
    public string? Default { get; init; }

    /// <summary>Whether leaving it out is an error.</summary>
    public bool Required { get; init; }

    /// <summary>The words that it may be, if it is one of a few.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>The keys of its value, or of its items, where those are mappings with fixed keys.</summary>
    internal IReadOnlyList<Option> Keys { get; init; } = [];

    /// <summary>The description, with the choices and the default.</summary>
    internal string Explanation => Description + (Choices.Count > 0 ? $" Choices: {string.Join(", ", Choices)}." : "")
        + (Required ? " Required." : Default is null ? "" : $" Default: {Default}.");
}
