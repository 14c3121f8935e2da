using McRunner.Formulas.Binding;
using McRunner.Numerics.Functions;

namespace McRunner.Methods.Densities.Model;

/// <summary>
/// The map from the whole line onto an interval: x = a + eᵘ or b − eᵘ with one finite end, and a + (b − a) logistic(u) with two.
/// A bound that depends on earlier variables counts as finite; the Jacobian is then triangular, so the logs still add.
/// </summary>
internal static class Transform
{
    /// <summary>How far out a point on the very end of its interval is placed.</summary>
    private const double Edge = 10;

    /// <summary>The point, and the log of its derivative summed over the elements.</summary>
    public static (Value Point, Value LogJacobian) Forward(Value u, Value lower, Value upper)
    {
        if (IsMixed(lower) || IsMixed(upper))
        {
            var parts = Enumerable.Range(0, u.Length).Select(i => Forward(u[i], Element(lower, i), Element(upper, i))).ToList();
            return (Maths.Concat(parts.Select(part => part.Point)),
                Maths.Sum(Maths.Concat(parts.Select(part => part.LogJacobian))));
        }

        return (lower.Always(double.IsInfinity), upper.Always(double.IsInfinity)) switch
        {
            (true, true) => (u, u.Graph.Constant(0)),
            (false, true) => (lower + Maths.Exp(u), Maths.Sum(u)),
            (true, false) => (upper - Maths.Exp(u), Maths.Sum(u)),
            _ => (lower + ((upper - lower) * Maths.Logistic(u)),
                Maths.Sum(Maths.Log(upper - lower) + u - (2 * Maths.Softplus(u)))),
        };
    }

    public static double Inverse(double x, double lower, double upper)
    {
        double u = (double.IsInfinity(lower), double.IsInfinity(upper)) switch
        {
            (true, true) => x,
            (false, true) => Real.Log(x - lower),
            (true, false) => Real.Log(upper - x),
            _ => Real.Log(x - lower) - Real.Log(upper - x),
        };
        return double.IsInfinity(u) ? Math.CopySign(Edge, u) : u;
    }

    public static bool HasTwoEnds(Value lower, Value upper, int element) => IsFinite(lower, element) && IsFinite(upper, element);

    private static bool IsFinite(Value bound, int element) =>
        bound.Constants is not { } ends || double.IsFinite(ends[element % ends.Length]);

    private static bool IsMixed(Value bound) =>
        bound.Constants is { } ends && ends.Any(double.IsInfinity) && ends.Any(double.IsFinite);

    private static Value Element(Value bound, int index) => bound.IsVector ? bound[index] : bound;
}
