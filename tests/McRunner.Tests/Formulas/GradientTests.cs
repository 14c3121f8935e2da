using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Gradients;

namespace McRunner.Tests.Formulas;

public class GradientTests
{
    private static readonly string[] Samples =
    [
        "uniform(-x, 2 + y)", "normal(x, y)", "lognormal(x, y)", "exponential(x)", "gamma(x, y)", "gamma(3, scale=y)",
        "beta(x, y)", "chi_squared(x)", "student_t(3 * x, y, x)", "cauchy(x, y)", "laplace(x, y)", "logistic(x, y)",
        "gumbel(x, y)", "weibull(x, y)", "pareto(x / 9, y)", "triangular(-x, y, 2 + x)", "truncated(normal(x, y), -x, 2)",
        "truncated(student_t(3, 0, y), 0, inf)", "truncated(gamma(x, y), 0, 3)", "mixture([x, 1], normal(0, y), normal(x, 2))",
    ];

    private static readonly string[] CountSamples =
    [
        "bernoulli(x)", "binomial(5, x)", "poisson(x)", "poisson(exp(x))", "geometric(x)",
        "bernoulli(1 / (1 + exp(x)))", "binomial(5, cdf(normal(0, y), x))", "discrete([0, 1, 2], [x, y, 1])",
        "truncated(poisson(x), 1, inf)", "mixture([x, 1 - x], poisson(0), poisson(y))",
    ];

    public static TheoryData<string> OfOneArgument =>
        [.. Functions.Names.Where(name => Functions.Find(name)?.Least == 1).Select(name => $"sum({name}(v * x) * [1, 2, y])")];

    public static TheoryData<string> OfDistributions =>
    [
        .. Samples.SelectMany(name => new[] { "logpdf", "cdf", "ccdf", "quantile" }.Select(use => $"sum({use}({name}, v))")),
        .. CountSamples.SelectMany(name => new[] { "pdf", "cdf" }.Select(use => $"sum({use}({name}, [0, 1, 1]))")),
    ];

    [Theory]
    [MemberData(nameof(OfOneArgument))]
    [MemberData(nameof(OfDistributions))]
    [InlineData("lgamma(-x) + lgamma(20 * y) + gamma(-y)")]
    [InlineData("x^y + sum(v^x + y^v + v^-3 + v^2.5)")]
    [InlineData("sum(x / v - v / y + -v * v) * sum(v)")]
    [InlineData("sum(atan2(v, x) + mod(5 * v, y) + lbeta(v, y) + logsumexp(v, x))")]
    [InlineData("sum(min(v, x) * max(v, x, 0.3))")]
    [InlineData("v[1] * v[3] + sum(v[1:2] * v[2:3]) + sum([x, v, y]^2 * seq(1, 5))")]
    [InlineData("sum(v[[1, 3, 3, 2]] * seq(1, 4)) + v[ceil(x + 1)]^2 + sum(v[2:2] * v)")]
    [InlineData("median([v, x]) + prod([v, x - 0.6])")]
    [InlineData("if(x > 1, sqrt(x - 1), y) + sum(if(v > 0.5, log(v - 0.5) * y, v))")]
    [InlineData("if(x > 1, sum(sqrt(v - x)), y) + sqrt(v - 0.5)[2] + sqrt(max(x - 1, 0))")]
    [InlineData("log(x * exp(-2000 * y) + exp(-2000 * y - x)) + log(prod(v) * exp(x))")]
    [InlineData("log(exp(-900 * x) + (x > 1) * exp(y)) + log(sum(v * exp(-v * x)))")]
    [InlineData("sum(logpdf(poisson(1e5 * x), [60000, 60100])) + logpdf(binomial(1e5, x), 60100) + logpdf(gamma(1e5, 1e5), x)")]
    [InlineData("sum(logpdf(normal(x + y * [1, 2, 3], y), v)) + twice(x * y)")]
    public void A_gradient_matches_finite_differences(string text)
    {
        Workbench bench = new(functions: new Dictionary<string, CustomFunction> { ["twice"] = new("twice", 1, a => 2 * a[0]) });
        AssertMatches(bench, bench.Bind(text), bench.Point(0.6, 1.3, [0.4, 0.8, 0.25]), text);
    }

    [Fact]
    public void An_unused_input_has_a_gradient_of_zeros()
    {
        Workbench bench = new();
        Assert.Equal([0, 0, 0], Gradient.Of(bench.Bind("x^2 + floor(sum(v))"), bench.Inputs[2]).Constants);
    }

    internal static void AssertMatches(Workbench bench, Value output, double[][] point, string text)
    {
        const double Step = 1e-6;
        Value[] gradients = Gradient.Of(output, bench.Inputs);
        for (int i = 0; i < point.Length; i++)
        {
            double[] slopes = bench.AtPoint(gradients[i], point), inBlock = bench.InBlocks(gradients[i], [point])[0];
            for (int k = 0; k < point[i].Length; k++)
            {
                double Moved(double by)
                {
                    double[][] moved = [.. point.Select(values => values.ToArray())];
                    moved[i][k] += by;
                    return bench.AtPoint(output, moved)[0];
                }

                double expected = (Moved(Step) - Moved(-Step)) / (2 * Step);
                double tolerance = (1e-5 * (1 + Math.Abs(expected))) + (1e-9 * Math.Abs(Moved(0)));
                Assert.True(
                    Math.Abs(slopes[k] - expected) <= tolerance && Math.Abs(inBlock[k] - expected) <= tolerance,
                    $"{text}: element {k} of input {i} has slopes {slopes[k]} and {inBlock[k]}, not {expected}");
            }
        }
    }
}
