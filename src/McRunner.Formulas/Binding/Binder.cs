using McRunner.Formulas.Syntax;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Binding;

/// <summary>Turns the parts of one formula into values. Calls are in the other half of this class.</summary>
internal sealed partial class Binder(Scope scope, SourceText source)
{
    private static readonly string[] ConstantNames = ["pi", "e", "inf"];

    private readonly Graph graph = scope.Graph;

    /// <summary>
    /// Where the problems of values go. Those of a branch that is never taken are dropped; misspellings never are.
    /// </summary>
    private Problems valueProblems = scope.Problems;

    public Value Bind(Expression expression) => expression switch
    {
        Number number => At(number).Constant(number.Value),
        Name name => BindName(name),
        Unary unary => BindUnary(unary),
        Binary binary => BindBinary(binary),
        Comparison chain => BindComparison(chain),
        Call call => BindCall(call),
        ListOf list => BindList(list),
        Indexed indexed => BindIndex(indexed),
        _ => BindRange((Ranged)expression),
    };

    private static Value Compare(string symbol, Value a, Value b) => symbol switch
    {
        "<" => Less(a, b),
        "<=" => LessOrEqual(a, b),
        ">" => Less(b, a),
        ">=" => LessOrEqual(b, a),
        "==" => Equal(a, b),
        _ => Not(Equal(a, b)),
    };

    /// <summary>Makes this part the origin of the next values and problems. Call it once the part's operands are bound.</summary>
    private Graph At(Expression expression)
    {
        graph.Site = new(source, expression.Offset, valueProblems);
        return graph;
    }

    private Value Reject(int offset, string message)
    {
        scope.Problems.Add(source.Locate(offset), message);
        return graph.Invalid;
    }

    private Value BindName(Name name)
    {
        At(name);
        return scope.Find(name.Text) ?? (scope.Explanation(name.Text), name.Text) switch
        {
            (string explanation, _) => Reject(name.Offset, explanation),
            (_, "pi") => graph.Constant(Math.PI),
            (_, "e") => graph.Constant(Math.E),
            (_, "inf" or "Inf") => graph.Constant(double.PositiveInfinity),
            _ => Reject(name.Offset, $"Unknown name '{name.Text}'. {NameHint(name.Text)}"),
        };
    }

    private string NameHint(string name)
    {
        string[] names = [.. scope.Names, .. ConstantNames];
        string? factor = names.FirstOrDefault(first =>
            name.StartsWith(first, StringComparison.Ordinal) && names.Contains(name[first.Length..]));
        return FunctionNames.Contains(name) ? $"A function needs its arguments, as in {name}(x); or define '{name}' first."
            : factor is not null ? $"To multiply, write {factor} * {name[factor.Length..]}."
            : Spelling.Hint(name, names.Select(known => Parser.IsName(known) ? known : $"`{known}`"));
    }

    private Value BindUnary(Unary unary)
    {
        Value operand = Bind(unary.Operand);
        At(unary);
        return unary.Operator == "-" ? -operand : Not(operand);
    }

    private Value BindBinary(Binary binary)
    {
        IReadOnlyList<Binary> spine = binary.Spine();
        Value left = Bind(spine[0].Left);
        foreach (Binary step in spine)
        {
            bool decided = step.Operator is "and" or "or" && left is { IsVector: false, Constants: [double known] }
                && (step.Operator == "and" ? known == 0 : Math.Abs(known) > 0);
            Value right = decided ? BindUnused(step.Right) : Bind(step.Right);
            At(step);
            left = step.Operator switch
            {
                "+" => left + right,
                "-" => left - right,
                "*" => left * right,
                "/" => left / right,
                "^" => Pow(left, right),
                "and" => And(left, right),
                _ => Or(left, right),
            };
        }

        return left;
    }

    /// <summary>
    /// Binds a part that the parameters switch off, such as z[2] in if(d > 1, z[2], 0), for its names and shape.
    /// </summary>
    private Value BindUnused(Expression expression)
    {
        Problems outer = valueProblems;
        int before = scope.Problems.Count;
        valueProblems = new();
        Value value = Bind(expression);
        bool excused = !value.IsValid && valueProblems.Any && scope.Problems.Count == before;
        valueProblems = outer;
        return excused ? graph.Constant(double.NaN) : value;
    }

    private Value BindComparison(Comparison chain)
    {
        Value[] operands = [.. chain.Operands.Select(Bind)];
        At(chain);
        return chain.Operators.Select((symbol, i) => Compare(symbol, operands[i], operands[i + 1])).Aggregate(And);
    }

    private Value BindList(ListOf list)
    {
        Value[] items = [.. list.Items.Select(Bind)];
        At(list);
        return items.Length == 0 ? Reject(list.Offset, "This list is empty. Give it at least one element.") : Concat(items);
    }

    private Value BindIndex(Indexed indexed)
    {
        Value vector = BindVector(indexed.Vector), position = Bind(indexed.Position);
        At(indexed.Position);
        return Lookup(vector, position);
    }

    private Value BindRange(Ranged range)
    {
        Value vector = BindVector(range.Vector), from = Bind(range.From), to = Bind(range.To);
        At(range);
        if (!vector.IsValid || !from.IsValid || !to.IsValid)
        {
            return graph.Invalid;
        }

        if (from.Constants is not [double first] || to.Constants is not [double last])
        {
            return graph.Fail("The ends of a range must be numbers or parameters. "
                + "For a part that varies, multiply by a condition such as seq(1, length(z)) <= k.");
        }

        return double.IsInteger(first) && double.IsInteger(last) && first >= 1 && first <= last && last <= vector.Length
            ? vector.Slice((int)first - 1, (int)(last - first) + 1)
            : graph.Fail($"The range {Graph.Show(first)}:{Graph.Show(last)} does not fit this vector. "
                + $"Use whole numbers from 1 to {vector.Length}, the smaller first.");
    }

    private Value BindVector(Expression expression)
    {
        Value value = Bind(expression);
        return value.IsVector || !value.IsValid ? value : At(expression).Fail(expression is Name name
            ? $"'{name.Text}' is a single number, so it takes no index. Remove the index, or declare it as {name.Text}[3]."
            : "This is a single number, so it takes no index. To group or multiply, use round brackets and '*'.");
    }
}
