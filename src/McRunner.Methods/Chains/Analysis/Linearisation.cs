using McRunner.Core.Planning;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>
/// A row's value, the statistics that it uses, and its derivative by each. For a quantile, that is by the share below it.
/// </summary>
internal sealed record LinearRow(double Value, int[] Statistics, double[] Slopes);

/// <summary>A cell's statistics and rows at the evidence's estimate, with their derivatives: the delta method.</summary>
internal sealed class Linearisation
{
    private readonly Observables observables;
    private readonly Quantities quantities;
    private readonly double[] primary;

    public Linearisation(CellEvidence evidence)
    {
        (observables, quantities) = (evidence.Plan.Observables, evidence.Plan.Cell.Quantities);
        Statistics = [.. observables.Statistics.Select((statistic, index) => statistic.Kind switch
        {
            StatisticKind.Mean => evidence.Series[statistic.Series].Spread.Mean,
            StatisticKind.Variance => evidence.Series[statistic.Series].Variance,
            _ => evidence.Quantiles[index]!.Value,
        })];
        Units = [.. evidence.Quantiles.Select(quantile => quantile?.Sparsity(observables.Cell.Confidence) ?? 1)];
        primary = [.. Enumerable.Range(0, quantities.PrimaryCount).Select(row => observables.Value(row, Statistics))];
        LinearRow[] own = [.. primary.Select(Primary)];
        double[][] jacobian = quantities.Jacobian(primary);
        double[] derived = quantities.Derive(primary);
        Rows = [.. own, .. derived.Select((value, i) => Derived(value, quantities.Sources(i), jacobian[i], own))];
    }

    public double[] Statistics { get; }

    /// <summary>The change of each statistic for a unit of its series of errors: 1, except for a quantile.</summary>
    public double[] Units { get; }

    public LinearRow[] Rows { get; }

    /// <summary>The statistic that a row simply is, if any.</summary>
    public int? Plain(int row) =>
        row < primary.Length && Rows[row] is { Statistics: [var only], Slopes: [var slope] } linear
        && linear.Value.Equals(Statistics[only]) && slope.Equals(Units[only]) ? only : null;

    /// <summary>A row's value at other statistics.</summary>
    public double ValueAt(int row, double[] statistics)
    {
        if (row < primary.Length)
        {
            return observables.Value(row, statistics);
        }

        double[] moved = [.. primary];
        foreach (int source in quantities.Sources(row - primary.Length))
        {
            moved[source] = observables.Value(source, statistics);
        }

        return quantities.Derive(moved)[row - primary.Length];
    }

    private static LinearRow Derived(double value, int[] sources, double[] gradient, LinearRow[] primaryRows)
    {
        var slopes = new SortedDictionary<int, double>();

        // A derived quantity may take one element of a vector, and owes nothing to the others.
        bool flat = sources.All(source => gradient[source] == 0);
        foreach (int source in sources.Where(source => flat || gradient[source] != 0))
        {
            foreach ((int statistic, double slope) in primaryRows[source].Statistics.Zip(primaryRows[source].Slopes))
            {
                slopes[statistic] = slopes.GetValueOrDefault(statistic) + (gradient[source] * slope);
            }
        }

        return new(value, [.. slopes.Keys], [.. slopes.Values]);
    }

    private LinearRow Primary(double value, int row)
    {
        (int Statistic, double Slope)[] slopes = observables.Slopes(row, Statistics);
        return new(value, Array.ConvertAll(slopes, term => term.Statistic),
            Array.ConvertAll(slopes, term => term.Slope * Units[term.Statistic]));
    }
}
