using System.Text.Json.Serialization;
using Interval = McRunner.Core.Results.Estimate;

namespace McRunner;

/// <summary>An estimate that spans two cells. A paired difference is the first side minus the second.</summary>
public sealed class Comparison
{
    internal Comparison(string kind, string quantity, ComparisonSide first, ComparisonSide second, Interval value)
        : this(kind, quantity, [first, second], Interval.Known(value.Value), Interval.Known(value.StdError),
            Interval.Known(value.Lower), Interval.Known(value.Upper))
    {
    }

    [JsonConstructor]
    internal Comparison(
        string kind, string quantity, IReadOnlyList<ComparisonSide> between, double? estimate, double? stdError,
            double? lower, double? upper) =>
        (Kind, Quantity, Between, Estimate, StdError, Lower, Upper) = (kind, quantity, between, estimate, stdError, lower, upper);

    /// <summary><c>paired_difference</c> or <c>binder_crossing</c>.</summary>
    public string Kind { get; }

    /// <summary>The quantity compared.</summary>
    public string Quantity { get; }

    /// <summary>The two sides.</summary>
    public IReadOnlyList<ComparisonSide> Between { get; }

    /// <summary>The difference, or the value of the swept parameter at the crossing.</summary>
    public double? Estimate { get; }

    /// <summary>Its Monte Carlo standard error.</summary>
    public double? StdError { get; }

    /// <summary>The lower end of its confidence interval.</summary>
    public double? Lower { get; }

    /// <summary>The upper end of its confidence interval.</summary>
    public double? Upper { get; }
}

/// <summary>One side of a comparison.</summary>
public sealed class ComparisonSide
{
    [JsonConstructor]
    internal ComparisonSide(string method, IReadOnlyDictionary<string, double> parameters) =>
        (Method, Parameters) = (method, parameters);

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The swept values. A crossing leaves out the parameter along which the curves run.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }
}
