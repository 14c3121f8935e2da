namespace McRunner.Core.Results;

/// <summary>What a series looks like.</summary>
internal enum Mark
{
    /// <summary>A curve through X and Y, within a shaded band if there are Lower and Upper. NaN breaks it.</summary>
    Line,

    /// <summary>A dashed curve to compare with. Without X, a level at Y[0]; without Y, an upright line at X[0].</summary>
    Reference,

    /// <summary>Markers at X and Y, with error bars if there are Lower and Upper.</summary>
    Points,

    /// <summary>A cloud of small dots.</summary>
    Dots,

    /// <summary>A histogram: X holds the edges, one more than the heights in Y.</summary>
    Bars,

    /// <summary>Markers at X, in the rows Y, with level bars from Lower to Upper.</summary>
    Ranges,
}

/// <summary>The data of a figure. A method says what to show; the report decides how it looks.</summary>
/// <param name="Kind">
/// A word for the file name and the order of figures: convergence, integrand, histogram, replicates, pairs, trace,
/// autocorrelation, credible, envelope, snapshot, swaps.
/// </param>
/// <param name="Caption">Whole sentences on what is shown. The report adds the method and the sweep point.</param>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Series">At most a few thousand points in all.</param>
internal sealed record Chart(string Kind, Phrase Caption, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    /// <summary>The quantity shown, if there is just one.</summary>
    public string? Quantity { get; init; }

    /// <summary>A picture to show in place of axes and series.</summary>
    public Snapshot? Snapshot { get; init; }
}

/// <summary>An axis; with categories, they name the positions 0, 1, 2 and so on.</summary>
internal sealed record Axis(Phrase Label, bool Log = false, IReadOnlyList<string>? Categories = null);

/// <summary>One set of marks. Only a labelled one enters the legend.</summary>
internal sealed record Series(Mark Mark, Phrase? Label, double[] X, double[] Y, double[]? Lower = null, double[]? Upper = null);

/// <summary>Spins row by row, a bit each and the lowest bit first, set for up. At most 256 by 256.</summary>
internal sealed record Snapshot(int Width, int Height, byte[] Bits);
