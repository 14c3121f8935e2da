using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Plugins;

namespace McRunner.Methods.Chains;

/// <summary>How many chains a replicate runs, the steps that each discards, and the steps to a kept draw.</summary>
internal sealed record ChainSchedule(int Chains, long Warmup, int Thin);

/// <summary>A sampler whose draws form Markov chains. Its target plans it as a <see cref="ChainSimulation"/>.</summary>
internal abstract class ChainSampler : Sampler
{
    private const int MostChains = 4096, MostThinning = 1_000_000_000;

    public sealed override IReadOnlyList<Option> Options =>
    [
        .. OwnOptions,
        new("chains", OptionKind.Formula, "The independent chains in a replicate, each of which keeps n draws.")
        {
            Default = Entry.Show(DefaultChains),
        },
        new("warmup", OptionKind.Formula, "The steps that each chain takes and discards before its first draw."
            + (DefaultWarmup is null ? " By default, a tenth of the n × thin steps that follow." : ""))
        {
            Default = DefaultWarmup is { } steps ? Entry.Show(steps) : null,
        },
        new("thin", OptionKind.Formula, "The steps to a kept draw. Memory is bounded without it.") { Default = "1" },
    ];

    internal override string DefaultEstimator => "autocorrelation";

    /// <summary>Its options beyond <c>chains</c>, <c>warmup</c> and <c>thin</c>.</summary>
    protected virtual IReadOnlyList<Option> OwnOptions => [];

    protected virtual int DefaultChains => 4;

    /// <summary>Null for a tenth of the steps that follow.</summary>
    protected virtual long? DefaultWarmup => 1000;

    /// <summary>Reads the three shared options of a cell that uses a chain sampler.</summary>
    public static ChainSchedule Schedule(Cell cell)
    {
        Settings settings = cell.Sampler.Settings;
        int thin = (int)settings.WholeNumber("thin", 1, MostThinning);
        long warmup = settings["warmup"] is null
            ? (long)Math.Min((double)cell.N * thin / 10, Limits.Size)
            : settings.WholeNumber("warmup", 0, Limits.Size);
        return new((int)settings.WholeNumber("chains", 1, MostChains), warmup, thin);
    }
}
