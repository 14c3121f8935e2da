using McRunner.Core.Results;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Chains.Charts;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The first draws of the first replicate, as a table and as charts.</summary>
internal sealed class DrawRecord(DrawSimulation simulation, List<double> record)
{
    private const int MostHistograms = 3, CurvePoints = 300;
    private readonly int rows = simulation.Candidates.Rows;

    private int Count => record.Count / (rows + 1);

    /// <summary>The columns are those that R's posterior reads, which names the log weights of weighted draws.</summary>
    public DrawTable? Table()
    {
        bool weighted = simulation.IsWeighted && simulation.Resampled is null;
        List<double> values = [];
        for (int draw = 0; draw < Math.Min(Count, simulation.Cell.SavedDraws); draw++)
        {
            values.AddRange([1, draw + 1, draw + 1, .. record.Slice(draw * (rows + 1), rows)]);
            values.AddRange(weighted ? [Real.Log(At(draw, rows)) + simulation.Shift] : []);
        }

        string[] columns = [".chain", ".iteration", ".draw", .. simulation.Observables.Series];
        return simulation.Cell.SavedDraws == 0 ? null : new(weighted ? [.. columns, ".log_weight"] : columns, [.. values]);
    }

    public IReadOnlyList<Chart> Charts(double logNormalizer)
    {
        List<Chart> charts = [];
        int curved = Enumerable.Range(0, rows).FirstOrDefault(simulation.Observables.HasCurve, -1);
        foreach (int series in Enumerable.Range(0, Count > 1 ? rows : 0)
            .Where(series => simulation.Observables.HasCurve(series) ? series == curved : series < MostHistograms))
        {
            if (Histogram.Of(simulation.Observables, series, new(Unweighted(series))) is { } histogram)
            {
                charts.Add(histogram);
                if (series == curved && simulation.ProposalCurve is { } curve)
                {
                    charts.Add(EnvelopeChart(histogram, curve.NewMachine(), logNormalizer));
                }
            }
        }

        return charts;
    }

    private double At(int draw, int series) => record[(draw * (rows + 1)) + series];

    /// <summary>As many values as there are draws, at evenly spaced shares of the weight in the order of the values.</summary>
    private double[] Unweighted(int series)
    {
        double[] values = [.. Enumerable.Range(0, Count).Select(draw => At(draw, series))], even = new double[Count];
        double[] weights = [.. Enumerable.Range(0, Count).Select(draw => At(draw, rows))];
        Array.Sort(values, weights);
        double step = weights.Aggregate((sum, weight) => sum + weight) / Count, passed = weights[0];
        for (int i = 0, draw = 0; i < even.Length; i++)
        {
            while (passed < (i + 0.5) * step && draw < values.Length - 1)
            {
                passed += weights[++draw];
            }

            even[i] = values[draw];
        }

        return even;
    }

    private Chart EnvelopeChart(Chart histogram, PointMachine proposal, double logNormalizer)
    {
        double[] edges = histogram.Series[0].X;
        double margin = (edges[^1] - edges[0]) / 2;
        double[] points = simulation.Observables.Target!.Grid(edges[0] - margin, edges[^1] + margin, CurvePoints);
        double Envelope(double x)
        {
            proposal.Input(0)[0] = x;
            proposal.Run();
            return Real.Exp(simulation.Shift + proposal.Output(0)[0] - logNormalizer);
        }

        Phrase caption = new(
            "The density under its envelope, the bound times the proposal's density, both divided by the estimated normalising "
                + "constant. The acceptance rate is the ratio of their areas.",
            "La densidad bajo su envolvente, la cota por la densidad de la propuesta, ambas divididas por la constante de "
                + "normalización estimada. La tasa de aceptación es el cociente de sus áreas.");
        double[] target = [.. simulation.Observables.Target.Logs(points).Select(value => Real.Exp(value - logNormalizer))];
        bool whole = simulation.Candidates.Proposal.Density.IsInteger(0);
        return new("envelope", caption, histogram.X, histogram.Y,
        [
            new(whole ? Mark.Points : Mark.Line, new("target", "objetivo"), points, target),
            new(Mark.Reference, new("envelope", "envolvente"), points, [.. points.Select(Envelope)]),
        ])
        { Quantity = histogram.Quantity };
    }
}
