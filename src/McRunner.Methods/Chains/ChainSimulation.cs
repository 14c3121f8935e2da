using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Methods.Chains.Analysis;

namespace McRunner.Methods.Chains;

/// <summary>
/// Runs a model's chains and analyses them. A replicate is one piece of work, since a chain depends on its own past.
/// </summary>
internal sealed class ChainSimulation : Simulation
{
    // Binning a draw, and ranking a recorded one, in nanoseconds.
    private const double DrawCost = 2, RecordCost = 40;

    /// <summary>Call it while planning, once the cells have declared their quantities.</summary>
    public ChainSimulation(ChainModel model)
        : base([.. model.Cells.Select(observables => observables.Cell)]) => Plan = new(model);

    public ChainPlan Plan { get; }

    public override double Cost
    {
        get
        {
            (int chains, long warmup, int thin) = Plan.Model.Schedule;
            double draws = Plan.Stop is null ? Plan.LeastDraws : Math.Sqrt((double)Plan.LeastDraws * Plan.MostDraws);
            return chains * (((warmup + (draws * thin)) * Plan.Model.StepCost)
                + (Plan.SeriesCount * ((draws * DrawCost) + (Math.Min(draws, Plan.Recorded) * RecordCost))));
        }
    }

    public override double Bytes => Plan.Model.Schedule.Chains * (Plan.Model.Bytes + Plan.BytesPerChain);

    public override Account Account => Plan.Model.Account + ChainAccount.Of(Plan);

    public override Work Begin(Replicate replicate, int piece) => new ChainWork(Plan, replicate);

    public override Evidence Blank() => new ChainEvidence(Plan);

    public override IReadOnlyList<CellOutcome> Conclude(Evidence pooled)
    {
        var evidence = (ChainEvidence)pooled;
        return [.. evidence.Cells.Select((cell, index) => new CellVerdict(Plan, cell).Conclude(Plan.Model.Review(index,
            new(evidence.Counts, cell.Chains, cell.Draws * Plan.Model.Schedule.Thin, cell.Picture))))];
    }
}
