using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.TimeSeries;

/// <summary>One series as several chains of equal length saw it, chain after chain.</summary>
internal sealed class ChainSet(double[] values, int chains)
{
    public ChainSet(int chains, int length)
        : this(new double[chains * length], chains)
    {
    }

    public double[] Values => values;

    public int Chains => chains;

    public int Length { get; } = values.Length / chains;

    public int Count => values.Length;

    public double Mean => Reductions.Sum(values) / Count;

    public Span<double> this[int chain] => values.AsSpan(chain * Length, Length);

    /// <summary>The largest absolute value.</summary>
    public double Reach()
    {
        double reach = 0;
        foreach (double value in values)
        {
            reach = Math.Abs(value) > reach ? Math.Abs(value) : reach;
        }

        return reach;
    }

    /// <summary>
    /// A copy with mean 0 and values within ±1, safe to square; and what one unit of it stands for, 0 if it is constant.
    /// </summary>
    public ChainSet Standardised(out double unit)
    {
        var result = new ChainSet(chains, Length);
        double[] own = values, scaled = result.Values;
        double first = own[0];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = own[i] - first;
        }

        unit = 2 * result.Reach();
        double factor = unit > 1e-308 ? 1 / unit : 0, mean = result.Mean;
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = (scaled[i] - mean) * factor;
        }

        return result;
    }

    public void AddMultiple(double factor, ChainSet other)
    {
        double[] own = values, added = other.Values;
        for (int i = 0; i < own.Length; i++)
        {
            own[i] += factor * added[i];
        }
    }

    /// <summary>The same stretch of every chain.</summary>
    public ChainSet Slice(int start, int length)
    {
        var result = new ChainSet(chains, length);
        for (int chain = 0; chain < chains; chain++)
        {
            this[chain].Slice(start, length).CopyTo(result[chain]);
        }

        return result;
    }

    /// <summary>Each chain's halves as chains of their own. The middle of an odd length is left out.</summary>
    public ChainSet Split()
    {
        var result = new ChainSet(2 * chains, Length / 2);
        for (int chain = 0; chain < chains; chain++)
        {
            this[chain][..result.Length].CopyTo(result[2 * chain]);
            this[chain][^result.Length..].CopyTo(result[(2 * chain) + 1]);
        }

        return result;
    }

    /// <summary>The means of runs of this many values. What is left at a chain's end is dropped.</summary>
    public ChainSet Binned(int size)
    {
        var result = new ChainSet(chains, Length / size);
        for (int chain = 0; chain < chains; chain++)
        {
            Span<double> own = this[chain], bins = result[chain];
            for (int i = 0; i < bins.Length; i++)
            {
                bins[i] = Reductions.Sum(own.Slice(i * size, size)) / size;
            }
        }

        return result;
    }

    /// <summary>Where a batch starts, when all the values are cut into batches whose sizes differ by one at most.</summary>
    public int BatchStart(int batch, int batches) => (int)((long)batch * Count / batches);

    /// <summary>
    /// What each batch adds to the error of the mean: its sum about the mean, over the count of all. They sum to 0.
    /// </summary>
    public double[] Contributions(int batches)
    {
        double[] parts = new double[batches];
        double mean = Mean;
        for (int batch = 0, start = 0; batch < batches; batch++)
        {
            int end = BatchStart(batch + 1, batches);
            parts[batch] = (Reductions.Sum(values.AsSpan(start..end)) - ((end - start) * mean)) / Count;
            start = end;
        }

        return parts;
    }
}
