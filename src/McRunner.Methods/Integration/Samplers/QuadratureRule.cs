using McRunner.Core.Results;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Integration.Samplers;

/// <summary>Nodes on the unit interval, with weights whose mean is 1.</summary>
internal sealed class QuadratureRule(Phrase title, long nodes, bool usesEnds, Func<long, (double, double)> at)
{
    /// <summary>More Gauss nodes than this are split among equal panels.</summary>
    private const int HighestOrder = 256;

    public Phrase Title => title;

    public long Nodes => nodes;

    public bool UsesEnds => usesEnds;

    public (double At, double Weight) this[long node] => at(node);

    /// <summary>The rule with the number of nodes that is nearest to the one wanted.</summary>
    public static QuadratureRule Near(string name, double wanted)
    {
        long count = (long)Math.Max(1, Math.Round(wanted));
        return name switch
        {
            "trapezoid" => Closed(new("the trapezoid rule", "la regla del trapecio"), Math.Max(1, count - 1), 0.5, 1, 1),
            "simpson" => Closed(
                new("Simpson's rule", "la regla de Simpson"), 2 * (long)Math.Max(1, Math.Floor(wanted / 2)),
                    1.0 / 3, 4.0 / 3, 2.0 / 3),
            "gauss_legendre" => Gauss(count),
            _ => new(new("the midpoint rule", "la regla del punto medio"), count, false, node => ((node + 0.5) / count, 1)),
        };
    }

    private static QuadratureRule Closed(Phrase title, long steps, double end, double odd, double even) =>
        new(title, steps + 1, true, node =>
            ((double)node / steps, (node == 0 || node == steps ? end : node % 2 == 1 ? odd : even) * (steps + 1) / steps));

    private static QuadratureRule Gauss(long count)
    {
        long panels = (count + HighestOrder - 1) / HighestOrder;
        int order = (int)Math.Round((double)count / panels);
        var table = new Lazy<(double At, double Weight)[]>(
            () => [.. Enumerable.Range(0, order).Select(root => GaussNode(root, order))]);
        return new(new("the Gauss–Legendre rule", "la regla de Gauss–Legendre"), panels * order, false, node =>
        {
            (long panel, long own) = Math.DivRem(node, order);
            return ((panel + table.Value[own].At) / panels, table.Value[own].Weight);
        });
    }

    /// <summary>
    /// Newton's method on Legendre's polynomial. MathNet's rule starts from the platform's cosine, so its bits may vary.
    /// </summary>
    private static (double, double) GaussNode(int root, int order)
    {
        double x = -Real.Cos(Math.PI * (root + 0.75) / (order + 0.5)), slope = 1;
        for (int step = 0; step < 8; step++)
        {
            (double value, double before) = (x, 1);
            for (int degree = 2; degree <= order; degree++)
            {
                (value, before) = (((((2 * degree) - 1) * x * value) - ((degree - 1) * before)) / degree, value);
            }

            slope = order * (before - (x * value)) / ((1 - x) * (1 + x));
            x -= value / slope;
        }

        return ((1 + x) / 2, order / ((1 - x) * (1 + x) * slope * slope));
    }
}
