using System.Diagnostics;
using McRunner.Core.Running;
using McRunner.Methods.Integration.Inference;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration;

/// <summary>
/// One replicate, or one piece of it, as a series of rounds: those that tune the design, a pilot for the controls, and then
/// one of size n or as many as the stopping rule needs. Rounds before the estimate have negative numbers.
/// </summary>
internal sealed class PointWork(PointSimulation simulation, Trial trial, int piece) : Work
{
    private static readonly long Spell = Stopwatch.Frequency / 50;

    /// <summary>The segments of this round that are begun but not merged, in order.</summary>
    private readonly List<Segment> active = [];
    private int round = -simulation.EarlyRounds, merged;
    private long done, wanted = simulation.FirstPoints;
    private double expected = simulation.FirstPoints;
    private bool finished;
    private Pass? pass;
    private Sink? roundSink;
    private Sums? sums;

    /// <summary>The trial as the estimate began, kept of the first replicate so that its points can be drawn again.</summary>
    private Trial? specimen;

    public override double Progress
    {
        get
        {
            if (finished || pass is null)
            {
                return finished ? 1 : done / expected;
            }

            double share = (merged + active.Sum(segment => segment.Progress)) / Parts;
            return round < 0 ? 0 : Math.Min(1, (done + (share * wanted)) / expected);
        }
    }

    private Pass Pass => pass ??= simulation.PassOf(round, done, wanted, trial.Tuning);

    private int Parts => simulation.Pieces > 1 || simulation.Sequential ? 1 : Pass.Parts;

    public override bool Advance(Crew crew)
    {
        long deadline = Stopwatch.GetTimestamp() + Spell;
        simulation.Prepare(trial);
        while (!finished)
        {
            if (trial.Classic is { IsReady: false } classic)
            {
                classic.SkipAhead();
            }
            else
            {
                Step(crew, deadline);
            }

            if (!finished && Stopwatch.GetTimestamp() > deadline)
            {
                break;
            }
        }

        return finished;
    }

    public override void Absorb(Work later) => sums!.Add(((PointWork)later).sums!);

    public override void Follow(Work previous) => trial.Classic!.Follow(((PointWork)previous).Trial.Classic!);

    public override ReplicateOutcome Finish()
    {
        Totals totals = sums!.Close();
        var analysis = new Analysis(simulation.Method, totals);
        var evidence = new PointEvidence(simulation, totals, sums)
        {
            Excess = simulation.Method.Cell.Stop is { } rule ? analysis.Excess(rule) : [],
            Specimen = specimen is null ? null : new(specimen, done, analysis.Estimates[..simulation.Charted], sums.Trace),
        };
        return new(simulation.Size(done), analysis.Estimates, evidence);
    }

    public override void Persist(Archive archive)
    {
        (round, merged, done, wanted, expected, finished) = (archive.Pass(round), archive.Pass(merged), archive.Pass(done),
            archive.Pass(wanted), archive.Pass(expected), archive.Pass(finished));
        trial.Persist(archive);
        if (archive.Loading)
        {
            pass = null;
            active.Clear();
        }

        archive.Optional(ref specimen, trial.Copy);
        archive.Optional(ref sums, () => simulation.NewSums(trial, 1));
        archive.Optional(ref roundSink, NewSink);
        archive.Items(active, NextSegment);
    }

    private Trial Trial => trial;

    private Sink NewSink() => simulation.NewSink(round, trial, Pass.Parts);

    private Segment NextSegment() =>
        new(Pass, simulation.Pieces > 1 ? piece : merged + active.Count, Math.Max(simulation.Pieces, Parts), NewSink());

    private void Step(Crew crew, long deadline)
    {
        if (round == 0 && piece == 0 && trial.Ordinal == 0)
        {
            specimen ??= trial.Copy();
        }

        while (merged + active.Count < Parts && active.Count < (crew.Size == 1 ? 1 : 4 * crew.Size))
        {
            active.Add(NextSegment());
        }

        if (active.Count == 1)
        {
            simulation.Advance(active[0], trial, deadline);
        }
        else
        {
            AdvanceTogether(crew, deadline);
        }

        for (; active.Count > 0 && active[0].IsDone; merged++)
        {
            roundSink?.Add(active[0].Sink);
            roundSink ??= active[0].Sink;
            active.RemoveAt(0);
        }

        if (merged == Parts)
        {
            EndRound(roundSink!);
            (round, merged, pass, roundSink) = (round + 1, 0, null, null);
        }
    }

    private void AdvanceTogether(Crew crew, long deadline) => crew.For(active.Count, index =>
    {
        if (index == 0 || Stopwatch.GetTimestamp() <= deadline)
        {
            simulation.Advance(active[index], trial, deadline);
        }
    });

    private void EndRound(Sink sink)
    {
        if (round < 0)
        {
            simulation.Learn(round, trial, sink);
            return;
        }

        sums?.Add(sink);
        sums ??= (Sums)sink;
        done += Pass.Points;
        finished = true;
        if (simulation.Method.Cell.Stop is { } rule)
        {
            var analysis = new Analysis(simulation.Method, sums.Totals());
            double excess = analysis.Excess(rule).Max();
            wanted = simulation.NextPoints(round + 1, done, trial.Tuning);
            expected = Math.Max(done + wanted, Math.Min(done * excess * excess, rule.MostPoints));
            finished = (excess <= 1 && !analysis.AsksForMore()) || wanted == 0;
        }
    }
}
