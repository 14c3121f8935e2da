using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Findings;
using McRunner.Methods.Densities.Model;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// Looks for mass of the target where the proposal never or hardly ever goes, which its own draws cannot reveal. Each probe moves
/// one coordinate of a draw, or of the best point so far, by a distance of any order of magnitude, or close to one of its bounds.
/// </summary>
internal sealed class Coverage
{
    private const int Draws = 64, MostProbes = 4000;

    /// <summary>Differences of log density: from the target's best to what is negligible and to what matters, and from the
    /// proposal's least likely draw to what is out of its reach.</summary>
    private const double Negligible = 25, Notable = 10, OutOfReach = 25;

    private readonly Density density;
    private readonly PointMachine drawer, judge;
    private readonly RandomSource random = new(default(StreamKey).For("coverage"));
    private readonly int probes;
    private Sighting best = Sighting.None, excluded = Sighting.None, remote = Sighting.None;
    private double leastLogProposal = double.PositiveInfinity;

    private Coverage(Proposal proposal)
    {
        density = proposal.Density;
        Value input = density.Graph.Input(density.Dimension);
        BoundDensity drawn = proposal.Bind((variable, distribution) => distribution.Draw(Space.Part(input, variable))).Bound;
        (BoundDensity given, Value logProposal) = proposal.Bind((variable, _) => Space.Part(input, variable));
        var program = new PointProgram(
            [input], [given.LogDensity, logProposal, given.Ends(room => room.Lower), given.Ends(room => room.Upper)]);
        (drawer, judge) = (new PointProgram([input], [drawn.Point]).NewMachine(), program.NewMachine());
        probes = (int)Math.Clamp(2e8 / program.Cost, 200, MostProbes);
    }

    /// <summary>Refuses a proposal that leaves out part of the target. One that all but does so gives a finding.</summary>
    /// <param name="proposal">The proposal.</param>
    /// <param name="judgesTail">
    /// Whether to give it too where p²/q grows outwards, so that the variance is infinite. A chain has no weights to show that.
    /// </param>
    public static Finding? Probe(Proposal proposal, bool judgesTail = false)
    {
        if (proposal.Entries.Count == 0)
        {
            return null;
        }

        var coverage = new Coverage(proposal);
        coverage.Search();
        (Sighting best, Sighting excluded, Sighting remote) = (coverage.best, coverage.excluded, coverage.remote);
        if (excluded.LogDensity > best.LogDensity - Negligible)
        {
            proposal.Density.Cell.Problems.Add(proposal.Where, "The proposal never gives "
                + $"{proposal.Density.Show(excluded.Point)}, where the density is not zero, so the answer would be wrong. Choose "
                + "a proposal that covers the whole support, or narrow the bounds in 'over'.");
        }

        double notable = judgesTail ? Math.Clamp((best.LogProposal - remote.LogProposal) / 2, Notable, Negligible) : Notable;
        return remote.LogDensity > best.LogDensity - notable ? UnreachedMass.At(proposal.Density.Show(remote.Point)) : null;
    }

    private void Search()
    {
        double[][] draws = [.. Enumerable.Range(0, Draws).Select(_ => Draw())];
        for (int probe = 0; probe < probes; probe++)
        {
            double[] point = [.. probe % 2 == 0 && best != Sighting.None ? best.Point : draws[random.Below(Draws)]];
            int i = random.Below(point.Length);
            double spread = draws[random.Below(Draws)][i] - draws[random.Below(Draws)][i], side = random.Uniform() < 0.5 ? -1 : 1;
            double end = judge.Output(side < 0 ? 2 : 3)[i];
            double moved = random.Below(4) switch
            {
                0 when double.IsFinite(end) => end + ((point[i] - end) * Decades(-6, 0)),
                1 => point[i] + (side * Decades(-4, 6)),
                _ => point[i] + (spread * Decades(-1, 2)),
            };
            point[i] = density.IsInteger(i) ? Math.Round(moved) : moved;
            Judge(point);
        }
    }

    private double Decades(double from, double to) => Real.Pow(10, from + ((to - from) * random.Uniform()));

    private double[] Draw()
    {
        foreach (ref double uniform in drawer.Input(0))
        {
            uniform = random.Uniform();
        }

        drawer.Run();
        double[] point = drawer.Output(0).ToArray();
        point.CopyTo(judge.Input(0));
        judge.Run();
        leastLogProposal = double.MinNumber(leastLogProposal, judge.Output(1)[0]);
        best = best.Or(point, judge.Output(0)[0], judge.Output(1)[0]);
        return point;
    }

    private void Judge(double[] point)
    {
        point.CopyTo(judge.Input(0));
        judge.Run();
        (double logDensity, double logProposal) = (judge.Output(0)[0], judge.Output(1)[0]);
        best = best.Or(point, logDensity, logProposal);
        excluded = logProposal == double.NegativeInfinity ? excluded.Or(point, logDensity, logProposal) : excluded;
        remote = logProposal < leastLogProposal - OutOfReach - (4 * Math.Sqrt(point.Length - 1))
            ? remote.Or(point, logDensity, logProposal)
            : remote;
    }

    /// <summary>The point of highest density seen in some part of the space.</summary>
    private sealed record Sighting(double[] Point, double LogDensity, double LogProposal)
    {
        public static readonly Sighting None = new([], double.NegativeInfinity, 0);

        public Sighting Or(double[] point, double logDensity, double logProposal) =>
            double.IsFinite(logDensity) && logDensity > LogDensity ? new(point, logDensity, logProposal) : this;
    }
}
