using McRunner.Core.Findings;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Inference;

/// <summary>The estimates that totals give, of one replicate or of all: controls first, then the delta method.</summary>
internal sealed class Analysis
{
    /// <summary>The share of a variance that rounding may hide, where correlated errors cancel.</summary>
    private const double Cancellation = 1e-15;

    private readonly Method method;
    private readonly Totals totals;

    public Analysis(Method method, Totals totals)
    {
        (this.method, this.totals) = (method, totals);
        Regression = Columns.Controls > 0 && method.Estimation.Pilot == 0 ? new(Columns, totals) : null;
        Estimates = new Estimate[Quantities.Names.Count];
        for (int output = 0; output < Columns.Outputs; output++)
        {
            Estimates[output] = Primary(output);
        }

        if (Quantities.DerivedCount > 0)
        {
            double[] values = [.. Estimates.Take(Columns.Outputs).Select(estimate => estimate.Value)],
                derived = Quantities.Derive(values);
            Jacobian = Quantities.Jacobian(values);
            for (int i = 0; i < derived.Length; i++)
            {
                Estimates[Columns.Outputs + i] = Derived(derived[i], Jacobian[i], Quantities.Sources(i));
            }
        }
    }

    public Estimate[] Estimates { get; }

    public double[][] Jacobian { get; } = [];

    /// <summary>Null unless the controls' coefficients come from these same points.</summary>
    public Regression? Regression { get; }

    private Columns Columns => method.Columns;

    private Quantities Quantities => method.Cell.Quantities;

    /// <summary>Chebyshev's interval, or Student's where so few terms make that the wider.</summary>
    public static Estimate Chebyshev(Estimate estimate, double confidence)
    {
        double reach = Math.Max(estimate.StdError / Math.Sqrt(1 - confidence), estimate.HalfWidth);
        return estimate with { Lower = estimate.Value - reach, Upper = estimate.Value + reach };
    }

    /// <summary>
    /// For each quantity, its error over the rule's tolerance; infinite while the error itself cannot be trusted.
    /// </summary>
    public double[] Excess(StopRule rule)
    {
        double[] excess = new double[Estimates.Length];
        for (int row = 0; row < excess.Length; row++)
        {
            excess[row] = Estimates[row].StdError == 0 ? 0 : rule.Excess(Estimates[row]);
            if (row < Columns.Outputs && excess[row] <= 1 && !ScatterOf(row).AllowsStopping)
            {
                excess[row] = double.PositiveInfinity;
            }
        }

        return excess;
    }

    public bool AsksForMore() => Enumerable.Range(0, Columns.Outputs).Any(output => ScatterOf(output).AsksForMore);

    /// <summary>Of two outputs' errors, after the controls.</summary>
    public double Correlation(int a, int b)
    {
        if (Regression is null || a == b)
        {
            return totals.Noise.Correlation(a, b);
        }

        double left = Math.Max(1 - Regression.Explained(a, a), Cancellation) * Math.Max(
            1 - Regression.Explained(b, b), Cancellation);
        return Math.Clamp((totals.Noise.Correlation(a, b) - Regression.Explained(a, b)) / Math.Sqrt(left), -1, 1);
    }

    public Scatter ScatterOf(int output) => new(method, totals, output, Floor(output));

    /// <summary>The least error that the formula itself shows the design to have.</summary>
    private double Floor(int output)
    {
        if (method.Terms.AxisProbe is not { IsIdle: false } probe)
        {
            return method.Design.Lumped > 0 ? method.Design.Lumped * (totals.Level[output].Max - totals.Level[output].Min) : 0;
        }

        double[] coefficients = Columns.Controls == 0 ? [] : Regression?.Coefficients() ?? new double[totals.Subtracted.Length];
        Elementwise.AddMultiple(coefficients.AsSpan(0, totals.Subtracted.Length), 1, totals.Subtracted, 0);
        double count = totals.Level.Count, slices = method.Design.IsStratified
            ? method.Design.Groups
            : Math.Round(count / totals.Noise.Count);
        return probe.Floor(output, (long)slices, coefficients.AsSpan(output * Columns.Controls, Columns.Controls)) / Math.Sqrt(
            count * slices);
    }

    private Estimate Primary(int output)
    {
        var scatter = ScatterOf(output);
        ref readonly Moments terms = ref totals.Level[output];
        double value = terms.Mean - (Regression?.Correction(output) ?? 0);
        if (Columns.Facts[output].IsConstant && terms.Count > 1 && method.Design.Grouping != Grouping.Grid)
        {
            return new(value, 0, value, value, Math.Max(1, totals.Degrees));
        }

        if (method.Design.Grouping == Grouping.Grid || totals.Degrees < 1)
        {
            return Estimate.WithoutError(value);
        }

        double error = totals.Error(output);
        if (Regression is not null)
        {
            error *= Math.Sqrt(Math.Max(1 - Regression.Explained(output, output), Cancellation) * Regression.Inflation);
        }

        error = Math.Max(scatter.IsUnseen ? scatter.Resolution : error, Math.Max(scatter.Floor, Real.Epsilon * scatter.Size));
        Estimate estimate = Interval(value, error, Math.Min(Regression?.Degrees ?? totals.Degrees, scatter.MostDegrees));
        return scatter.BinomialValues is var (low, high)
            ? FewHits.ExactInterval(estimate, terms, low, high, method.Cell.Confidence)
            : estimate;
    }

    private Estimate Derived(double value, double[] slopes, int[] sources)
    {
        double largest = 0, degrees = totals.Degrees;
        foreach (int source in sources)
        {
            largest = Math.Max(largest, Math.Abs(Part(source)));
            degrees = Part(source) == 0 ? degrees : Math.Min(degrees, Estimates[source].Degrees);
        }

        double variance = 0, apart = 0;
        foreach (int a in largest > 0 ? sources : [])
        {
            apart += Real.Square(Part(a) / largest);
            foreach (int b in sources)
            {
                variance += Part(a) / largest * (Part(b) / largest) * Correlation(a, b);
            }
        }

        return double.IsFinite(value) ? Interval(value, largest * Math.Sqrt(Math.Max(variance, Cancellation * apart)), degrees)
            : Estimate.WithoutError(value);

        double Part(int source) => slopes[source] == 0 ? 0 : slopes[source] * Estimates[source].StdError;
    }

    private Estimate Interval(double value, double error, double degrees)
    {
        Estimate estimate = Estimate.Of(value, error, degrees, method.Cell.Confidence);
        return method.Estimation.Chebyshev ? Chebyshev(estimate, method.Cell.Confidence) : estimate;
    }
}
