using McRunner.Formulas.Evaluation;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Independent;

/// <summary>
/// Finds the supremum of log p/q over everything that the proposal can give. The best points of a large sample are refined by
/// differential evolution (Storn and Price 1997) and by random steps from the leader, in the logits of the proposal's uniforms.
/// Unlike the library's minimisers, that copes with integers, edges and kinks, and evaluates many points at once.
/// </summary>
internal sealed unsafe class BoundSearch(Candidates candidates)
{
    private const int Population = 64, Patience = 40;

    /// <summary>The logit of the most extreme uniform that the generator gives.</summary>
    private const double Edge = 36.7;
    private const double Progress = 1e-5;

    private readonly BlockMachine machine = candidates.Program.NewMachine();
    private readonly RandomSource random = new(default(StreamKey).For("bound"));
    private readonly int dimension = candidates.Proposal.Density.Dimension, tile = candidates.Program.Tile;
    private readonly double[][] members = new double[Population][];
    private readonly double[] heights = new double[Population];

    private int Leader => Array.IndexOf(heights, heights.Max());

    /// <summary>The greatest log ratio found; −∞ if the density was zero everywhere.</summary>
    public double Supremum()
    {
        double affordable = 5e8 / (Population * (candidates.Program.Cost + (10.0 * dimension)));
        Array.Fill(heights, double.NegativeInfinity);
        for (int round = 0; round < Math.Clamp(affordable, 4, heights.Max() > double.NegativeInfinity ? 512 : 1e6); round++)
        {
            Compete(_ => [.. Enumerable.Range(0, dimension).Select(_ => random.Uniform())], logits: false);
        }

        for (int i = 0; i < Population; i++)
        {
            members[i] = Array.ConvertAll(members[i], u => Real.Log(u / (1 - u)));
        }

        double reached = heights.Max();
        double rounds = Math.Clamp(4 * affordable, 100, 20_000);
        for (int round = 0, idle = 0; round < rounds && idle < Patience * Math.Sqrt(dimension); round++)
        {
            int leader = Leader;
            Compete(member => Trial(member, leader), logits: true);
            (reached, idle) = heights.Max() > reached + Progress ? (heights.Max(), 0) : (reached, idle + 1);
        }

        return heights.Max();
    }

    private double[] Trial(int member, int leader)
    {
        double[] first = members[random.Below(Population)], second = members[random.Below(Population)];
        double[] trial = [.. members[member % 2 == 0 ? leader : member]];
        bool local = member % 4 == 0, single = local && random.Uniform() < 0.5;
        double size = local ? Real.Pow(10, 1 - (7 * random.Uniform())) : random.Uniform();
        for (int k = 0, only = random.Below(dimension); k < dimension; k++)
        {
            double step = local ? random.Normal() : first[k] - second[k];
            trial[k] = Math.Clamp(trial[k] + (single && k != only ? 0 : size * step), -Edge, Edge);
        }

        return trial;
    }

    /// <summary>Gives every member a rival, which takes its place unless it is lower.</summary>
    private void Compete(Func<int, double[]> rival, bool logits)
    {
        double[][] rivals = [.. Enumerable.Range(0, Population).Select(rival)];
        for (int start = 0, count = Math.Min(tile, Population); start < Population; start += count)
        {
            for (int at = 0; at < count * dimension; at++)
            {
                (int point, int k) = Math.DivRem(at, dimension);
                double value = rivals[start + point][k];
                machine.Input(Candidates.Uniforms)[(k * tile) + point] = logits
                    ? Math.Min(1 / (1 + Real.Exp(-value)), 1 - (Real.Epsilon / 2))
                    : value;
            }

            machine.Run(count);
            for (int point = 0; point < count; point++)
            {
                // What is undefined this far out is reported if a draw ever meets it.
                double height = machine.Output(Candidates.LogWeight)[point] is < double.PositiveInfinity and var value
                    ? value
                    : double.NegativeInfinity;
                if (height >= heights[start + point])
                {
                    (members[start + point], heights[start + point]) = (rivals[start + point], height);
                }
            }
        }
    }
}
