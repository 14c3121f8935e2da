using System.Collections.Concurrent;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Integration.Charts;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Inference;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration;

/// <summary>
/// One cell of any method of independent points. It lays out the rounds that <see cref="PointWork"/> goes through.
/// </summary>
internal sealed class PointSimulation : Simulation
{
    private const int PilotRound = -1;
    private const int MostCharted = 3;
    private const int ReferencePoints = 2048;

    private readonly ConcurrentBag<Evaluator> idle = [];
    private readonly Lazy<double[]> reference;
    private readonly Pass? onlyPass;
    private readonly int blocksPerLook;

    public PointSimulation(Method method)
        : base([method.Cell])
    {
        Method = method;

        // A tuned design has its variance in rare points, so a stopping rule must not judge it on fewer than it was tuned with.
        long least = Math.Max(1, method.Cell.Stop is null ? 0 : TuningPoints);
        FirstPoints = Math.Max(least, (method.Cell.N - TuningPoints) / Design.Evaluations);
        EarlyRounds = (Design.Tuner?.Rounds ?? 0) + (HasPilot ? 1 : 0);
        onlyPass = EarlyRounds == 0 && method.Cell.Stop is null ? Design.Pass(0, 0, FirstPoints, Untuned) : null;
        Pieces = Sequential ? 1 : onlyPass?.Parts ?? 1;
        blocksPerLook = (int)Math.Clamp(20 / method.Terms.Cost, 1, 16);
        reference = new(Reconnoitre);
    }

    public Method Method { get; }

    /// <summary>The points of the first round of the estimate.</summary>
    public long FirstPoints { get; }

    public int EarlyRounds { get; }

    /// <summary>How many outputs get charts.</summary>
    public int Charted => Method.Cell.Illustrated ? Math.Min(MostCharted, Method.Columns.Outputs) : 0;

    public override int Pieces { get; }

    public override bool Sequential => Method.Cell.Generator is not null;

    public override double Cost => 2000 + (Method.Terms.Cost * (TuningPoints + Method.Estimation.Pilot + LikelyPoints));

    public override double Bytes => Method.Terms.Bytes + (Method.Columns.Outputs * 64.0 * TailSample.SizeFor(AllPoints))
        + (Method.Columns.TallyBytes * (6 + (KeepsGroups ? Design.Groups : 0)));

    public override Account Account =>
        Design.Grouping == Grouping.Grid ? Design.Account : Design.Account + Method.Estimation.Account;

    private Design Design => Method.Design;

    private bool HasPilot => Method.Estimation.Pilot > 0;

    private bool KeepsGroups => Design.Grouping == Grouping.Randomizations || Design.Tuner is not null;

    /// <summary>Under a stopping rule, only a guess.</summary>
    private double LikelyPoints => onlyPass?.Points ?? (FirstPoints * (Method.Cell.Stop is null ? 1.0 : 100));

    private long TuningPoints => Design.Tuner?.Points ?? 0;

    private double[] Untuned => Design.Tuner?.Untuned ?? [];

    private double AllPoints => (double)(Method.Cell.Stop?.MostPoints ?? FirstPoints) * Method.Cell.Experiment.ReplicateCount;

    public override Work Begin(Replicate replicate, int piece) => new PointWork(this, NewTrial(replicate), piece);

    public override Evidence Blank() => new PointEvidence(
        this, new(new(Method.Columns), new(Method.Columns), 0), NewSums(NewTrial(Method.Cell.Experiment.Replicate(0)), 1));

    public override IReadOnlyList<CellOutcome> Conclude(Evidence pooled)
    {
        var evidence = (PointEvidence)pooled;
        IReadOnlyList<Chart> charts = Charted > 0 && evidence.Specimen is { } shown ? new Illustration(this, shown).Charts() : [];
        DrawTable? draws = Method.Cell.SavedDraws > 0 && evidence.Specimen is { } first
            ? Method.Terms.Draws(Blocks(first), first.Trial.Copy(), Method.Cell.SavedDraws)
            : null;
        idle.Clear();
        return [new(new Verdict(Method, evidence).Outcomes(), charts, draws)];
    }

    public Trial NewTrial(Replicate replicate) =>
        new(Method.Cell.Key(replicate), replicate.Ordinal, Untuned, Method.Terms.NewClassicStreams(replicate.Seed));

    /// <summary>The n of a replicate that has this many points in its estimate.</summary>
    public long Size(long points) => TuningPoints + (points * Design.Evaluations);

