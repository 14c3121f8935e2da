using McRunner.Core.Results;

namespace McRunner.Methods.Integration.Charts;

/// <summary>The histogram of the terms that an estimate averages.</summary>
internal static class Histogram
{
    private const int MostBins = 60;
    private const int FewestTerms = 30;

    /// <summary>Null where there is nothing to see. Far outliers are left out, so that they do not flatten the rest.</summary>
    public static Chart? Of(List<(double Value, double Weight)> terms, string name, bool isOutput)
    {
        double[] sorted = [.. terms.Select(term => term.Value).Order()];
        double low = sorted[sorted.Length / 100], high = sorted[^(1 + (sorted.Length / 100))], range = high - low;
        (low, high) = (Math.Max(sorted[0], low - range), Math.Min(sorted[^1], high + range));
        if (sorted.Length < FewestTerms || sorted.Distinct().Count() < 3 || !(high - low > 1e-10 * Math.Abs(high)))
        {
            return null;
        }

        int bins = (int)Math.Min(MostBins, Math.Sqrt(sorted.Length));
        double width = (high - low) / bins, start = low, total = terms.Aggregate(0.0, (sum, term) => sum + term.Weight);
        if (sorted.All(double.IsInteger))
        {
            (width, start) = (Math.Ceiling((high - low + 1) / MostBins), low - 0.5);
            bins = (int)Math.Ceiling((high - start) / width);
        }

        double[] shares = new double[bins];
        foreach ((double value, double weight) in terms.Where(term => term.Value >= low && term.Value <= high))
        {
            shares[Math.Min(bins - 1, (int)((value - start) / width))] += weight / total;
        }

        Series bars = new(Mark.Bars, null, [.. Enumerable.Range(0, bins + 1).Select(edge => start + (edge * width))], shares);
        Phrase caption = Caption(name, sorted.Length, sorted.Count(value => value < low || value > high));
        Axis across = new(isOutput ? Phrase.Same(name) : new($"term of {name}", $"término de {name}"));
        return new("histogram", caption, across, new(new("share of points", "fracción de puntos")), [bars]) { Quantity = name };
    }

    private static Phrase Caption(string name, int count, int beyond)
    {
        Phrase shown = new($"The terms averaged for {name}, at {count} points.",
            $"Los términos promediados para {name}, en {count} puntos.");
        return beyond == 0 ? shown : shown + new Phrase($"Beyond the axis: {beyond}.", $"Fuera del eje: {beyond}.");
    }
}
