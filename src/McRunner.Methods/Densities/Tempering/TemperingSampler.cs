using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Tempering;

/// <summary>The sampler <c>parallel_tempering</c> of a density.</summary>
internal sealed class TemperingSampler : WalkSampler
{
    private const int MostRungs = 1000;

    public override string Name => "parallel_tempering";

    public override string Summary =>
        "Swaps states with ever flatter copies of the density, so that a chain can pass between modes.";

    protected override IReadOnlyList<Option> MoveOptions { get; } =
    [
        new("temperatures", OptionKind.List, "A rising ladder that starts at 1 and may end at inf. By default, one from 1 to inf "
            + "that is tuned in the warm-up."),
        new("rungs", OptionKind.Formula,
            "How many temperatures the tuned ladder has. By default 6 + 6√d in d dimensions, up to 64."),
    ];

    public override WalkModel? Model(Density density)
    {
        Settings settings = density.Cell.Sampler.Settings;
        if (settings["temperatures"] is { } given)
        {
            if (settings.Has("rungs"))
            {
                settings.Refuse("rungs", "'rungs' sizes a tuned ladder, but 'temperatures' gives one. Keep one of them.");
            }

            return Read(given) is { } ladder ? new TemperingModel(Space.Unconstrained(density), ladder, tuned: false) : null;
        }

        int rungs = settings.Has("rungs") ? (int)settings.WholeNumber("rungs", 2, MostRungs)
            : (int)Math.Min(64, 6 + (6 * Math.Sqrt(density.Dimension)));
        double[] geometric =
            [.. Enumerable.Range(0, rungs - 1).Select(rung => Real.Pow(1e5, (double)rung / rungs)), double.PositiveInfinity];
        return new TemperingModel(Space.Unconstrained(density), geometric, tuned: true);
    }

    private static double[]? Read(Entry entry)
    {
        double[]? ladder = entry.Numbers();
        if (ladder is null
            || (ladder is [1, _, ..] and { Length: <= MostRungs }
            && ladder.Zip(ladder.Skip(1)).All(pair => pair.First < pair.Second)))
        {
            return ladder;
        }

        entry.Refuse($"'temperatures' takes 2 to {MostRungs} rising numbers that start at 1, as in [1, 3, 10, 30, 100].");
        return null;
    }

    private sealed class TemperingModel(Space space, double[] temperatures, bool tuned) : WalkModel(space)
    {
        private const int SliceEvaluations = 6;
        private readonly Reference reference = new(space.Density);

        public override double StepCost => (Space.Program.Cost + 30) * Rungs * Density.Dimension * SliceEvaluations;

        public override double Bytes => base.Bytes * Rungs;

        /// <summary>The ladder's own, then the log of each temperature.</summary>
        protected override int WalkCounters => LadderTally.Length(Rungs) + Rungs;

        public override Account Account
        {
            get
            {
                string listed =
                    string.Join(", ", temperatures.Select(value => double.IsFinite(value) ? Phrase.Number(value) : "∞"));
                Phrase ladder = tuned
                    ? new($"{Rungs} temperatures from 1 to ∞, spaced in the warm-up for equal swap rates",
                        $"{Rungs} temperaturas de 1 a ∞, espaciadas en el calentamiento para igualar las tasas de intercambio")
                    : new($"the temperatures {listed}", $"las temperaturas {listed}");
                return new(
                    new("The density p was sampled by non-reversible parallel tempering (Syed et al. 2022) with "
                        + $"{ladder.En}. The rung at temperature T sampled the geometric mean of p, with weight 1/T, and a wide "
                        + "Cauchy reference, "
                        + "by slice updates (Neal 2003).",
                        $"La densidad p se muestreó con templado paralelo no reversible (Syed et al. 2022) con {ladder.Es}. El "
                            + "peldaño a temperatura T muestreó la media geométrica de p, con peso 1/T, y una referencia de "
                            + "Cauchy ancha, por "
                            + "rebanadas (Neal 2003)."),
                    [Sources.Syed, Sources.Neal]);
            }
        }

        private int Rungs => temperatures.Length;

        protected override Remarks Review(ChainTotals totals)
        {
            var remarks = new Remarks();
            double[] typical = tuned ? [.. totals.Counts[^Rungs..].Select(sum => Real.Exp(sum / totals.Chains))] : temperatures;
            new LadderTally(totals.Counts, Rungs).Review(remarks, null, "temperatures", typical, totals.Chains);
            return remarks;
        }

        protected override IWalk Walk(double[] start, RandomSource random) =>
            new TemperedWalk(Space, reference.Around(start), [.. temperatures], tuned, Schedule.Warmup, start, random);
    }
}
