using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Methods.Densities.Model;

/// <summary>
/// The rounding error of a log density that subtracts log-gamma functions. Far out, lgamma(N + k) − lgamma(N) is mere noise, whose
/// peaks can stand higher than the true mode and would trap a chain that strays there.
/// </summary>
internal static class Cancellation
{
    /// <summary>Eight units in the last place: for the argument, the function and the sums that follow.</summary>
    private const double RelativeError = 1.0 / (1L << 49);

    /// <summary>A bound on the error, which is the constant 0 for a formula without such terms.</summary>
    public static Value Error(Value logDensity) => RelativeError * Graph.Reach([logDensity], value => value.Constants is null)
        .Where(value => value.Constants is null && (value.Is<Op.LGamma>() || value.Operation == Special.LogBeta))
        .Aggregate(logDensity.Graph.Constant(0), (total, term) => total + Sum(Size(term)));

    /// <summary>The value itself while the error is below 1, and beyond that about the least that it could truly be.</summary>
    public static Value Cautious(Value logValue, Value error) =>
        error.Constants is null ? logValue - Max(error - 1, 0) : logValue;

    /// <summary>A pole is exact, and is often in a branch that is not taken.</summary>
    private static Value Size(Value term) => If(Less(Abs(term), double.PositiveInfinity), Abs(term), 0);
}
