using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Metropolis;

/// <summary>
/// One step moves all real variables at once, then each integer by itself, then a random pair of integers, which a constraint on
/// their sum would otherwise hold still. The warm-up learns the shape of the real move, and then its scale (Robbins and Monro
/// 1951), aiming at the best acceptance for a normal target: 0.44 in one dimension, 0.234 in many (Gelman, Roberts and Gilks
/// 1996). One learnt move in eight is a leap of heavy-tailed length, without which a walk gets lost in a heavy tail for so long
/// that its error bar fails (Jarner and Roberts 2007).
/// </summary>
internal sealed class RandomWalk : IWalk
{
    private const double SingleAcceptance = 0.44, ManyAcceptance = 0.234, LeapShare = 0.125, LongestLeap = 1e6;

    private readonly Evaluator density;
    private readonly RandomSource random;
    private readonly Slice slice;
    private readonly ProposalShape shape;
    private readonly EndJumps ends;
    private readonly int[] integers;
    private readonly double[] jumps;
    private readonly bool learns;
    private double[] position, proposal;
    private double logDensity, scale;
    private Windows windows;
    private long warmed, scaled;

    public RandomWalk(Space space, double[] start, double[]? steps, long warmup, RandomSource random)
    {
        (density, this.random, position, proposal, learns) = (new(space), random, start, new double[start.Length], steps is null);
        IEnumerable<int> all = Enumerable.Range(0, start.Length);
        integers = [.. all.Where(space.Density.IsInteger)];
        ends = new(space, random);
        jumps = [.. integers.Select(i => steps?[i] ?? 2)];
        shape = new([.. all.Except(integers)], i => steps?[i] ?? 1, learns);
        scale = learns ? 2.38 / Math.Sqrt(Math.Max(shape.Dimension, 1)) : 1;
        (slice, windows, logDensity) = (new(density, random), new(learns ? warmup / 10 * 7 : 0), density.At(start));
    }

    public ReadOnlySpan<double> Position => position;

    public void Warm()
    {
        if (windows.AreOpen)
        {
            shape.Explore(slice, position, ref logDensity);
            if (windows.Tick())
            {
                shape.Update();
            }
        }
        else if (shape.Dimension > 0)
        {
            double target = ManyAcceptance + ((SingleAcceptance - ManyAcceptance) / shape.Dimension);
            scale = Tuned(scale, MoveReals([]), target, ++scaled);

            // Not sooner, as the shape is learnt from the sum of its own moves.
            ends.Warm(position, ref logDensity);
        }

        warmed++;
        for (int k = 0; k < integers.Length; k++)
        {
            jumps[k] = Tuned(jumps[k], MoveIntegers([k], []), SingleAcceptance, warmed);
        }

        MovePair([]);
    }

    public void Step(Span<double> counts)
    {
        if (shape.Dimension > 0)
        {
            MoveReals(counts);
        }

        for (int k = 0; k < integers.Length; k++)
        {
            MoveIntegers([k], counts);
        }

        MovePair(counts);
        ends.Step(position, ref logDensity);
    }

    public void Persist(Archive archive)
    {
        archive.Each([shape, ends]);
        archive.Values<double>(position);
        archive.Values<double>(jumps);
        archive.Value(ref windows);
        (logDensity, scale, warmed, scaled) =
            (archive.Pass(logDensity), archive.Pass(scale), archive.Pass(warmed), archive.Pass(scaled));
    }

    private double Tuned(double size, double logRatio, double target, long count)
    {
        double chance = double.IsNaN(logRatio) ? 0 : Real.Exp(Math.Min(logRatio, 0));
        return learns ? Math.Min(size * Real.Exp((chance - target) / Math.Sqrt(count + 4)), RunningCovariance.MostSpread) : size;
    }

    private double MoveReals(Span<double> counts)
    {
        position.AsSpan().CopyTo(proposal);
        double stretch = Stretch();
        shape.Perturb(proposal, stretch * scale, random);
        return Decide(stretch, counts);
    }

    private void MovePair(Span<double> counts)
    {
        if (integers.Length > 1)
        {
            int first = random.Below(integers.Length);
            MoveIntegers([first, (first + 1 + random.Below(integers.Length - 1)) % integers.Length], counts);
        }
    }

    /// <summary>
    /// A jump is a normal step rounded away from zero. It is never below a scale that reaches past a gap in the support.
    /// </summary>
    private double MoveIntegers(ReadOnlySpan<int> chosen, Span<double> counts)
    {
        position.AsSpan().CopyTo(proposal);
        double stretch = Stretch();
        foreach (int k in chosen)
        {
            double step = stretch * (learns ? Math.Max(jumps[k], 1) : jumps[k]) * random.Normal();
            proposal[integers[k]] += Math.CopySign(Math.Ceiling(Math.Abs(step)), step);
        }

        return Decide(stretch, counts);
    }

    private double Stretch() => learns ? Math.Clamp(Real.Square(LeapShare / random.Uniform()), 1, LongestLeap) : 1;

    /// <summary>
    /// Accepts or rejects the proposal, and gives its log ratio. A leap may overflow, as it goes where no draw would.
    /// </summary>
    private double Decide(double stretch, Span<double> counts)
    {
        density.IsStrict = stretch == 1 && !counts.IsEmpty;
        double proposed = density.At(proposal), logRatio = proposed - logDensity;
        if (AcceptanceModel.Accepts(logRatio, random, counts))
        {
            (position, proposal, logDensity) = (proposal, position, proposed);
        }

        return logRatio;
    }
}