    /// <summary>The points of the round after these, under a stopping rule; 0 if <c>max_n</c> leaves no room for one.</summary>
    public long NextPoints(int round, long done, double[] tuning)
    {
        long room = Math.Min(Design.MostPoints, (Method.Cell.Stop!.MostPoints - TuningPoints) / Design.Evaluations) - done;
        long wanted = Math.Min(Design.Growth(done), room);
        return wanted > 0 && Design.Pass(round, done, wanted, tuning).Points <= room ? wanted : 0;
    }

    public Pass PassOf(int round, long done, long wanted, double[] tuning) =>
        round >= 0 ? onlyPass ?? Design.Pass(round, done, wanted, tuning)
        : IsPilot(round) ? Design.Pass(round, 0, Math.Max(2, Method.Estimation.Pilot / Design.Evaluations), tuning)
        : Design.Tuner!.Pass(round);

    public Sink NewSink(int round, Trial trial, int parts) =>
        round >= 0 ? NewSums(trial, parts) : IsPilot(round) ? new Sums(Method.Columns, Design) : Design.Tuner!.NewSink();

    public Sums NewSums(Trial trial, int parts)
    {
        // A tail may lie in one stratum, and so in one part of a pass.
        double shares = (double)Method.Cell.Experiment.ReplicateCount * (Design.IsStratified ? 1 : parts);
        var tails = new TailSample[Design.Grouping == Grouping.Grid ? 0 : Method.Columns.Outputs];
        for (int k = 0; k < tails.Length; k++)
        {
            tails[k] = new(TailSample.SizeFor(AllPoints), shares);
        }

        return new(Method.Columns, Design)
        {
            Tails = tails,
            Subtracted = trial.Coefficients,
            Deviations = Method.Cell.Paired ? new(Method.Columns, trial.Ordinal) : null,
            Trace = trial.Ordinal == 0 && Charted > 0 && Design.Grouping == Grouping.Independent ? new(Charted) : null,
        };
    }

    /// <summary>Takes what a round before the estimate has shown.</summary>
    public void Learn(int round, Trial trial, Sink sink)
    {
        if (IsPilot(round))
        {
            trial.Coefficients = new Regression(Method.Columns, ((Sums)sink).Totals()).Coefficients();
        }
        else
        {
            trial.Tuning = Design.Tuner!.Tune(trial.Tuning, sink);
        }
    }

    /// <summary>Does what is done once for the cell, if no other replicate has.</summary>
    public void Prepare(Trial trial)
    {
        if (reference.Value.Length > 0)
        {
            trial.Coefficients = reference.Value;
        }
    }

    public void Advance(Segment segment, Trial trial, long deadline)
    {
        Evaluator evaluator = idle.TryTake(out Evaluator? spare) ? spare : Method.Terms.NewEvaluator();
        segment.Advance(evaluator, trial, deadline, blocksPerLook);
        idle.Add(evaluator);
    }

    /// <summary>Runs a small pass at once, apart from any replicate's work.</summary>
    public T Rehearse<T>(long points, Trial trial, T sink, int round = 0) where T : Sink
    {
        Advance(new(Design.Pass(round, 0, points, trial.Tuning), 0, 1, sink), trial, long.MaxValue);
        return sink;
    }

    private bool IsPilot(int round) => HasPilot && round == PilotRound;

    /// <summary>
    /// Runs the design's probe, and finds rough coefficients for controls that have no pilot. Taking those off first leaves the
    /// final regression's result as it is, but spares it cancellation and lets the findings judge what remains of the terms.
    /// </summary>
    private double[] Reconnoitre()
    {
        Design.Probe?.Invoke();
        if (Method.Columns.Controls == 0 || HasPilot || Design.Grouping == Grouping.Randomizations)
        {
            return [];
        }

        var trial = new Trial(Method.Cell.Key(default).For("rough coefficients"), 0, Untuned);
        Sums sums = Rehearse(ReferencePoints, trial, new Sums(Method.Columns, Design), PilotRound);
        return new Regression(Method.Columns, sums.Totals()).Coefficients();
    }

    private IEnumerable<Block> Blocks(Specimen first)
    {
        long done = 0;
        for (int round = 0; done < first.Points; round++)
        {
            double[] tuning = first.Trial.Tuning;
            Pass pass = PassOf(round, done, round == 0 ? FirstPoints : NextPoints(round, done, tuning), tuning);
            done += pass.Points;
            foreach (Block block in pass.InOrder())
            {
                yield return block;
            }
        }
    }
}
