using McRunner.Core.Results;
using McRunner.Methods.Densities.Model;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Walks;

/// <summary>
/// Metropolis jumps between the two ends of a finite range. An angle whose peak straddles them has two modes once it is mapped
/// onto the line, and local moves would stay in one. The proposal u → −u + normal(0, 1) is symmetric, and so is the condition
/// that both points lie near an end. After the warm-up, the jumps go on only if they had some chance in it.
/// </summary>
internal sealed class EndJumps(Space space, RandomSource random) : IPersistent
{
    /// <summary>The logit of ⅘: an end is the outer fifth of the range.</summary>
    private const double NearEnd = 2 * Real.Ln2;
    private const double Forgetting = 0.995, LeastChances = 1e-3;

    private Evaluator? density;
    private double chances;

    /// <summary>A sampler's account, with the jumps if its space has any.</summary>
    public static Account Tell(Space space, Account sampler) => space.TwoEnded.Count == 0 ? sampler : sampler + new Account(new(
        "Variables near one end of a finite range could also make Metropolis jumps to the other end.",
        "Las variables cercanas a un extremo de un rango finito podían además dar saltos de Metropolis al otro."), []);

    /// <summary>Whether it moved the position, and with it the log density.</summary>
    public bool Warm(Span<double> position, ref double logDensity)
    {
        bool moved = Offer(position, ref logDensity, out double chance);
        chances = (Forgetting * chances) + chance;
        return moved;
    }

    public bool Step(Span<double> position, ref double logDensity) =>
        chances > LeastChances && Offer(position, ref logDensity, out _);

    public void Persist(Archive archive) => archive.Value(ref chances);

    private bool Offer(Span<double> position, ref double logDensity, out double chance)
    {
        chance = 0;
        if (space.TwoEnded.Count == 0)
        {
            return false;
        }

        int i = space.TwoEnded[random.Below(space.TwoEnded.Count)];
        double from = position[i], to = random.Normal() - from;
        if (Math.Min(Math.Abs(from), Math.Abs(to)) < NearEnd || from * to > 0)
        {
            return false;
        }

        position[i] = to;
        double proposed = (density ??= new(space)).At(position), logRatio = proposed - logDensity;
        chance = double.IsNaN(logRatio) ? 0 : Real.Exp(Math.Min(logRatio, 0));
        bool accepted = random.Uniform() < chance;
        (position[i], logDensity) = accepted ? (to, proposed) : (from, logDensity);
        return accepted;
    }
}
