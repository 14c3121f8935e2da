using McRunner.Core.Findings;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Densities.Findings;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The rows of a cell of independent draws, with their diagnostics and findings.</summary>
internal sealed class DrawVerdict(DrawSimulation simulation, DrawEvidence evidence)
{
    private readonly DrawEstimates estimates = new(simulation, evidence);
    private readonly ParetoFit weightFit = evidence.WeightTail?.FitUpper(evidence.Weights.Count) ?? ParetoFit.None;

    public double LogNormalizer => estimates.Rows[estimates.NormalizerRow].Value;

    public IReadOnlyList<QuantityOutcome> Outcomes() => [.. estimates.Rows.Select(Outcome)];

    private QuantityOutcome Outcome(Estimate estimate, int row)
    {
        var outcome = new QuantityOutcome(estimate) { Deviations = simulation.Cell.Paired ? estimates.Deviations(row) : null };
        (ParetoFit fit, Finding? scarce) = row < evidence.Outputs.Length ? JudgeMean(row, outcome) : (weightFit, JudgeOther(row));
        outcome.Diagnostics["ess"] = row == estimates.NormalizerRow ? estimates.EffectiveCandidates : estimates.EffectiveSize;
        outcome.Jumps = Jumps.OfDecisions(estimate.StdError, outcome.Diagnostics["ess"]);
        if (simulation.IsWeighted || !double.IsNaN(fit.K))
        {
            outcome.Diagnostics["pareto_k"] = fit.K;
        }

        if (simulation.Envelope is { } envelope)
        {
            outcome.Diagnostics["acceptance_rate"] = evidence.Weights.Count / evidence.Tried;
            outcome.Diagnostics["bound"] = Math.Abs(envelope.LogBound) < 700
                ? simulation.GivenBound ?? Real.Exp(envelope.LogBound)
                : double.NaN;
            outcome.Diagnostics["log_bound"] = envelope.LogBound;
        }

        // A derived quantity also gets the findings of its sources from the runner.
        Finding?[] findings = row > estimates.NormalizerRow
            ? [Curved.Check(simulation.Cell.Quantities, estimates.Rows, row, estimates.Correlation)] :
        [
            HeavyTail.Check(fit, simulation.IsWeighted) ?? simulation.Unreached,
            (simulation.IsWeighted ? FewWeights.Check(estimates.EffectiveCandidates, evidence.Tried) : null) ?? scarce,
            MassAtBound.Check(evidence.ShareAtBounds, estimates.EffectiveSize),
        ];
        outcome.Findings.AddRange(findings.OfType<Finding>());
        if (evidence.Unmet.Length > 0 && evidence.Unmet[row] > 1)
        {
            outcome.Findings.Add(StopRule.NotMet(evidence.Unmet[row], simulation.Cell.Stop!.MostPoints));
        }

        return outcome;
    }

    private (ParetoFit Fit, Finding? Scarce) JudgeMean(int output, QuantityOutcome outcome)
    {
        OutputSums sums = evidence.Outputs[output];
        outcome.Diagnostics["sd"] = estimates.Sd(output);
        if (simulation.Observables.IsConstant(output))
        {
            return (ParetoFit.None, null);
        }

        return (ParetoFit.Heavier(sums.Tail?.Fit(sums.Terms.Count) ?? ParetoFit.None, weightFit), estimates.Scarcity(output));
    }

    private Finding? JudgeOther(int row) =>
        row < estimates.NormalizerRow ? ThinTail.Check(estimates.Beyond[row - evidence.Outputs.Length])
        : row == estimates.NormalizerRow && simulation.IsWeighted
            ? SmallSample.Check(evidence.Weights.Count, evidence.Weights.Skewness)
        : null;
}
