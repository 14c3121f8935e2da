using McRunner.Core.Planning;
using McRunner.Core.Results;

namespace McRunner.Methods.Chains;

internal enum StatisticKind
{
    Mean,
    Variance,
    Quantile,
}

/// <summary>A property of one series under the target. A variance is accumulated about a draw, so that nothing cancels.</summary>
internal readonly record struct Statistic(StatisticKind Kind, int Series, double Probability = 0)
{
    public static Statistic Mean(int series) => new(StatisticKind.Mean, series);

    public static Statistic Variance(int series) => new(StatisticKind.Variance, series);

    public static Statistic Quantile(int series, double probability) => new(StatisticKind.Quantile, series, probability);
}

/// <summary>
/// The way from a chain to one cell's rows: series → statistics, pooled over chains and replicates → primary quantities. Unless
/// <see cref="Value"/> and <see cref="Slopes"/> are overridden, the primary quantities are the statistics, in their order.
/// </summary>
/// <param name="cell">The cell. The target calls <see cref="Cell.Declare"/> on it before it makes the simulation.</param>
/// <param name="series">
/// The names of what the chain writes: the columns of <c>draws.csv</c>. One that no statistic uses costs little; it is saved, and
/// shows that the chain moves. Where none of them ever changes, the chain counts as frozen.
/// </param>
/// <param name="statistics">What is estimated of them. Series count from 0 within the cell.</param>
internal class Observables(Cell cell, IReadOnlyList<string> series, IReadOnlyList<Statistic> statistics)
{
    public Cell Cell => cell;

    public IReadOnlyList<string> Series => series;

    public IReadOnlyList<Statistic> Statistics => statistics;

    /// <summary>Whether to chart credible intervals, which suit a posterior.</summary>
    public virtual bool IsPosterior => false;

    /// <summary>How many of the series, from the first, get a trace and a histogram.</summary>
    public virtual int Charted => 2;

    /// <summary>A primary quantity, as a smooth function of the statistics.</summary>
    public virtual double Value(int row, ReadOnlySpan<double> values) => values[row];

    /// <summary>Its derivatives by the statistics that it uses: always the same ones, in the same order.</summary>
    public virtual (int Statistic, double Slope)[] Slopes(int row, ReadOnlySpan<double> values) => [(row, 1)];

    /// <summary>A primary quantity's exact value, or NaN. Asked only when chains have ended, so it may take a while.</summary>
    public virtual double Exact(int row) => double.NaN;

    /// <summary>A finding for every row, if the primary rows' estimates break a law that the target is known to obey.</summary>
    public virtual Finding? Contradiction(Func<int, Estimate> rows) => null;

    /// <summary>Whether the series cannot vary under the target. Only then is one that never changed taken as exact.</summary>
    public virtual bool IsConstant(int index) => false;

    /// <summary>Whether the series is known to be bounded, which spares it the test for a heavy tail.</summary>
    public virtual bool IsBounded(int index) => false;

    /// <summary>
    /// The series' normalised density (or mass, at integers) at these points, to draw over its histogram; or null.
    /// </summary>
    public virtual double[]? Curve(int index, double[] points) => null;
}
