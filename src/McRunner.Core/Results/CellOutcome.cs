namespace McRunner.Core.Results;

/// <summary>What a simulation concludes of one cell: an outcome for each of its quantities, in their order.</summary>
/// <param name="Quantities">
/// The runner then adds the user's exact values and those of derived quantities, the statistics over replicates,
/// <c>replicates_disagree</c> and <c>exact_missed</c>, and gives a derived quantity the findings of its sources.
/// </param>
/// <param name="Charts">A handful at most, and none unless the cell is illustrated.</param>
/// <param name="Draws">The draws to save, if any.</param>
internal sealed record CellOutcome(IReadOnlyList<QuantityOutcome> Quantities, IReadOnlyList<Chart> Charts,
    DrawTable? Draws = null);

/// <summary>One quantity, pooled over all replicates.</summary>
internal sealed record QuantityOutcome(Estimate Estimate)
{
    /// <summary>The length of <see cref="Deviations"/>.</summary>
    public const int Slots = 256;

    /// <summary>The exact value, where the target knows it by itself.</summary>
    public double Exact { get; set; } = double.NaN;

    /// <summary>In the order of the results; NaN becomes null.</summary>
    public Dictionary<string, double> Diagnostics { get; set; } = [];

    public List<Finding> Findings { get; set; } = [];

    /// <summary>
    /// The estimate's linearised error, split into independent parts that sum to zero; unused slots hold 0. Cells that share
    /// random numbers must put the same ones into the same slot, so that these give the correlation between their estimates.
    /// </summary>
    public double[]? Deviations { get; set; }

    /// <summary>What those parts cannot show of a paired difference.</summary>
    public Jumps Jumps { get; set; }
}

/// <summary>Draws, row after row.</summary>
internal sealed record DrawTable(IReadOnlyList<string> Columns, double[] Values);

/// <summary>What spans the cells of one method.</summary>
internal sealed record Survey(IReadOnlyList<Comparison> Comparisons, IReadOnlyList<Chart> Charts,
    IReadOnlyList<ExactCurve> Curves);
