using McRunner.Numerics.Functions;

namespace McRunner.Numerics.Distributions;

/// <summary>Fast stand-ins for a costly quantile with fixed parameters, as a function of the normal score.</summary>
internal static class QuantileTables
{
    /// <summary>The scores of the generator's uniforms lie within this.</summary>
    private const double Reach = 8.25;
    private const int PiecesPerUnit = 8;
    private const int Terms = 8;
    private const int MostSteps = 1 << 14;

    /// <summary>
    /// Polynomials through Chebyshev nodes, each fitted when first needed and checked against the function, which
    /// itself serves where one misses by more than 10⁻¹² of its size, or of the unit if that is larger.
    /// </summary>
    public static Func<double, double> Smooth(Func<double, double> exact, double unit = 1)
    {
        var pieces = new double[]?[(int)(2 * Reach * PiecesPerUnit) + 1];
        return score =>
        {
            if (!(Math.Abs(score) < Reach))
            {
                return exact(score);
            }

            double position = (score + Reach) * PiecesPerUnit;
            int index = (int)position;
            double[] terms = pieces[index] ??= Fit(x => exact(((index + 0.5 + x) / PiecesPerUnit) - Reach), unit);
            return terms.Length == 0 ? exact(score) : Evaluate(terms, position - index - 0.5);
        };
    }

    /// <summary>The steps of an integer distribution, found through a guide table (Chen and Asau 1974); null if too many.</summary>
    public static Func<double, double>? Steps(Func<double, double> exact, Func<double, LogTails> tails)
    {
        double first = exact(-Reach), count = exact(Reach) - first + 1;
        if (!(count <= MostSteps))
        {
            return null;
        }

        double[] steps = [.. Enumerable.Range(0, (int)count).Select(k => tails(first + k).Score + Counts.ScoreFuzz)];
        steps[^1] = double.PositiveInfinity;
        double density = Math.Max(2048, 2 * count) / (2 * Reach);
        int[] guide = new int[(int)(2 * Reach * density) + 2];
        for (int slot = 0, k = 0; slot < guide.Length; guide[slot++] = k)
        {
            while (steps[k] < ((slot - 0.01) / density) - Reach)
            {
                k++;
            }
        }

        return score =>
        {
            if (!(Math.Abs(score) < Reach))
            {
                return exact(score);
            }

            int k = guide[(int)((score + Reach) * density)];
            while (steps[k] < score)
            {
                k++;
            }

            return first + k;
        };
    }

    private static double Evaluate(double[] c, double x)
    {
        double square = x * x;
        double low = c[0] + (c[1] * x) + ((c[2] + (c[3] * x)) * square);
        double high = c[4] + (c[5] * x) + ((c[6] + (c[7] * x)) * square);
        return low + (high * (square * square));
    }

    /// <summary>Newton's divided differences on [−½, ½], expanded into powers (Björck and Pereyra 1970).</summary>
    private static double[] Fit(Func<double, double> f, double unit)
    {
        double[] nodes = [.. Enumerable.Range(0, Terms).Select(k => 0.5 * Real.Cos(Math.PI * (k + 0.5) / Terms))];
        double[] terms = [.. nodes.Select(f)];
        for (int order = 1; order < Terms; order++)
        {
            for (int k = Terms - 1; k >= order; k--)
            {
                terms[k] = (terms[k] - terms[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }

        for (int order = Terms - 2; order >= 0; order--)
        {
            for (int k = order; k < Terms - 1; k++)
            {
                terms[k] -= nodes[order] * terms[k + 1];
            }
        }

        bool Fits(double x) => Math.Abs(Evaluate(terms, x) - f(x)) <= 1e-12 * Math.Max(unit, Math.Abs(terms[0]) + Math.Abs(terms[1]));
        return Fits(-0.5) && Fits(0) && Fits(0.5) ? terms : [];
    }
}
