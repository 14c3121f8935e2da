using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Metropolis;

/// <summary>A model whose chains propose moves and accept some.</summary>
internal abstract class AcceptanceModel(Space space) : WalkModel(space)
{
    private const int Proposed = 0, Accepted = 1;

    protected sealed override int WalkCounters => 2;

    /// <summary>Decides on a proposal, and tallies it unless the counters are empty, as in the warm-up.</summary>
    public static bool Accepts(double logRatio, RandomSource random, Span<double> counts)
    {
        bool accepted = random.Accepts(logRatio);
        if (!counts.IsEmpty)
        {
            counts[Proposed]++;
            counts[Accepted] += accepted ? 1 : 0;
        }

        return accepted;
    }

    protected sealed override Remarks Review(ChainTotals totals) =>
        new() { Diagnostics = { ["acceptance_rate"] = totals.Counts[Accepted] / totals.Counts[Proposed] } };
}
