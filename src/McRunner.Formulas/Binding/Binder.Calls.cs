using McRunner.Formulas.Distributions;
using McRunner.Formulas.Syntax;

namespace McRunner.Formulas.Binding;

internal sealed partial class Binder
{
    /// <summary>Each level of truncation or mixing multiplies the work of building the ones inside it.</summary>
    private const int DeepestDistribution = 4;

    private IEnumerable<string> FunctionNames => [.. Functions.Names, .. graph.Functions.Keys, .. Families.Names];

    public Distribution? BindDistribution(Expression expression, int depth = 1)
    {
        if (expression is not Call call || Families.Find(call.Function) is not { } family)
        {
            Reject(expression.Offset, expression switch
            {
                Call other when !FunctionNames.Contains(other.Function) =>
                    $"Unknown distribution '{other.Function}'. {Families.Hint(other.Function)}",
                Name name when Families.Find(name.Text) is { } bare => $"This distribution needs its arguments: {bare.Usage}.",
                _ => "A distribution is needed here, such as normal(0, 1). A formula of random variables belongs under 'let'.",
            });
            return null;
        }

        if (depth > DeepestDistribution)
        {
            Reject(call.Offset, $"Distributions are nested too deeply: the limit is {DeepestDistribution} levels. Merge some.");
            return null;
        }

        Distribution? distribution = call.Function switch
        {
            "truncated" => BindTruncated(call, family, depth),
            "mixture" => BindMixture(call, family, depth),
            _ => BindFamily(call, family),
        };
        return distribution is { IsValid: true } ? distribution : null;
    }

    private Distribution? BindFamily(Call call, Family family)
    {
        bool byScale = family.Parameters.Contains("rate") && call.Arguments.Any(argument => argument.Name == "scale");
        string[] parameters = [.. family.Parameters.Select(name => byScale && name == "rate" ? "scale" : name)];
        if (Match(call, parameters, family.Required, family.Usage) is not { } matched)
        {
            return null;
        }

        Value[] values = [.. matched.Select((argument, i) =>
            argument is null ? graph.Constant(family.Defaults[i - family.Required]) : Bind(argument))];
        At(call);
        if (byScale)
        {
            values[^1] = 1 / Maths.Abs(Domain.AtLeastZero(values[^1], "scale", family.Name));
        }

        return values.Contains(graph.Invalid) ? null : family.Create!(values, family.Name);
    }

    private Truncated? BindTruncated(Call call, Family family, int depth)
    {
        if (Match(call, family.Parameters, 1, family.Usage) is not [{ } inner, var min, var max])
        {
            return null;
        }

        Distribution? whole = BindDistribution(inner, depth + 1);
        Value lower = min is null ? graph.Constant(double.NegativeInfinity) : Bind(min);
        Value upper = max is null ? graph.Constant(double.PositiveInfinity) : Bind(max);
        At(call);
        return whole is not null && graph.Widest([whole.Shape, lower, upper]).IsValid ? new(whole, lower, upper) : null;
    }

    private Mixture? BindMixture(Call call, Family family, int depth)
    {
        if (call.Arguments.Count < 2 || call.Arguments.Where((argument, i) => argument.Name is not (null or "weights")
            || (argument.Name is not null && i > 0)).Any())
        {
            Reject(call.Offset, $"A mixture takes its weights and then its distributions: {family.Usage}.");
            return null;
        }

        Value weights = Bind(call.Arguments[0].Value);
        Distribution?[] parts = [.. call.Arguments.Skip(1).Select(argument => BindDistribution(argument.Value, depth + 1))];
        At(call);
        if (weights.IsValid && weights.Length != parts.Length)
        {
            weights = graph.Fail($"This mixture has {parts.Length} distributions, but its weights have length {weights.Length}. "
                + "Give one weight for each, as in [0.9, 0.1].");
        }

        return weights.IsValid && !parts.Contains(null) && graph.Widest([.. parts.Select(part => part!.Shape)]).IsValid
            ? new(weights, parts!)
            : null;
    }

