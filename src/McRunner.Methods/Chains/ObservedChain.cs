using System.Buffers;
using McRunner.Core.Running;
using McRunner.Numerics.Storage;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Methods.Chains;

/// <summary>A chain with what is kept of its draws.</summary>
internal sealed class ObservedChain(ChainPlan plan, Replicate replicate, int index) : IPersistent
{
    // A block stays within the second-level cache.
    private const int BlockValues = 16384, MostBlockSteps = 1024;
    private readonly long savedValues = replicate.Ordinal == 0 ? (long)plan.SavedPerChain * plan.SeriesCount : 0;
    private int sinceDraw;
    private bool warm;

    public Chain Chain { get; } = plan.Model.Start(replicate, index);

    public RunningSeries[] Series { get; } = plan.NewSeries(charted: replicate.Ordinal == 0);

    /// <summary>The first draws of every series, draw after draw.</summary>
    public List<double> Saved { get; } = [];

    public void Sample(int steps, Crew crew)
    {
        if (!warm)
        {
            Chain.EndWarmup();
            warm = true;
        }

        int most = Math.Clamp(BlockValues / Series.Length, 1, MostBlockSteps);
        double[] buffer = ArrayPool<double>.Shared.Rent(most * Series.Length);
        for (; steps > 0; steps -= most)
        {
            var block = new DrawBlock(buffer, Math.Min(steps, most));
            Chain.Sample(block, crew);
            Keep(block, Thin(block));
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    public void Persist(Archive archive)
    {
        archive.Value(ref sinceDraw);
        archive.Value(ref warm);
        Chain.Persist(archive);
        archive.Each(Series);
        archive.List(Saved);
    }

    /// <summary>Moves the steps that are kept to the front of each series, and says how many they are.</summary>
    private int Thin(DrawBlock block)
    {
        int thin = plan.Model.Schedule.Thin, kept = 0;
        if (thin == 1)
        {
            return block.Steps;
        }

        for (int step = thin - 1 - sinceDraw; step < block.Steps; step += thin, kept++)
        {
            for (int series = 0; series < Series.Length; series++)
            {
                block[series, kept] = block[series, step];
            }
        }

        sinceDraw = (sinceDraw + block.Steps) % thin;
        return kept;
    }

    private void Keep(DrawBlock block, int draws)
    {
        for (int series = 0; series < Series.Length; series++)
        {
            Series[series].Add(block.Series(series)[..draws]);
        }

        for (int draw = 0; draw < draws && Saved.Count < savedValues; draw++)
        {
            for (int series = 0; series < Series.Length; series++)
            {
                Saved.Add(block[series, draw]);
            }
        }
    }
}
