using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;

namespace McRunner.Methods.Densities.Starts;

/// <summary>
/// How far a point is from meeting a condition: 0 where it holds. It gives a search a slope towards a small region.
/// </summary>
internal sealed class Violation(Formula condition, Scope scope)
{
    public Value Distance => Of(condition.Root);

    private static Value Gap(Value left, string relation, Value right) => Maths.Sum(relation switch
    {
        "<" or "<=" => Maths.Max(left - right, 0),
        ">" or ">=" => Maths.Max(right - left, 0),
        "==" => Maths.Abs(left - right),
        _ => Maths.Equal(left, right),
    });

    private Value Of(Expression part) => part switch
    {
        Binary { Operator: "and" } both => Of(both.Left) + Of(both.Right),
        Binary { Operator: "or" } either => Maths.Min(Of(either.Left), Of(either.Right)),
        Formulas.Syntax.Comparison chain =>
            chain.Operators.Select((relation, i) => Gap(Bind(chain.Operands[i]), relation, Bind(chain.Operands[i + 1])))
            .Aggregate((first, second) => first + second),
        _ => Maths.Sum(Maths.Not(Bind(part))),
    };

    private Value Bind(Expression part) => scope.Bind(new(condition.Source, part));
}
