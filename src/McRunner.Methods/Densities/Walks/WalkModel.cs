using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Chains;
using McRunner.Methods.Densities.Findings;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Starts;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Walks;

/// <summary>What all chains on a density share: their start, their streams, and the way from a position to the outputs.</summary>
internal abstract class WalkModel : ChainModel
{
    private static readonly Index Touching = ^3, Steps = ^2, Imprecise = ^1;

    private readonly StartFinder starts;
    private readonly PointProgram seriesProgram;
    private readonly PointProgram? roundingProgram;
    private readonly DensityObservables observables;

    protected WalkModel(Space space)
    {
        (Space, starts, observables) = (space, new(space.Density), new(space.Density));
        seriesProgram = new([space.Position], [DensityObservables.Vector(space.Bound)]);
        roundingProgram = space.Bound.Rounding.Constants is null ? new([space.Position], [space.Bound.Rounding]) : null;
        (Cells, Schedule) = ([observables], ChainSampler.Schedule(space.Density.Cell));
    }

    public sealed override IReadOnlyList<Observables> Cells { get; }

    public sealed override ChainSchedule Schedule { get; }

    public override double Bytes => 200.0 * Density.Dimension;

    /// <summary>The walk's own, then the draws that touched a bound, the steps, and the checks that met rounding.</summary>
    public sealed override int Counters => WalkCounters + 3;

    protected virtual int WalkCounters => 0;

    /// <summary>A finding that is known before any chain runs.</summary>
    protected Finding? Foreseen { get; init; }

    protected Space Space { get; }

    protected Density Density => Space.Density;

    public sealed override Chain Start(Replicate replicate, int chain)
    {
        StreamKey key = Density.Cell.Key(replicate);
        var random = new RandomSource(key.For("moves"), chain);
        return new Walker(this, Walk(starts.Find(Space, chain, new(key.For("start"), chain)), random), random);
    }

    public sealed override Remarks Review(int cell, ChainTotals totals)
    {
        Remarks remarks = Review(totals with { Counts = totals.Counts[..WalkCounters] });
        Finding?[] findings =
        [
            Foreseen,
            MassAtBound.Check(totals.Counts[Touching] / totals.Steps, totals.Steps),
            ImpreciseDensity.Check(Math.Min(1, ImpreciseDensity.Stride * totals.Counts[Imprecise] / totals.Steps), totals.Steps),
        ];
        remarks.Findings.AddRange(findings.OfType<Finding>());
        return remarks;
    }

    protected virtual Remarks Review(ChainTotals totals) => new();

    protected abstract IWalk Walk(double[] start, RandomSource random);

    private sealed class Walker(WalkModel model, IWalk walk, RandomSource random) : Chain
    {
        private readonly PointMachine series = model.seriesProgram.NewMachine();
        private readonly PointMachine? rounding = model.roundingProgram?.NewMachine();
        private readonly double[] counts = new double[model.Counters];

        public override void Warm(int steps, Crew crew)
        {
            for (int step = 0; step < steps; step++)
            {
                walk.Warm();
            }
        }

        public override void EndWarmup() => walk.EndWarmup();

        public override void Sample(DrawBlock block, Crew crew)
        {
            for (int step = 0; step < block.Steps; step++)
            {
                walk.Step(counts);
                walk.Position.CopyTo(series.Input(0));
                series.Run();
                ReadOnlySpan<double> values = series.Output(0);
                for (int i = 0; i < values.Length; i++)
                {
                    block[i, step] = double.IsFinite(values[i]) ? values[i]
                        : throw new Failures(model.Space.Bound, [model.Space.Position], [walk.Position.ToArray()]).Output(i);
                }

                foreach ((int index, double bound) in model.observables.Edges)
                {
                    counts[Touching] += MassAtBound.Touches(values[index], bound) ? 1 : 0;
                }

                if (rounding is not null && (long)++counts[Steps] % ImpreciseDensity.Stride == 0)
                {
                    walk.Position.CopyTo(rounding.Input(0));
                    rounding.Run();
                    counts[Imprecise] += rounding.Output(0)[0] > ImpreciseDensity.MostError ? 1 : 0;
                }
            }
        }

        public override void AddCounts(Span<double> totals)
        {
            walk.AddCounts(totals);
            for (int i = 0; i < counts.Length; i++)
            {
                totals[i] += counts[i];
            }
        }

        public override void Persist(Archive archive)
        {
            archive.Each([random, walk]);
            archive.Values<double>(counts);
        }
    }
}
