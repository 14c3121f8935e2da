using McRunner.Core.Results;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains.Analysis;

/// <summary>What the chains of one replicate have kept of one cell's series.</summary>
internal sealed class CellDraws(CellPlan cell, ObservedChain[] chains)
{
    // A shorter chain may well stand still by chance.
    private const int LeastForFrozen = 10;

    public CellPlan Cell => cell;

    public IReadOnlyList<ObservedChain> Chains => chains;

    /// <summary>The draws of one chain.</summary>
    public long Length => Any.Count;

    public long BinSize => Any.BinSize;

    /// <summary>The draws to a recorded one.</summary>
    public long Stride => Of(0, Array.IndexOf(cell.Used, true)).Stride;

    /// <summary>Turns the error of the full bins' mean into that of all draws.</summary>
    public double Coverage => Math.Sqrt((double)Any.Bins * BinSize / Length);

    private RunningSeries Any => Of(0, 0);

    /// <summary>How many chains never changed any series, although one could have changed.</summary>
    public int Frozen()
    {
        IEnumerable<int> series = Enumerable.Range(0, cell.Used.Length);
        return Length < LeastForFrozen || series.All(cell.Observables.IsConstant)
            ? 0
            : Enumerable.Range(0, chains.Length).Count(chain => series.All(index => Of(chain, index).Sd == 0));
    }

    public Spread Spread(int series)
    {
        var spread = new Spread(Of(0, series).Mean, Of(0, series).Sd);
        for (int chain = 1; chain < chains.Length; chain++)
        {
            spread = spread.Pool(new(Of(chain, series).Mean, Of(chain, series).Sd), 1.0 / (chain + 1));
        }

        return spread;
    }

    /// <summary>Each bin's mean of x − centre, or of its square.</summary>
    public ChainSet Bins(int series, double centre, bool squared = false)
    {
        var bins = new ChainSet(chains.Length, Any.Bins);
        for (int chain = 0; chain < chains.Length; chain++)
        {
            if (squared)
            {
                Of(chain, series).SquaredDeviations(centre, bins[chain]);
            }
            else
            {
                Of(chain, series).Deviations(centre, bins[chain]);
            }
        }

        return bins;
    }

    public ChainSet Record(int series) => Gather(chain => Of(chain, series).Record);

    /// <summary>The first draws, unthinned. Only a first replicate whose record is thinned is sure to have them.</summary>
    public ChainSet Opening(int series) => Gather(chain => Of(chain, series).Opening);

    /// <summary>The saved draws, with the columns by which R's <c>posterior</c> knows the chains.</summary>
    public DrawTable? Table(int seriesInAll)
    {
        int length = chains[0].Saved.Count / seriesInAll;
        var values = new List<double>();
        for (int row = 0; row < length * chains.Length; row++)
        {
            (int chain, int draw) = Math.DivRem(row, length);
            values.AddRange([chain + 1, draw + 1, row + 1]);
            values.AddRange(chains[chain].Saved.Slice((draw * seriesInAll) + cell.FirstSeries, cell.Used.Length));
        }

        return length == 0 ? null : new([".chain", ".iteration", ".draw", .. cell.Observables.Series], [.. values]);
    }

    private ChainSet Gather(Func<int, ReadOnlySpan<double>> ofChain)
    {
        var set = new ChainSet(chains.Length, ofChain(0).Length);
        for (int chain = 0; chain < chains.Length; chain++)
        {
            ofChain(chain).CopyTo(set[chain]);
        }

        return set;
    }

    private RunningSeries Of(int chain, int series) => chains[chain].Series[cell.FirstSeries + series];
}
