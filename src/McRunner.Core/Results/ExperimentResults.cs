using System.Text.Json.Serialization;

namespace McRunner;

/// <summary>What an experiment gave: the contents of <c>results.json</c>.</summary>
public sealed class ExperimentResults
{
    [JsonConstructor]
    internal ExperimentResults(string name, string fingerprint, IReadOnlyList<ResultRow> results,
        IReadOnlyList<Comparison> comparisons) =>
        (Name, Fingerprint, Results, Comparisons) = (name, fingerprint, results, comparisons);

    /// <summary>The version of this layout.</summary>
    [JsonInclude]
    public int Format { get; internal set; } = Core.Versions.Results;

    /// <summary>The version of the numerical methods: equal versions give equal bits.</summary>
    [JsonInclude]
    public int Numerics { get; internal set; } = Core.Versions.Numerics;

    /// <summary>The experiment's name.</summary>
    public string Name { get; }

    /// <summary>The SHA-256 of the effective experiment and its data.</summary>
    public string Fingerprint { get; }

    /// <summary>One row for each quantity in each cell.</summary>
    public IReadOnlyList<ResultRow> Results { get; }

    /// <summary>Estimates that span cells.</summary>
    public IReadOnlyList<Comparison> Comparisons { get; }

    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal IReadOnlyList<Core.Plugins.PluginStamp>? Plugins { get; set; }
}
