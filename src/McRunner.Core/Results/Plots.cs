namespace McRunner.Core.Results;

/// <summary>What a report draws and tells beyond the rows: the contents of <c>plots.json</c>. Its size is bounded.</summary>
internal sealed record Plots(
    int Format, double Confidence, IReadOnlyList<ulong> Seeds, IReadOnlyList<MethodAccount> Methods,
    IReadOnlyList<CellCharts> Cells, IReadOnlyList<Chart> Overview, IReadOnlyList<ExactCurve> Curves);

/// <summary>What a methods paragraph needs to know of one method.</summary>
/// <param name="Method">The method's name.</param>
/// <param name="Sampler">The sampler's registered name.</param>
/// <param name="Estimator">The estimator's registered name.</param>
/// <param name="Generator"><c>default</c>, <c>r</c> or <c>lcg</c>.</param>
/// <param name="Account">How it samples and estimates, as told by its first cell.</param>
internal sealed record MethodAccount(string Method, string Sampler, string Estimator, string Generator, Account Account);

/// <summary>
/// Whole sentences in the past tense, fit for a paper, on the sampler and estimator with their effective options; citations
/// stand in them as (Author year). The report adds n, replicates, seeds, the generator and the level of the intervals.
/// </summary>
/// <param name="Text">The sentences.</param>
/// <param name="References">The full reference of each work cited.</param>
internal sealed record Account(Phrase Text, IReadOnlyList<string> References)
{
    public static Account operator +(Account first, Account second) =>
        new(first.Text + second.Text, [.. first.References.Union(second.References)]);
}

internal sealed record CellCharts(string Method, IReadOnlyDictionary<string, double> Parameters, IReadOnlyList<Chart> Charts);

/// <summary>A quantity's exact value on a fine grid along one swept parameter, the others being fixed.</summary>
internal sealed record ExactCurve(string Quantity, string Along, IReadOnlyDictionary<string, double> Fixed,
    double[] X, double[] Y);
