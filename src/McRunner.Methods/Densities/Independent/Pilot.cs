using McRunner.Core.Running;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// A small weighted sample that shows where a cell's weights and outputs lie, so that all replicates can add to the same plain
/// sums without overflow or cancellation. Its stream is the same under every seed, and it enters no estimate.
/// </summary>
internal sealed class Pilot
{
    /// <summary>How far below the greatest log weight a candidate is still of use here.</summary>
    private const double Depth = 12;
    private const int MostKept = 8192, MostValues = 1 << 22, MostBlocks = 20_000;

    /// <exception cref="RunFailedException">The density was zero at every candidate, or a value was undefined.</exception>
    public Pilot(Candidates candidates, int outputs, IEnumerable<(int Output, double Probability)> quantiles)
    {
        List<double> logWeights = [];
        List<double>[] rows = [.. Enumerable.Range(0, outputs).Select(_ => new List<double>())];
        Shift = Sample(candidates, logWeights, rows);
        double[] weights = [.. logWeights.Select(value => Real.Exp(value - Shift))];
        double total = weights.Aggregate(0.0, (sum, weight) => sum + weight);
        Centres = [.. rows.Select(row =>
            row[0] + row.Zip(weights).Aggregate(0.0, (sum, pair) => sum + ((pair.First - row[0]) * (pair.Second / total))))];
        double effective = total * total / weights.Aggregate(0.0, (sum, weight) => sum + (weight * weight));
        Foci = [.. quantiles.Select(row => Focus([.. rows[row.Output]], [.. weights], total, row.Probability, effective))];
    }

    /// <summary>The greatest log weight seen.</summary>
    public double Shift { get; }

    /// <summary>Each output's rough mean.</summary>
    public double[] Centres { get; }

    /// <summary>Each quantile's rough place, and the finest distance worth resolving there.</summary>
    public (double Centre, double Scale)[] Foci { get; }

    private static double Sample(Candidates candidates, List<double> logWeights, List<double>[] rows)
    {
        var batch = new Batch(candidates);
        double most = double.NegativeInfinity;
        double affordable = Math.Clamp(1e9 / (Batch.Size * candidates.Program.Cost), 1, MostBlocks);
        int wanted = Math.Clamp(MostValues / rows.Length, 1, MostKept), block = 0;
        for (; block < (logWeights.Count == 0 ? affordable : affordable / 20) && logWeights.Count < wanted; block++)
        {
            // Candidates of no weight are never kept, since an output may well overflow there.
            var address = new Batch.Address(default(StreamKey).For("pilot"), 0, block);
            most = logWeights.Count == 0 ? batch.Heaviest(address) : most;
            if (most == double.NegativeInfinity)
            {
                continue;
            }

            batch.Weigh(address, Batch.Size, most, Depth);
            for (int i = 0; i < batch.Count && logWeights.Count < 2 * wanted; i++)
            {
                most = Math.Max(most, batch.LogWeights[i]);
                logWeights.Add(batch.LogWeights[i]);
                for (int output = 0; output < rows.Length; output++)
                {
                    rows[output].Add(batch.Row(output)[i]);
                }
            }
        }

        return logWeights.Count > 0 ? most : throw new RunFailedException(candidates.Proposal.Density.Formula.Where,
            $"The density was zero at all {block * Batch.Size} candidates tried, so none could be accepted or given a weight. "
            + "Check the formula, the bounds and 'where', or choose a proposal that is closer to where the density is positive.");
    }

    private static (double Centre, double Scale) Focus(
        double[] values, double[] weights, double total, double probability, double effective)
    {
        Array.Sort(values, weights);
        double At(double share)
        {
            int i = 0;
            for (double below = weights[0]; below < share * total && i < values.Length - 1;)
            {
                below += weights[++i];
            }

            return values[i];
        }

        double centre = At(probability), noise = Math.Sqrt(probability * (1 - probability) / effective);
        double below = centre - At(probability - noise), above = At(probability + noise) - centre;

        // At an atom, the next value must get a bin of its own.
        IEnumerable<double> gaps = values.Select(value => Math.Abs(value - centre)).Where(gap => gap > 0);
        double scale = below > 0 && above > 0 ? Math.Min(below, above)
            : gaps.DefaultIfEmpty(centre == 0 ? 1 : Math.Abs(centre)).Min() / 1024;
        return (centre, Math.Max(scale, 1e-300));
    }
}
