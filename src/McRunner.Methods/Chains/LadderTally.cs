using McRunner.Core.Results;
using McRunner.Methods.Chains.Findings;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Chains;

/// <summary>Reads the counts of one <see cref="Ladder"/>, or their sums over many, at the start of an array.</summary>
internal readonly struct LadderTally(double[] counts, int rungs)
{
    public const int Trips = 0;

    /// <summary>Places within a pair's counts.</summary>
    public const int Tries = 0, Swaps = 1, LogRatios = 2;

    public int Rungs => rungs;

    public double RoundTrips => counts[Trips];

    /// <summary>How many counters a ladder takes.</summary>
    public static int Length(int rungs) => PairStart(Math.Max(rungs - 1, 0));

    public static int PairStart(int lower) => 1 + (3 * lower);

    /// <summary>The share of swaps accepted between this rung and the next; NaN before the first try.</summary>
    public double SwapRate(int lower) => counts[PairStart(lower) + Swaps] / counts[PairStart(lower) + Tries];

    /// <summary>
    /// The gap d = Δβ σ from this rung to the next, in standard deviations of the energy. For normal energies the swap rate is
    /// erfc(d/2) (Kofke 2002), and the mean log ratio is −d², which still tells once hardly any swap is accepted.
    /// </summary>
    public double Gap(int lower)
    {
        double tries = counts[PairStart(lower) + Tries], swaps = counts[PairStart(lower) + Swaps];
        double gap = -Math.Sqrt(2) * Real.NormalQuantile((swaps + 0.5) / (tries + 1) / 2);
        return swaps >= 5 || tries == 0
            ? gap
            : Math.Max(gap, Math.Sqrt(Math.Max(0, -counts[PairStart(lower) + LogRatios] / tries)));
    }

    /// <summary>Rungs between the same ends with equal gaps, interpolated in the logarithm between positive values.</summary>
    public double[] EvenlySpaced(IReadOnlyList<double> values, int count)
    {
        double[] gaps = new double[rungs - 1], spaced = new double[count];
        double length = 0, passed = 0;
        for (int i = 0; i < gaps.Length; i++)
        {
            length += gaps[i] = Gap(i) + 1e-6;
        }

        for (int k = 1, i = 0; k < count - 1; k++)
        {
            double goal = length * k / (count - 1);
            while (i < gaps.Length - 1 && passed + gaps[i] < goal)
            {
                passed += gaps[i++];
            }

            spaced[k] = Between(values[i], values[i + 1], (goal - passed) / gaps[i]);
        }

        (spaced[0], spaced[^1]) = (values[0], values[^1]);
        return spaced;
    }

    /// <summary>
    /// Adds <c>swap_rate</c>, <c>round_trips</c>, <c>few_round_trips</c> and, for the first rung, the chart of swaps.
    /// </summary>
    /// <param name="remarks">Where they go.</param>
    /// <param name="rung">
    /// The cell's rung, whose rate is the mean of its pairs'; null for the lowest rate on the whole ladder.
    /// </param>
    /// <param name="name">The parameter or option that holds the ladder, such as <c>T</c> or <c>temperatures</c>.</param>
    /// <param name="values">Its value on each rung.</param>
    /// <param name="ladders">How many ladders were summed: <see cref="ChainTotals.Chains"/>.</param>
    public void Review(Remarks remarks, int? rung, string name, IReadOnlyList<double> values, double ladders)
    {
        if (rungs < 2)
        {
            return;
        }

        double[] rates = [.. Enumerable.Range(0, rungs - 1).Select(SwapRate)];
        remarks.Diagnostics["swap_rate"] = rung is { } own
            ? (rates[Math.Max(own - 1, 0)] + rates[Math.Min(own, rungs - 2)]) / 2
            : rates.Min();
        remarks.Diagnostics["round_trips"] = RoundTrips;
        if (FewRoundTrips.Check(this, name, values, ladders) is { } finding)
        {
            remarks.Findings.Add(finding);
        }

        if (rung is null or 0)
        {
            remarks.Charts.Add(SwapChart(rates, name, values));
        }
    }

    private static double Between(double from, double to, double share) =>
        double.IsInfinity(to) ? from / (1 - share)
        : double.IsInfinity(from) ? to / share
        : from > 0 && to > 0 ? from * Real.Pow(to / from, share)
        : from + ((to - from) * share);

    private static Chart SwapChart(double[] rates, string name, IReadOnlyList<double> values)
    {
        double[] middles = [.. rates.Select((_, i) => Between(values[i], values[i + 1], 0.5))];
        Phrase caption = new(
            "The share of swaps accepted between neighbouring rungs of the ladder, drawn midway between them.",
            "Fracción de intercambios aceptados entre peldaños vecinos de la escalera, dibujada a medio camino entre ellos.");
        return new("swaps", caption, new(Phrase.Same(name), Log: middles.Min() > 0 && middles.Max() > 8 * middles.Min()),
            new(new("swap rate", "tasa de intercambio")), [new(Mark.Points, null, middles, rates)]);
    }
}
