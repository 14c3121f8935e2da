using System.Text.Json.Serialization;
using McRunner.Core.Results;

namespace McRunner;

/// <summary>One quantity in one cell, pooled over its replicates. What is unknown is null.</summary>
public sealed class ResultRow
{
    [JsonConstructor]
    internal ResultRow(string method, IReadOnlyDictionary<string, double> parameters, string quantity) =>
        (Method, Parameters, Quantity) = (method, parameters, quantity);

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The swept values.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The quantity's name.</summary>
    public string Quantity { get; }

    /// <summary>The mean size that a replicate really used.</summary>
    [JsonInclude]
    public double N { get; internal set; }

    /// <summary>The number of replicates, over all seeds.</summary>
    [JsonInclude]
    public int Replications { get; internal set; }

    /// <summary>The estimate.</summary>
    [JsonInclude]
    public double? Estimate { get; internal set; }

    /// <summary>Its Monte Carlo standard error.</summary>
    [JsonInclude]
    public double? StdError { get; internal set; }

    /// <summary>The lower end of the confidence interval for the Monte Carlo error.</summary>
    [JsonInclude]
    public double? Lower { get; internal set; }

    /// <summary>The upper end of that interval.</summary>
    [JsonInclude]
    public double? Upper { get; internal set; }

    /// <summary>The exact value.</summary>
    [JsonInclude]
    public double? Exact { get; internal set; }

    /// <summary>The diagnostics that apply, by name.</summary>
    [JsonInclude]
    public IReadOnlyDictionary<string, double?> Diagnostics { get; internal set; } = new Dictionary<string, double?>();

    /// <summary>Reasons not to trust this row.</summary>
    [JsonInclude]
    public IReadOnlyList<Finding> Findings { get; internal set; } = [];
}

/// <summary>A reason not to trust a number, and what to change.</summary>
public sealed class Finding
{
    internal Finding(string id, double value, double threshold, Phrase message)
        : this(id, Estimate.Known(value), Estimate.Known(threshold), message.En, message.Es)
    {
    }

    [JsonConstructor]
    internal Finding(string id, double? value, double? threshold, string message, string messageEs) =>
        (Id, Value, Threshold, Message, MessageEs) = (id, value, threshold, message, messageEs);

    /// <summary>The kind of finding, such as <c>heavy_tail</c>.</summary>
    public string Id { get; }

    /// <summary>The statistic that was judged.</summary>
    public double? Value { get; }

    /// <summary>The limit that it passed.</summary>
    public double? Threshold { get; }

    /// <summary>The cause and a remedy, in English.</summary>
    public string Message { get; }

    [JsonInclude]
    internal string MessageEs { get; }
}
