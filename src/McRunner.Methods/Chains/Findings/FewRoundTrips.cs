using McRunner.Core.Results;

namespace McRunner.Methods.Chains.Findings;

/// <summary>A tempering ladder whose states hardly travel from one end to the other and back.</summary>
internal static class FewRoundTrips
{
    private const double Least = 5;

    // A gap of 1 gives a swap rate of 48%, near the best for alternating swaps; a gap of 2.3 gives 10%.
    private const double GoodGap = 1, WideGap = 2.3;
    private const int MostListed = 40;

    public static Finding? Check(LadderTally tally, string name, IReadOnlyList<double> values, double ladders)
    {
        double trips = tally.RoundTrips / ladders;
        if (trips >= Least)
        {
            return null;
        }

        Phrase cause = new(
            $"The tempering ladder made {Phrase.Number(trips)} round trips, too few to connect its ends.",
            $"La escalera de templado hizo {Phrase.Number(trips)} viajes de ida y vuelta, muy pocos para conectar sus extremos.");
        return new("few_round_trips", trips, Least, cause + Remedy(tally, name, values));
    }

    private static Phrase Remedy(LadderTally tally, string name, IReadOnlyList<double> values)
    {
        double[] gaps = [.. Enumerable.Range(0, tally.Rungs - 1).Select(tally.Gap)];
        if (gaps.Max() < WideGap)
        {
            return new("Its swap rates are sound, so raise n.", "Sus tasas de intercambio son buenas, así que aumente n.");
        }

        int count = Math.Max(tally.Rungs, (int)Math.Ceiling(gaps.Aggregate((a, b) => a + b) / GoodGap) + 1);
        string ladder = count > MostListed
            ? $"{name}: {{from: {Digits(values[0])}, to: {Digits(values[^1])}, count: {count}}}"
            : $"{name}: [{string.Join(", ", tally.EvenlySpaced(values, count).Select(Digits))}]";
        return new(
            $"Its rungs are too far apart. Narrow the range, or try {ladder}.",
            $"Sus peldaños están demasiado separados. Reduzca el intervalo o pruebe {ladder}.");
    }

    private static string Digits(double value) =>
        double.IsInfinity(value) ? "inf" : value.ToString("G4", System.Globalization.CultureInfo.InvariantCulture);
}
