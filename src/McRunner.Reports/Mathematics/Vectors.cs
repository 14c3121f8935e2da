using McRunner.Formulas.Syntax;

namespace McRunner.Reports.Mathematics;

/// <summary>Tells vectors from numbers, so that sum(x^2) can be written with its index.</summary>
/// <param name="isVector">Whether a name stands for a vector.</param>
internal sealed class Vectors(Func<string, bool> isVector)
{
    public static readonly Vectors None = new(_ => false);

    /// <summary>Whether the function takes a vector as a whole, and not element by element.</summary>
    public static bool TakesWhole(Call call) =>
        call.Function is "sum" or "prod" or "mean" or "var" or "sd" or "median" or "length"
            or "dot" or "logsumexp" or "discrete" or "mixture" || call is { Function: "min" or "max", Arguments.Count: 1 };

    public bool Has(string name) => isVector(name);

    public bool IsVector(Expression expression) => Sources(expression).Any();

    /// <summary>Whether it is a vector whose element i is the same formula of the named vectors' elements i.</summary>
    public bool IsElementwise(Expression expression) => IsVector(expression) && Sources(expression).All(source => source is Name);

    /// <summary>The parts that make it a vector.</summary>
    private IEnumerable<Expression> Sources(Expression expression) => expression switch
    {
        Name name => isVector(name.Text) ? [name] : [],
        ListOf or Ranged or Call { Function: "seq" or "cumsum" or "cummin" or "cummax" } => [expression],
        Indexed element => Sources(element.Position),
        Call call when TakesWhole(call) => [],
        _ => expression.Parts.SelectMany(Sources),
    };
}