    /// <summary>The argument of each parameter, by name or else in order; null after a problem.</summary>
    private Expression?[]? Match(Call call, string[] parameters, int required, string usage)
    {
        var matched = new Expression?[parameters.Length];
        foreach (Argument argument in call.Arguments.OrderBy(argument => argument.Name is null))
        {
            int index = argument.Name is null ? Array.IndexOf(matched, null) : Array.IndexOf(parameters, argument.Name);
            if (index < 0 || matched[index] is not null)
            {
                Reject(argument.Offset, argument.Name is null ? $"There are too many arguments. {CommaHint(call)}Write {usage}."
                    : index < 0 ? $"'{argument.Name}' does not fit here. Write {usage}."
                    : $"'{argument.Name}' is given twice. Remove one.");
                return null;
            }

            matched[index] = argument.Value;
        }

        if (Array.IndexOf(matched, null, 0, required) is >= 0 and int missing)
        {
            Reject(call.Offset, $"The argument '{parameters[missing]}' is missing. Write {usage}.");
            return null;
        }

        return matched;
    }

    /// <summary>One argument too many is often a decimal comma.</summary>
    private static string CommaHint(Call call)
    {
        foreach ((Argument first, Argument second) in call.Arguments.Zip(call.Arguments.Skip(1)))
        {
            if (LastNumber(first.Value) is { } whole && new Formula(SourceText.Of(""), second.Value).Everything().OfType<Number>()
                .FirstOrDefault(number => number.Offset == whole.Offset + whole.Text.Length + 1) is { } fraction)
            {
                return $"A decimal takes a point, as in {whole.Text}.{fraction.Text}. ";
            }
        }

        return "";
    }

    private static Number? LastNumber(Expression expression) =>
        expression as Number ?? (expression.Parts.LastOrDefault() is { } last ? LastNumber(last) : null);

    private Value BindCall(Call call)
    {
        if (Functions.OfDistribution(call.Function) is { } ofDistribution)
        {
            return BindOfDistribution(call, ofDistribution);
        }

        Function? function = Functions.Find(call.Function) ?? (graph.Functions.GetValueOrDefault(call.Function) is { } custom
            ? new(string.Join(", ", "abcdefgh".Take(custom.Arity)), custom.Arity, custom.Arity, x => graph.Call(custom, x))
            : null);
        if (function is null || (call.Function == "gamma" && call.Arguments.Count > 1))
        {
            return RejectCall(call);
        }

        Expression[] arguments = [.. call.Arguments.Select(argument => argument.Value)];
        if (function.Most < int.MaxValue || arguments.Length == 0 || call.Arguments.Any(argument => argument.Name is not null))
        {
            string usage = $"{call.Function}({function.Parameters})";
            if (Match(call, function.Parameters.Split(", "), function.Least, usage) is not { } matched)
            {
                return graph.Invalid;
            }

            arguments = [.. matched.OfType<Expression>()];
        }

        Value[] values = call.Function == "if" ? BindBranches(arguments) : [.. arguments.Select(Bind)];
        At(call);
        return values.Contains(graph.Invalid) ? graph.Invalid : function.Apply(values);
    }

    private Value[] BindBranches(Expression[] arguments)
    {
        Value test = Bind(arguments[0]);
        return
        [
            test,
            test.Always(c => c == 0) ? BindUnused(arguments[1]) : Bind(arguments[1]),
            test.Always(c => Math.Abs(c) > 0) ? BindUnused(arguments[2]) : Bind(arguments[2]),
        ];
    }

    private Value BindOfDistribution(Call call, Func<Distribution, Value, Value> apply)
    {
        string point = call.Function == "quantile" ? "p" : "x";
        if (Match(call, ["distribution", point], 2, $"{call.Function}(normal(0, 1), {point})") is not [{ } first, { } second])
        {
            return graph.Invalid;
        }

        Distribution? distribution = BindDistribution(first);
        Value x = Bind(second);
        At(call);
        return distribution is not null && graph.Widest([distribution.Shape, x]).IsValid ? apply(distribution, x) : graph.Invalid;
    }

    private Value RejectCall(Call call)
    {
        string name = call.Function;
        if (Families.Find(name) is not null)
        {
            return Reject(call.Offset, $"'{name}' is a distribution, not a number. Draw from it under 'variables', "
                + $"or write pdf({name}(…), x)." + (name == "beta" ? " The beta function is exp(lbeta(a, b))." : ""));
        }

        return Reject(call.Offset, scope.Names.Concat(ConstantNames).Contains(name)
            ? $"'{name}' is a value, not a function. To multiply, write {name} * (…); for an element, write {name}[1]."
            : $"Unknown function '{name}'. {Functions.Translation(name) ?? Spelling.Hint(name, FunctionNames)}");
    }
}
