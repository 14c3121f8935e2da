using McRunner.Core.Findings;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Inference;

/// <summary>The rows of a cell, from the evidence of all its replicates: estimates, diagnostics and findings.</summary>
internal sealed class Verdict
{
    private readonly Method method;
    private readonly PointEvidence evidence;
    private readonly Totals totals;
    private readonly Analysis analysis;

    public Verdict(Method method, PointEvidence evidence)
    {
        (this.method, this.evidence, totals) = (method, evidence, evidence.Totals);
        if (totals.Degrees == 0 && totals.Level.Count > 1 && method.Design.Grouping == Grouping.Independent)
        {
            // Replicates of one point have no error of their own, but together they are an ordinary sample.
            totals = new(totals.Level, new Tally(Columns).SetToResiduals(totals.Level, 1), totals.Level.Count - 1);
        }

        analysis = new(method, totals);
    }

    private Columns Columns => method.Columns;

    public QuantityOutcome[] Outcomes()
    {
        QuantityOutcome[] rows = [.. analysis.Estimates.Select(estimate => new QuantityOutcome(estimate))];
        Finding? control = Enumerable.Range(Columns.Outputs, Columns.Controls)
            .Select(column => ControlMeanMissed.Check(Columns, totals, column)).FirstOrDefault(finding => finding is not null);
        Finding?[] shared = [control, method.Terms.CheckGenerator()];
        Finding?[]? unreached =
            method.Design.Unreached?.Invoke([.. Enumerable.Range(0, Columns.Outputs).Select(output => totals.Level[output])]);
        for (int output = 0; output < evidence.Tails.Length; output++)
        {
            Judge(output, rows[output], [.. shared, unreached?[output]]);
        }

        for (int row = Columns.Outputs; row < rows.Length; row++)
        {
            if (Curved.Check(method.Cell.Quantities, analysis.Estimates, row, analysis.Correlation) is { } curved)
            {
                rows[row].Findings.Add(curved);
            }
        }

        for (int row = 0; row < evidence.Excess.Length; row++)
        {
            if (evidence.Excess[row] > 1)
            {
                rows[row].Findings.Add(StopRule.NotMet(evidence.Excess[row], method.Cell.Stop!.MostPoints));
            }
        }

        if (evidence.Deviations is { } deviations)
        {
            AddDeviations(rows, deviations);
            AddJumps(rows);
        }

        return rows;
    }

    private void Judge(int output, QuantityOutcome row, Finding?[] others)
    {
        Scatter scatter = analysis.ScatterOf(output);
        bool isRounding = scatter.IsExact && method.Design.Evaluations == 1;
        ParetoFit fit = isRounding ? ParetoFit.None : evidence.Tails[output].Fit(totals.Level.Count);
        if (Columns.KnowsSd)
        {
            double sd = row.Diagnostics["sd"] = Sd(output, row.Estimate.Value);
            row.Diagnostics["ess"] = method.Design.Grouping == Grouping.Independent && !Columns.HasRaw
                ? totals.Level.Count
                : Real.Square(sd / row.Estimate.StdError);
        }

        row.Diagnostics["pareto_k"] = fit.K;
        row.Findings.AddRange(scatter.Findings(fit).Concat(others).OfType<Finding>().DistinctBy(finding => finding.Id));
    }

    /// <summary>Under weights w, the raw column holds √w·f, whose mean square is that of f under the target.</summary>
    private double Sd(int output, double mean)
    {
        ref readonly Moments raw = ref totals.Level[Columns.RawOf(output)];
        if (!Columns.IsWeighted)
        {
            return raw.Sd;
        }

        double root = Real.Hypot(raw.Mean, raw.Sd), above = root - Math.Abs(mean);
        return above > 5 * root / Math.Sqrt(raw.Count) ? Math.Sqrt(above) * Math.Sqrt(root + Math.Abs(mean)) : double.NaN;
    }

    private void AddJumps(QuantityOutcome[] rows)
    {
        // A design that each cell learns has steps of its own, whatever the formula.
        bool isLearnt = method.Design.Tuner is not null;
        JumpProbe? probe = isLearnt ? null : method.Terms.NewJumpProbe();
        for (int output = 0; output < Columns.Outputs; output++)
        {
            Jumps jumps = isLearnt ? new(totals.Level[output].Max - totals.Level[output].Min)
                : probe?.Find(output) is { Height: > 0 } found ? found
                : new(analysis.ScatterOf(output).SeenJump);
            rows[output].Jumps = jumps.Times(1 / totals.Level.Count);
        }

        for (int derived = 0; derived < analysis.Jacobian.Length; derived++)
        {
            rows[Columns.Outputs + derived].Jumps = method.Cell.Quantities.Sources(derived)
                .Select(source => rows[source].Jumps.Times(analysis.Jacobian[derived][source]))
                .Aggregate(new Jumps(0, 0), (sum, part) => sum.Plus(part));
        }
    }

    private void AddDeviations(QuantityOutcome[] rows, Deviations deviations)
    {
        double[] coefficients = analysis.Regression?.Coefficients() ?? new double[Columns.Outputs * Columns.Controls];
        for (int output = 0; output < Columns.Outputs; output++)
        {
            double[] own = rows[output].Deviations = new double[QuantityOutcome.Slots];
            Elementwise.AddMultiple(own, 1 / totals.Level.Count, deviations[output], 0);
            for (int control = 0; control < Columns.Controls; control++)
            {
                double factor = -coefficients[(output * Columns.Controls) + control] / totals.Level.Count;
                Elementwise.AddMultiple(own, factor, deviations[Columns.Outputs + control], 0);
            }
        }

        for (int derived = 0; derived < analysis.Jacobian.Length; derived++)
        {
            double[] own = rows[Columns.Outputs + derived].Deviations = new double[QuantityOutcome.Slots];
            foreach (int source in method.Cell.Quantities.Sources(derived))
            {
                Elementwise.AddMultiple(own, analysis.Jacobian[derived][source], rows[source].Deviations, 0);
            }
        }
    }
}
