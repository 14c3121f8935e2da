using McRunner.Methods.Integration.Evaluation;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Inference;

/// <summary>
/// The moments of every column, and the correlations of the pairs that are needed. Those have no scale to overflow.
/// </summary>
internal sealed class Tally(Columns columns) : IPersistent
{
    private readonly Moments[] moments = new Moments[columns.Count];
    private readonly double[] correlations = columns.Pairs.Length == 0 ? [] : new double[columns.Pairs.Length];

    public double Count => moments[0].Count;

    /// <summary>In the order of <see cref="Columns.Pairs"/>.</summary>
    public Span<double> Correlations => correlations;

    public ref Moments this[int column] => ref moments[column];

    public double Correlation(int a, int b) => a == b ? 1 : correlations[columns.PairOf(a, b)];

    public void Add(Tally later)
    {
        if (correlations.Length > 0 && Count > 0 && later.Count > 0)
        {
            AddCorrelated(later);
            return;
        }

        if (Count == 0)
        {
            later.correlations.CopyTo(correlations, 0);
        }

        for (int column = 0; column < moments.Length; column++)
        {
            moments[column].Add(later.moments[column]);
        }
    }

    /// <summary>The same distribution, standing for this many points.</summary>
    public Tally SetToReweighted(Tally source, double count)
    {
        source.correlations.CopyTo(correlations, 0);
        for (int column = 0; column < moments.Length; column++)
        {
            moments[column] = source[column].Reweighted(count);
        }

        return this;
    }

    /// <summary>Residuals whose squares add up to the unbiased variance of the weighted sum of the source's terms.</summary>
    public Tally SetToResiduals(Tally source, double weight)
    {
        double factor = weight * Math.Sqrt(source.Count / (source.Count - 1));
        source.correlations.CopyTo(correlations, 0);
        for (int column = 0; column < moments.Length; column++)
        {
            moments[column] = source[column].Residuals(factor);
        }

        return this;
    }

    /// <summary>One point: the means of a part less those of the whole.</summary>
    public Tally SetToDifference(Tally part, Tally whole)
    {
        Array.Clear(correlations);
        for (int column = 0; column < moments.Length; column++)
        {
            moments[column] = Moments.Of(part[column].MeanOver(whole[column]));
        }

        return this;
    }

    public void Persist(Archive archive)
    {
        archive.Values<Moments>(moments);
        archive.Values<double>(correlations);
    }

    /// <summary>
    /// A sum of products is that of each part, and that between their means; each is taken over the joint spreads.
    /// </summary>
    private void AddCorrelated(Tally later)
    {
        double weight = Math.Sqrt(Count * later.Count / (Count + later.Count));
        Span<(double Own, double Later, double Between)> shares =
            moments.Length <= 128
                ? stackalloc (double, double, double)[moments.Length]
                : new (double, double, double)[moments.Length];
        for (int column = 0; column < moments.Length; column++)
        {
            double own = moments[column].Spread, between = weight * later[column].MeanOver(moments[column]);
            moments[column].Add(later[column]);
            double joint = moments[column].Spread;
            shares[column] = joint > 0 ? (own / joint, later[column].Spread / joint, between / joint) : default;
        }

        for (int pair = 0; pair < correlations.Length; pair++)
        {
            var (a, b) = (shares[columns.Pairs[pair].A], shares[columns.Pairs[pair].B]);
            correlations[pair] = (correlations[pair] * a.Own * b.Own) + (later.correlations[pair] * a.Later * b.Later)
                + (a.Between * b.Between);
        }
    }
}
