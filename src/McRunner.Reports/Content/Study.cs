using System.Globalization;
using McRunner.Core.Experiments.Yaml;
using McRunner.Core.Results;
using McRunner.Reports.Text;

namespace McRunner.Reports.Content;

/// <summary>
/// The shape of a run (its methods, swept names and quantities), and the words and numbers in which it is told.
/// </summary>
internal sealed class Study
{
    public const string Size = "n";

    private Study(StoredRun run, string language, bool typeset, bool timings)
    {
        (Run, Say, Write, Timings) = (run, new(language), new(typeset), timings && run.Timings.Count > 0);
        Target = run.Experiment.Find("target") as MapNode ?? new(run.Experiment.Where, []);
        TargetType = Keyword.Of(TextOf(Target.Find("type")) ?? "");
        Methods = [.. Rows.Select(row => row.Method).Distinct()];
        Swept = Rows.Count == 0 ? [] : [.. Rows[0].Parameters.Keys];
        Means = [.. Rows.Where(row => Quantile(row.Quantity) is null)];
        Quantities = [.. Means.Select(row => row.Quantity).Distinct()];
        MainQuantities = [.. Quantities.Where(name => TargetType != "ising" || name is not ("m2" or "m4"))];
        Names = new(this, typeset);
    }

    public StoredRun Run { get; }

    public Language Say { get; }

    public Notation Write { get; }

    public Labels Names { get; }

    public bool Timings { get; }

    public MapNode Target { get; }

    public string TargetType { get; }

    public IReadOnlyList<ResultRow> Rows => Run.Results.Results;

    /// <summary>The rows other than quantiles of the target, which are told apart.</summary>
    public IReadOnlyList<ResultRow> Means { get; }

    public IReadOnlyList<string> Methods { get; }

    public IReadOnlyList<string> Swept { get; }

    /// <summary>The quantities of <see cref="Means"/>.</summary>
    public IReadOnlyList<string> Quantities { get; }

    /// <summary>Without the raw moments of the Ising model, which only serve other quantities.</summary>
    public IReadOnlyList<string> MainQuantities { get; }

    public string Title => TextOf(Run.Experiment.Find("title")) ?? Run.Results.Name;

    /// <summary>The level of the intervals, as in 95%.</summary>
    public string Level => Percent(Run.Plots.Confidence);

    public static Study ForReport(StoredRun run) => new(run, run.Options.Language, typeset: true, run.Options.Timings);

    public static Study ForTerminal(StoredRun run) => new(run, "en", typeset: false, timings: true);

    public static string? TextOf(Node? node) => node is ScalarNode { IsEmpty: false } scalar ? scalar.Text.Trim() : null;

    /// <summary>A text that is equal for equal sweep points, leaving out one parameter if asked.</summary>
    public static string Key(IReadOnlyDictionary<string, double> parameters, string? without = null) => string.Join(
        '\n', parameters.Where(pair => pair.Key != without).OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => pair.Key + "=" + pair.Value.ToString("R", CultureInfo.InvariantCulture)));

    public static (string Method, string Point) Cell(ResultRow row) => (row.Method, Key(row.Parameters));

    /// <summary>The vector's name, for one of its elements; otherwise the quantity's own.</summary>
    public static string Family(string quantity) =>
        quantity.EndsWith(']') && quantity.LastIndexOf('[') is > 0 and int open ? quantity[..open] : quantity;

    /// <summary>
    /// The error that decides a row's digits. With no hits there is an interval but no standard error; a doubtful row with
    /// neither, such as a frozen chain's, gets only a few digits; a quadrature shows four digits of its actual error.
    /// </summary>
    public static double? Resolution(ResultRow row) => row.StdError > 0 ? row.StdError
        : row.Upper > row.Lower ? (row.Upper - row.Lower) / 2
        : row is { Findings.Count: > 0, Estimate: { } doubtful } ? Math.Abs(doubtful) / 10
        : row is { StdError: null, Estimate: { } value, Exact: { } exact }
            ? Math.Max(Math.Abs(value - exact) / 100, 1e-11 * Math.Abs(exact))
        : null;

    /// <summary>What a method sets for itself under <c>methods</c>.</summary>
    public MapNode? OwnSettings(string method) =>
        Statement.Pairs(Run.Experiment.Find("methods")).FirstOrDefault(pair => pair.Name == method).Value as MapNode;

    /// <summary>A method's own setting, or else the experiment's.</summary>
    public Node? Setting(string method, string key) => OwnSettings(method)?.Find(key) ?? Run.Experiment.Find(key);

    /// <summary>Whether a method runs chains, so that its n counts the draws of each.</summary>
    public bool RunsChains(string method) =>
        Run.Plots.Methods.Any(one => one.Method == method && one.Estimator is "autocorrelation" or "batch_means");

    public string Percent(double share) => Write.Short(100 * share) + Say["%", $"{Notation.ThinSpace}%"];

    /// <summary>Takes apart a name such as theta@0.025.</summary>
    public (string Of, double Probability)? Quantile(string quantity) =>
        TargetType == "density" && quantity.LastIndexOf('@') is > 0 and int at
        && double.TryParse(quantity.AsSpan(at + 1), CultureInfo.InvariantCulture, out double probability)
            ? (quantity[..at], probability)
            : null;
}
