using System.Diagnostics;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains.Analysis;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains;

/// <summary>One replicate: its chains, which keep step with each other, and its stopping rule.</summary>
internal sealed class ChainWork(ChainPlan plan, Replicate replicate) : Work
{
    private const double TurnNanoseconds = 15e6;
    private const int MostSteps = 1 << 26;

    // The rule is tried each time that the chains have grown by one part in this many.
    private const int GrowthBetweenChecks = 16;
    private readonly ChainSchedule schedule = plan.Model.Schedule;
    private ObservedChain[] chains = [];
    private long warmed, goal = plan.LeastDraws;
    private Int128 sampled;
    private double forecast = plan.LeastDraws;
    private bool done;

    // Only the pauses depend on this, so it is not saved.
    private double stepNanoseconds = 4 * plan.Model.StepCost * plan.Model.Schedule.Chains;

    public override double Progress => done ? 1 : (warmed + (double)sampled) / (schedule.Warmup + (forecast * schedule.Thin));

    public override bool Advance(Crew crew)
    {
        long start = Stopwatch.GetTimestamp();
        if (chains.Length == 0)
        {
            Start(crew);
        }

        while (!done && Stopwatch.GetElapsedTime(start).TotalNanoseconds < TurnNanoseconds)
        {
            Step(crew);
        }

        return done;
    }

    public override ReplicateOutcome Finish()
    {
        var evidence = new ChainEvidence(plan,
            [.. plan.Cells.Select((cell, index) => Analysis(cell).Complete(replicate, index))]);
        foreach (ObservedChain chain in chains)
        {
            chain.Chain.AddCounts(evidence.Counts);
        }

        Estimate[] estimates = [.. evidence.Cells.SelectMany(cell => new CellEstimates(cell).All())];
        return new(goal, estimates, evidence);
    }

    public override void Persist(Archive archive)
    {
        archive.Value(ref warmed);
        archive.Value(ref goal);
        archive.Value(ref sampled);
        archive.Value(ref forecast);
        archive.Value(ref done);
        if (archive.Pass(chains.Length > 0) && chains.Length == 0)
        {
            Start(Crew.Alone);
        }

        archive.Each(chains);
    }

    private void Start(Crew crew)
    {
        var started = new ObservedChain[schedule.Chains];
        crew.For(started.Length, index => started[index] = new(plan, replicate, index));
        chains = started;
    }

    private void Step(Crew crew)
    {
        long start = Stopwatch.GetTimestamp();
        bool warming = warmed < schedule.Warmup;
        Int128 left = warming ? schedule.Warmup - warmed : ((Int128)goal * schedule.Thin) - sampled;
        int steps = (int)Int128.Min(left, (int)Math.Clamp(TurnNanoseconds / stepNanoseconds, 1, MostSteps));
        if (warming)
        {
            crew.For(chains.Length, index => chains[index].Chain.Warm(steps, crew));
            warmed += steps;
        }
        else
        {
            crew.For(chains.Length, index => chains[index].Sample(steps, crew));
            sampled += steps;
        }

        // A step's cost may jump, as a cluster or a trajectory grows, so batches lengthen by degrees.
        stepNanoseconds = Math.Max(stepNanoseconds / 4, Stopwatch.GetElapsedTime(start).TotalNanoseconds / steps);
        if (!warming && left == steps)
        {
            Decide();
        }
    }

    private void Decide()
    {
        double excess = goal >= plan.MostDraws
            ? 0
            : plan.Cells.Max(cell => new CellEstimates(Analysis(cell).Errors()).Shortfall());
        done = excess <= 1;
        if (!done)
        {
            long next = Math.Min(plan.MostDraws, goal + Math.Max(1, goal / GrowthBetweenChecks));
            (forecast, goal) = (Math.Clamp(goal * excess * excess, next, plan.MostDraws), next);
        }
    }

    private CellAnalysis Analysis(CellPlan cell) => new(plan, new(cell, chains));
}
