using McRunner.Methods.Integration.Evaluation;

namespace McRunner.Methods.Integration.Inference;

/// <summary>
/// Least squares of the outputs' errors on the controls', in units of their standard errors. The controls are made
/// uncorrelated one by one (Cholesky), and one that adds nothing is dropped, which a library's factorisation would not do.
/// </summary>
internal sealed class Regression
{
    /// <summary>The least share of a control's variance that the earlier ones must leave unexplained.</summary>
    private const double Collinear = 1e-10;

    private readonly Columns columns;
    private readonly Totals totals;
    private readonly List<int> kept = [];
    private readonly List<double[]> factor = [];
    private readonly double[][] loadings;
    private readonly double[] misses;

    public Regression(Columns columns, Totals totals)
    {
        (this.columns, this.totals) = (columns, totals);
        for (int column = columns.Outputs; column < columns.Outputs + columns.Controls
            && kept.Count < totals.Degrees - 1; column++)
        {
            double[] row = Loadings(column);
            double left = 1 - Dot(row, row);
            if (left > Collinear && Varies(totals, column))
            {
                kept.Add(column);
                factor.Add([.. row, Math.Sqrt(left)]);
            }
        }

        loadings = [.. Enumerable.Range(0, columns.Outputs).Select(Loadings)];
        misses = Whiten(control => (totals.Level[control].Mean - columns.ControlMean(control)) / totals.Error(control));
    }

    public double Degrees => totals.Degrees - kept.Count;

    /// <summary>
    /// What estimating the coefficients adds to the variance: the lost degrees of freedom, and the leverage of the controls'
    /// known means (Lavenberg and Welch 1981).
    /// </summary>
    public double Inflation => (totals.Degrees + Dot(misses, misses)) / Degrees;

    /// <summary>Whether a column's error is more than rounding.</summary>
    public static bool Varies(Totals totals, int column) => totals.Error(column) > 1e-15 * Math.Abs(totals.Level[column].Mean)
        && totals.Level[column].Sd > 1e-13 * Math.Abs(totals.Level[column].Mean);

    /// <summary>What to take off an output's mean.</summary>
    public double Correction(int output) => kept.Count == 0 ? 0 : totals.Error(output) * Dot(loadings[output], misses);

    /// <summary>The part of two outputs' correlation that the controls explain.</summary>
    public double Explained(int a, int b) => Dot(loadings[a], loadings[b]);

    /// <summary>For each output in turn, the coefficient of each control.</summary>
    public double[] Coefficients()
    {
        double[] all = new double[columns.Outputs * columns.Controls];
        for (int output = 0; output < columns.Outputs; output++)
        {
            double[] solved = [.. loadings[output]];
            for (int i = kept.Count - 1; i >= 0; i--)
            {
                solved[i] /= factor[i][i];
                for (int j = 0; j < i; j++)
                {
                    solved[j] -= factor[i][j] * solved[i];
                }

                all[(output * columns.Controls) + kept[i] - columns.Outputs] =
                    solved[i] * (totals.Error(output) / totals.Error(kept[i]));
            }
        }

        return all;
    }

    private static double Dot(double[] a, double[] b) => Numerics.Lanes.Reductions.Dot(a, b);

    private double[] Loadings(int column) => Whiten(control => totals.Noise.Correlation(column, control));

    private double[] Whiten(Func<int, double> ofControl)
    {
        double[] solved = new double[kept.Count];
        for (int i = 0; i < solved.Length; i++)
        {
            solved[i] = (ofControl(kept[i]) - Numerics.Lanes.Reductions.Dot(solved.AsSpan(0, i), factor[i])) / factor[i][i];
        }

        return solved;
    }
}
