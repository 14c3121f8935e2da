using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Inference;

/// <summary>What any design comes down to. Those of several replicates pool by adding, which weights each by its n.</summary>
/// <param name="level">The terms under the target: their means are the estimates, and their count is the number of
/// points.</param>
/// <param name="noise">Independent residuals whose squares add up to the variance of the sum of the terms.</param>
/// <param name="degrees">The degrees of freedom of that variance.</param>
internal sealed class Totals(Tally level, Tally noise, double degrees) : IPersistent
{
    public Tally Level => level;

    public Tally Noise => noise;

    public double Degrees => degrees;

    /// <summary>
    /// The coefficients of the controls that the terms already lack, averaged over the replicates; empty for none.
    /// </summary>
    public double[] Subtracted { get; set; } = [];

    /// <summary>The standard error of a column's mean.</summary>
    public double Error(int column) => degrees > 0 ? noise[column].Spread / level.Count : double.NaN;

    public void Add(Totals later)
    {
        level.Add(later.Level);
        if (Subtracted.Length > 0)
        {
            Subtracted =
                [.. Subtracted.Zip(later.Subtracted, (own, other) => own + ((other - own) * later.Level.Count / level.Count))];
        }

        noise.Add(later.Noise);
        degrees += later.Degrees;
    }

    public void Persist(Archive archive)
    {
        level.Persist(archive);
        noise.Persist(archive);
        archive.Value(ref degrees);
        double[] subtracted = [.. Subtracted];
        archive.Array(ref subtracted);
        Subtracted = subtracted;
    }
}
