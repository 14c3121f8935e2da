using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using static McRunner.Formulas.Distributions.Domain;

namespace McRunner.Formulas.Distributions;

/// <summary>How a distribution is written. The defaults are those of its last parameters.</summary>
internal sealed record Family(
    string Name, string Signature, Func<Value[], string, Distribution>? Create, params double[] Defaults)
{
    public string[] Parameters => Signature.Split(", ");

    public int Required => Parameters.Length - Defaults.Length;

    public string Usage => $"{Name}({Signature})";
}

/// <summary>The distributions that a formula may name. The binder itself makes the two that take other distributions.</summary>
internal static class Families
{
    private static readonly Family[] All =
    [
        new("uniform", "min, max", (x, f) => new Uniform(x[0] = Finite(x[0], "min", f), NotBelow(x[1], x[0], "max", "min", f))),
        new("normal", "mean, sd", (x, f) => new Normal(Finite(x[0], "mean", f), AtLeastZero(x[1], "sd", f))),
        new("lognormal", "meanlog, sdlog", (x, f) => new LogNormal(Finite(x[0], "meanlog", f), AtLeastZero(x[1], "sdlog", f))),
        new("exponential", "rate", (x, f) => new Exponential(Rate(x[0], f))),
        new("gamma", "shape, rate", (x, f) => new Gamma(AtLeastZero(x[0], "shape", f), Rate(x[1], f), f)),
        new("beta", "a, b", (x, f) => NewBeta(AtLeastZero(x[0], "a", f), AtLeastZero(x[1], "b", f))),
        new("chi_squared", "df", (x, f) => new Gamma(0.5 * AtLeastZero(x[0], "df", f), x[0].Graph.Constant(0.5), f)),
        new("student_t", "df, location, scale", NewStudent, 0, 1),
        new("cauchy", "location, scale", (x, f) => new Cauchy(Finite(x[0], "location", f), AtLeastZero(x[1], "scale", f))),
        new("laplace", "location, scale", (x, f) => new Laplace(Finite(x[0], "location", f), AtLeastZero(x[1], "scale", f))),
        new("logistic", "location, scale", (x, f) => new Logistic(Finite(x[0], "location", f), AtLeastZero(x[1], "scale", f))),
        new("gumbel", "location, scale", (x, f) => new Gumbel(Finite(x[0], "location", f), AtLeastZero(x[1], "scale", f))),
        new("weibull", "shape, scale", (x, f) => new Weibull(Positive(x[0], "shape", f), AtLeastZero(x[1], "scale", f))),
        new("pareto", "scale, shape", (x, f) => new Pareto(Positive(x[0], "scale", f), Positive(x[1], "shape", f))),
        new("triangular", "min, mode, max", (x, f) => new Triangular(
            x[0] = Finite(x[0], "min", f), x[1] = NotBelow(x[1], x[0], "mode", "min", f),
            NotBelow(x[2], x[1], "max", "mode", f))),
        new("bernoulli", "p", (x, f) => new Bernoulli(Domain.Probability(x[0], "p", f))),
        new("binomial", "size, p", (x, f) =>
            new Binomial(Whole(AtLeastZero(x[0], "size", f), "size", f), Domain.Probability(x[1], "p", f))),
        new("poisson", "mean", (x, f) => new Poisson(MeanCount(x[0], f))),
        new("geometric", "p", (x, f) => new Geometric(
            Check(x[0], Maths.And(Maths.Less(0, x[0]), Maths.LessOrEqual(x[0], 1)), "p", f, "above 0 and at most 1"))),
        new("discrete_uniform", "min, max", (x, f) =>
            new DiscreteUniform(x[0] = Whole(x[0], "min", f), NotBelow(Whole(x[1], "max", f), x[0], "max", "min", f))),
        new("discrete", "values, weights", (x, f) => new Discrete(Finite(x[0], "values", f), Weights(x[1], f)), 1),
        new("truncated", "distribution, min, max", null),
        new("mixture", "weights, distribution, distribution, …", null),
    ];

    public static IEnumerable<string> Names => All.Select(family => family.Name);

    public static Family? Find(string name) => Array.Find(All, family => family.Name == name);

    /// <summary>A remedy for an unknown name, which may be another language's.</summary>
    public static string Hint(string name) => Spelling.Hint(
        name.ToLowerInvariant() switch
        {
            "n" or "norm" or "rnorm" or "gaussian" => "normal",
            "u" or "unif" or "runif" => "uniform",
            "t" or "student" => "student_t",
            "expon" or "rexp" => "exponential",
            "chi2" or "chisq" => "chi_squared",
            "categorical" or "choice" => "discrete",
            _ => name,
        },
        Names);

    private static Beta NewBeta(Value a, Value b) =>
        new(a, Check(b, Maths.Less(0, a + b), "b", "beta", "above 0 where a is 0"));

    private static Distribution NewStudent(Value[] x, string family)
    {
        Value location = Finite(x[1], "location", family), scale = AtLeastZero(x[2], "scale", family);
        return x[0] is { IsVector: false, Constants: [double.PositiveInfinity] }
            ? new Normal(location, scale)
            : new StudentT(Positive(x[0], "df", family), location, scale);
    }
}
