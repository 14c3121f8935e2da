using McRunner.Formulas.Binding;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Densities.Model;

/// <summary>The normalised density of a target with one variable, for drawing over a histogram.</summary>
internal sealed class TargetCurve
{
    private const int Nodes = 8000;
    private readonly Space natural, unconstrained;
    private readonly double lower, upper;

    private TargetCurve(Density density, Room room) => (natural, unconstrained, lower, upper) =
        (Space.Natural(density), Space.Unconstrained(density), room.Lower.Constants![0], room.Upper.Constants![0]);

    /// <summary>Null unless the cell is illustrated and has one variable.</summary>
    public static TargetCurve? Of(Density density) =>
        density.Cell.Illustrated && density.Dimension == 1 ? new(density, density.Plain.Rooms[0]) : null;

    /// <summary>Whether a value of <see cref="Density.Plain"/> is the variable itself.</summary>
    public bool Shows(Value value) => value == natural.Density.Plain.Values[0];

    /// <summary>Evenly spaced values that the variable can take between two limits, at most this many.</summary>
    public double[] Grid(double from, double to, int most)
    {
        (from, to) = (Math.Max(from, lower), Math.Min(to, upper));
        bool whole = natural.Density.IsInteger(0);
        double step = whole ? Math.Ceiling((to - from + 1) / most) : (to - from) / most;
        double first = whole ? Math.Ceiling(from) : from + (step / 2);
        return [.. Enumerable.Range(0, most).Select(i => first + (i * step)).Where(x => x <= to)];
    }

    /// <summary>The log density as written.</summary>
    public double[] Logs(double[] points)
    {
        var evaluator = new Evaluator(natural);
        return [.. points.Select(x => evaluator.At([x]))];
    }

    /// <summary>The density at rising points that span most of its mass.</summary>
    public double[] At(double[] points)
    {
        double logTotal = natural.Density.IsInteger(0) ? LogSum(points[0], points[^1]) : LogIntegral(points[0], points[^1]);
        return [.. Logs(points).Select(value => Real.Exp(value - logTotal))];
    }

    private double LogSum(double first, double last)
    {
        double from = Math.Max(lower, Math.Floor(first - (4 * (last - first)) - 100));
        double to = Math.Min(upper, last + (4 * (last - first)) + 100), stride = Math.Max(1, Math.Ceiling((to - from) / Nodes));
        return Logs([.. Enumerable.Range(0, Nodes + 1).Select(i => from + (i * stride))])
            .Aggregate(Real.LogAddExp) + Real.Log(stride);
    }

    /// <summary>The midpoint rule in t, where the unconstrained coordinate is its middle plus a multiple of sinh t.</summary>
    private double LogIntegral(double first, double last)
    {
        const double Reach = 12, Step = 2 * Reach / Nodes;
        double from = Transform.Inverse(Math.Clamp(first, lower, upper), lower, upper);
        double to = Transform.Inverse(Math.Clamp(last, lower, upper), lower, upper), half = Math.Abs(to - from) / 2;
        var evaluator = new Evaluator(unconstrained);
        double total = double.NegativeInfinity;
        for (int i = 0; i < Nodes; i++)
        {
            double rise = Real.Exp(((i + 0.5) * Step) - Reach), u = ((from + to) / 2) + (half * (rise - (1 / rise)) / 2);
            total = Real.LogAddExp(total, evaluator.At([u]) + Real.Log(Step * half * (rise + (1 / rise)) / 2));
        }

        return total;
    }
}
