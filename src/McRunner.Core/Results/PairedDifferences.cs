using McRunner.Core.Experiments;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Core.Results;

/// <summary>
/// Differences between cells that share random numbers: each method less the first, each sweep point less the one before.
/// </summary>
internal static class PairedDifferences
{
    public static IEnumerable<Comparison> Of(Experiment experiment, FinishedCell[][] methods)
    {
        if (!experiment.CommonRandomNumbers)
        {
            return [];
        }

        IEnumerable<(FinishedCell, FinishedCell)> acrossMethods = methods.Skip(1).SelectMany(cells => cells.Zip(methods[0]));
        IEnumerable<(FinishedCell, FinishedCell)> alongSweep =
            from cells in methods
            from axis in experiment.Sweep.Strides
            from index in Enumerable.Range(0, cells.Length)
            where index / axis.Stride % axis.Length > 0
            select (cells[index], cells[index - axis.Stride]);
        return acrossMethods.Concat(alongSweep).SelectMany(pair => Between(pair.Item1, pair.Item2));
    }

    private static IEnumerable<Comparison> Between(FinishedCell first, FinishedCell second)
    {
        Dictionary<string, int> places = second.Cell.Quantities.Names.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        foreach ((int i, string name) in first.Cell.Quantities.Names.Index().Where(pair => places.ContainsKey(pair.Item)))
        {
            QuantityOutcome a = first.Outcome.Quantities[i], b = second.Outcome.Quantities[places[name]];
            (double error, double degrees) = FromSlots(a, b)
                ?? FromReplicates(first.Replicates(i), second.Replicates(places[name]))
                ?? (a.Estimate.StdError + b.Estimate.StdError, double.MinNumber(a.Estimate.Degrees, b.Estimate.Degrees));
            (error, degrees) = WithUnseen(error, degrees, Jumps.Between(a.Jumps, b.Jumps));
            yield return new("paired_difference", name, new(first.Cell.Method, first.Cell.Point),
                new(second.Cell.Method, second.Cell.Point),
                Estimate.Of(a.Estimate.Value - b.Estimate.Value, error, degrees, first.Cell.Confidence));
        }
    }

    /// <summary>
    /// Var(a − b) = (σₐ − σᵦ)² + 2σₐσᵦ(1 − ρ), where 2(1 − ρ) is the squared distance between the two unit vectors of
    /// deviations. This form keeps its digits when ρ is all but 1.
    /// </summary>
    private static (double Error, double Degrees)? FromSlots(QuantityOutcome a, QuantityOutcome b)
    {
        (double errorA, double errorB) = (a.Estimate.StdError, b.Estimate.StdError);
        if (errorA == 0 || errorB == 0)
        {
            return (errorA + errorB, (errorA == 0 ? b : a).Estimate.Degrees);
        }

        if (Unit(a.Deviations) is not { } x || Unit(b.Deviations) is not { } y)
        {
            return null;
        }

        double distance = Math.Sqrt(x.Zip(y).Sum(pair => Real.Square(pair.First - pair.Second)));
        double slots = x.Zip(y).Count(pair => pair.First != 0 || pair.Second != 0);
        double carried = Degrees([.. a.Deviations!.Zip(b.Deviations!, (one, other) => one - other)]);
        return (Real.Hypot(errorA - errorB, Math.Sqrt(errorA) * Math.Sqrt(errorB) * distance),
            Math.Min(Math.Min(slots - 1, carried), Math.Min(a.Estimate.Degrees, b.Estimate.Degrees)));
    }

    /// <summary>
    /// Satterthwaite's degrees of freedom of a sum of squares, 2(Σd²)²/(Σd⁴ − (Σd²)²/n). They are 2k where the two sides differed
    /// in only k draws, which brings the interval close to the exact one for a Poisson count.
    /// </summary>
    private static double Degrees(double[] parts) => Unit(parts) is { } unit
        ? 2 / Math.Max(0, unit.Sum(part => Real.Square(part * part)) - (1.0 / unit.Length))
        : double.PositiveInfinity;

    /// <summary>Null for one replicate, which leaves the sum of the two errors as a bound.</summary>
    private static (double Error, double Degrees)? FromReplicates(Estimate[] a, Estimate[] b)
    {
        var differences = new ReplicateStatistics([.. a.Zip(b, (x, y) => Estimate.WithoutError(x.Value - y.Value))], double.NaN);
        return differences.Count < 2 ? null : (differences.EmpiricalError / Math.Sqrt(differences.Count), differences.Count - 1);
    }

    /// <summary>Adds a part that is known without sampling, and so lends degrees of freedom (Satterthwaite 1946).</summary>
    private static (double Error, double Degrees) WithUnseen(double error, double degrees, double unseen)
    {
        double total = Real.Hypot(error, unseen);
        return !(unseen > 0) ? (error, degrees)
            : (total, error == 0 ? double.PositiveInfinity : degrees * Real.Square(Real.Square(total / error)));
    }

    private static double[]? Unit(double[]? deviations)
    {
        double largest = deviations?.Max(Math.Abs) ?? 0;
        if (!(largest > 0))
        {
            return null;
        }

        double[] scaled = [.. deviations!.Select(value => value / largest)];
        double length = Math.Sqrt(Reductions.Dot(scaled, scaled));
        return [.. scaled.Select(value => value / length)];
    }
}
