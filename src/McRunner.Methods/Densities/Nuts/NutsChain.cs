using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Nuts;

internal sealed record NutsOptions(double TargetAcceptance, int MaxDepth, MetricKind Metric, long Warmup);

/// <summary>
/// A NUTS chain. Its warm-up learns the metric in growing windows, and spends the last tenth on the step size alone.
/// </summary>
internal sealed class NutsChain : IWalk
{
    public const int Acceptances = 0, Divergences = 1, Leapfrogs = 2, StepSizes = 3, Counters = 4;

    private readonly NutsOptions options;
    private readonly RandomSource random;
    private readonly Metric metric;
    private readonly MetricLearner learner;
    private readonly Trajectory trajectory;
    private readonly EndJumps jumps;
    private Windows windows;
    private DualAveraging averaging;
    private double size = 1;

    public NutsChain(ISmoothDensity density, double[] start, NutsOptions options, EndJumps jumps, RandomSource random)
    {
        (this.options, this.jumps, this.random) = (options, jumps, random);
        metric = new(start.Length);
        learner = new(start.Length, options.Metric);
        trajectory = new(density, metric, options.MaxDepth);
        windows = new(options.Warmup - (options.Warmup / 10));
        start.CopyTo(trajectory.Position);
        ReadOnlySpan<double> gradient = trajectory.Refresh();
        for (int i = 0; i < start.Length && options.Warmup > 0; i++)
        {
            // Until there are draws, a steep slope is the only sign of a narrow scale.
            metric.Scales[i] = Math.Abs(gradient[i]) is > 1 and < double.PositiveInfinity
                ? 1 / Math.Sqrt(Math.Abs(gradient[i]))
                : 1;
        }

        RestartStepSize();
    }

    public ReadOnlySpan<double> Position => trajectory.Position;

    public void Warm()
    {
        size = averaging.Next(options.TargetAcceptance - trajectory.Move(size, random).Acceptance);
        if (jumps.Warm(trajectory.Position, ref trajectory.LogDensity))
        {
            trajectory.Refresh();
        }

        if (windows.AreOpen)
        {
            learner.Add(trajectory.Position, trajectory.Refresh());
            if (windows.Tick())
            {
                learner.Update(metric, last: !windows.AreOpen);
                RestartStepSize();
            }
        }
    }

    public void EndWarmup() => size = averaging.Settled;

    public void Step(Span<double> counts)
    {
        Transition transition = trajectory.Move(size, random);
        counts[Acceptances] += transition.Acceptance;
        counts[Divergences] += transition.Diverged ? 1 : 0;
        counts[Leapfrogs] += transition.Steps;
        counts[StepSizes] = size;
        if (jumps.Step(trajectory.Position, ref trajectory.LogDensity))
        {
            trajectory.Refresh();
        }
    }

    public void Persist(Archive archive)
    {
        archive.Each([metric, learner, jumps]);
        archive.Value(ref windows);
        archive.Value(ref averaging);
        archive.Value(ref size);
        archive.Values(trajectory.Position);
        trajectory.Refresh();
    }

    /// <summary>Doubles or halves the size until one step is accepted about half the time.</summary>
    private void RestartStepSize()
    {
        const int MostTries = 100;
        trajectory.Refresh();
        bool grow = trajectory.TryStep(size, random) > 0.5;
        for (int tries = 0; tries < MostTries; tries++)
        {
            size *= grow ? 2 : 0.5;
            if (trajectory.TryStep(size, random) > 0.5 != grow)
            {
                break;
            }
        }

        size /= grow ? 2 : 1;
        averaging = new(size);
    }
}
