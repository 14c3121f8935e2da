using McRunner.Core.Results;

namespace McRunner.Methods.Ising.Exact;

/// <summary>Exact values between the swept points, where those show how the parameter sets the model.</summary>
internal static class ExactCurves
{
    private const int Intervals = 120, MostLines = 48, ManyLevels = 100_000;

    public static IEnumerable<ExactCurve> Trace(SweepGrid grid) => grid.Parameters
        .Where(along => grid.ChangesWeights(along) && !grid.ChangesGeometry(along))
        .SelectMany(along => grid.Lines(along).Take(MostLines).SelectMany(line => Trace(line, along)));

    private static IEnumerable<ExactCurve> Trace(IsingObservables[] line, string along)
    {
        line = [.. line.Where(cell => double.IsFinite(cell.Cell.Point[along]))];
        double[] swept = [.. line.Select(cell => cell.Cell.Point[along])];
        IsingSystem[] systems = [.. line.Select(cell => cell.System)];
        if (line.Length < 2 || !systems.All(system => system.Geometry.Sites <= Spectrum.MostSpins || Kaufman.Solves(system)))
        {
            return [];
        }

        Func<double, IsingSystem>? between = Between(swept, systems);
        bool costly = systems[0].Geometry.Sites <= Spectrum.MostSpins && systems[0].Geometry.Spectrum.Levels > ManyLevels;
        double[] x = between is null ? swept : Refine(swept, costly ? Intervals / 4 : Intervals);
        Averages[] exact = [.. (between is null ? systems : x.Select(between)).Select(Averages.Of)];
        return line.SelectMany(cell => cell.Quantities).Distinct()
            .Where(quantity => exact.All(values => double.IsFinite(values.GetValueOrDefault(quantity, double.NaN))))
            .Select(quantity => new ExactCurve(
                quantity.Name(), along, SweepGrid.Without(line[0], along), x, [.. exact.Select(values => values[quantity])]));
    }

    private static double[] Refine(double[] swept, int intervals)
    {
        int parts = Math.Max(1, intervals / (swept.Length - 1));
        return [.. swept.Zip(swept.Skip(1)).SelectMany(ends => Enumerable.Range(0, parts)
            .Select(part => ends.First + ((ends.Second - ends.First) * part / parts))), swept[^1]];
    }

    /// <summary>The model at any value, if J, h and either T or β are linear in the parameter.</summary>
    private static Func<double, IsingSystem>? Between(double[] swept, IsingSystem[] systems)
    {
        Func<double, double>? Fit(Func<IsingSystem, double> property) => Linear(swept, [.. systems.Select(property)]);
        Func<double, double>? beta = Fit(system => system.Beta)
            ?? (Fit(system => 1 / system.Beta) is { } temperature ? x => 1 / temperature(x) : null);
        return beta is not null && Fit(system => system.Coupling) is { } coupling && Fit(system => system.Field) is { } field
            ? x => new(systems[0].Geometry, beta(x), coupling(x), field(x))
            : null;
    }

    private static Func<double, double>? Linear(double[] x, double[] y)
    {
        double slope = (y[^1] - y[0]) / (x[^1] - x[0]), tolerance = 1e-12 * y.Max(Math.Abs);
        double At(double value) => y[0] + (slope * (value - x[0]));

        // Two points lie on a line whatever the formula, so then it must be a constant or a multiple.
        bool told = x.Length > 2 || slope == 0 || Math.Abs(At(0)) <= tolerance;
        return told && x.Zip(y).All(point => Math.Abs(At(point.First) - point.Second) <= tolerance) ? At : null;
    }
}
