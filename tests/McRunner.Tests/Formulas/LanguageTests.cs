using McRunner.Formulas.Binding;
using McRunner.Formulas.Gradients;
using McRunner.Formulas.Syntax;

namespace McRunner.Tests.Formulas;

public class LanguageTests
{
    private const double NaN = double.NaN, Inf = double.PositiveInfinity;

    /// <summary>With x = 2, y = −3 and v = [4, 1, 7].</summary>
    [Theory]
    [InlineData("-x^2", -4)]
    [InlineData("x^3^2", 512)]
    [InlineData("x**-1 * 3", 1.5)]
    [InlineData("x^-x^x", 0.0625)]
    [InlineData("12 / x / 3 - 1 - 1", 0)]
    [InlineData("y^3 + y^0 + y^17", -129140189)]
    [InlineData("y^x + (x + 2)^1.5 + (x + 2)^-0.5", 17.5)]
    [InlineData("e^x", 7.38905609893065)]
    [InlineData("1 < x + 1 < 2", 0)]
    [InlineData("y < 0 <= x == 2", 1)]
    [InlineData("not 1 > x and x != 3", 1)]
    [InlineData("x > 5 and y > 0 or x", 1)]
    [InlineData("x × π − 3² + √4 ÷ 2 · x⁻¹", (2 * Math.PI) - 8.5)]
    [InlineData("(x ≤ 2) +\u00a0(x ≥ 3) + (x ≠ 1) + (x < ∞) + (y > -.inf)", 4)]
    [InlineData("1_000 + .5 + 5. + 1E-1 + 1e+1", 1015.6)]
    [InlineData("mod(-1, -y) + 10 * mod(x, y)", -8)]
    [InlineData("round(x + 0.5) + round(x + 1.5) + ceil(y / 2) + floor(y / 2) + sign(y) + sign(x - 2)", 2)]
    [InlineData("if(y > 0, sqrt(y), 7)", 7)]
    [InlineData("y > 0 and log(y) < 1", 0)]
    [InlineData("log(y) < 1 or y < 0", 1)]
    [InlineData("log(y) < 1", NaN)]
    [InlineData("not sqrt(y)", NaN)]
    [InlineData("if(sqrt(y) > 1, 1, 2)", NaN)]
    [InlineData("max(sqrt(y), 1)", NaN)]
    [InlineData("median([1, sqrt(y), 3])", NaN)]
    [InlineData("0 * log(y)", NaN)]
    [InlineData("1 / (x - 2)", Inf)]
    [InlineData("sqrt(0.1^2 - (x / 20)^2)", 0)]
    [InlineData("sum(v) + prod(v) + mean(v) + var(v) + sd(v) + median(v) + length(v)", 63)]
    [InlineData("min(v) + max(v) + sum(min(v, x, 3)) + dot(v, [1, 2, 3])", 40)]
    [InlineData("sum(cumsum(v)[2:3]) + sum(cummin(v)) + sum(cummax(v)) + cumprod(v)[3]", 66)]
    [InlineData("v[x] + v[3] + sum(v[[1, 1, x]]) + [v, x, y][5] + v[2:3][2]", 21)]
    [InlineData("sum(v + v[1]) + sum(v[1:2] * v[2:3])", 35)]
    [InlineData("median([v, x]) + sum(seq(1, 4)) + sum(seq(0, 1, 0.25)) + seq(3, 1)[1]", 18.5)]
    [InlineData("logsumexp(1000 * v) + logsumexp(-inf, x)", 7002)]
    [InlineData("logsumexp(v - inf)", -Inf)]
    [InlineData("log(exp(-1000 * x) + exp(-1000 * x)) - log(2)", -2000)]
    [InlineData("log(1 + exp(1000 * x))", 2000)]
    [InlineData("log(1 - 1 / (1 + exp(-500 * x)))", -1000)]
    [InlineData("1 - cdf(normal(0, 1), 10 * x)", 2.7536241186062337e-89)]
    [InlineData("mod(x / 2, 0.1) + mod(1e22 * x, 7) + mod(x, inf)", 3.1)]
    [InlineData("gamma(x + 3) + exp(lbeta(x, 3)) + atan2(y=0, x=x)", 24 + (1.0 / 12))]
    [InlineData("if(length(v) > 3, v[4], x)", 2)]
    public void A_formula_has_its_value_folded_at_a_point_and_in_a_block(string text, double expected)
    {
        Workbench bench = new();
        double[][] point = bench.Point(2, -3, [4, 1, 7]);
        Workbench.AssertClose(expected, bench.Folded(text, point).Constants.Single(), 1e-15, "folding");
        Workbench.AssertClose(expected, bench.AtPoint(bench.Bind(text), point).Single(), 1e-15, "the point machine");
        Workbench.AssertClose(expected, bench.InBlocks(bench.Bind(text), [point])[0].Single(), 1e-15, "the block machine");
    }

    [Theory]
    [InlineData("2x", 2, "2 * x")]
    [InlineData("2(x + 1)", 2, "2 * (")]
    [InlineData("xy", 1, "x * y")]
    [InlineData("x(1 - x)", 1, "x * (")]
    [InlineData("0,5 * x", 2, "0.5")]
    [InlineData("exp(-0,5 * x)", 8, "0.5")]
    [InlineData("1,000", 2, "1_000")]
    [InlineData("1.000.000", 6, "one decimal point")]
    [InlineData("1e999", 1, "limit")]
    [InlineData("x = 1", 3, "'=='")]
    [InlineData("x > 0 && y > 0", 7, "'and'")]
    [InlineData("sqrt((x + 1)", 5, "never closed")]
    [InlineData("x + 1)", 6, "closes nothing")]
    [InlineData("x +", 3, "ends after '+'")]
    [InlineData("x * / y", 5, "missing before '/'")]
    [InlineData(" ", 1, "empty")]
    [InlineData("body mass", 6, "`body mass`")]
    [InlineData("sen(x)", 1, "'sin'")]
    [InlineData("sen(x)", 1, "'seq'")]
    [InlineData("pow(x, 2)", 1, "x^y")]
    [InlineData("1 + Pi", 5, "'pi'")]
    [InlineData("if(1, x, zzz)", 10, "Unknown name 'zzz'")]
    [InlineData("v[0]", 3, "from 1 to 3")]
    [InlineData("v[2:5]", 2, "from 1 to 3")]
    [InlineData("v[1:x]", 2, "numbers or parameters")]
    [InlineData("x[1]", 1, "single number")]
    [InlineData("v + [1, 2]", 3, "length 3 meets one of length 2")]
    [InlineData("seq(1, 1e12)", 1, "limit")]
    [InlineData("atan2(x)", 1, "atan2(y, x)")]
    [InlineData("normal(0, 1)", 1, "pdf(normal")]
    [InlineData("pdf(x, normal(0, 1))", 5, "A distribution is needed")]
    [InlineData("pdf(gaussian(0, 1), x)", 5, "'normal'")]
    [InlineData("pdf(normal(0, -1), x)", 5, "sd of normal must be finite and at least 0, not -1")]
    [InlineData("pdf(normal(0, sigma=1), x)", 15, "normal(mean, sd)")]
    [InlineData("pdf(gamma(2), x)", 5, "'rate' is missing")]
    [InlineData("pdf(uniform(3, 1), x)", 5, "at least its min")]
    [InlineData("pdf(binomial(2.5, 0.5), x)", 5, "whole number")]
    [InlineData("pdf(discrete([1, 2], [1, 2, 3]), x)", 5, "length")]
    [InlineData("pdf(mixture([1, 2, 3], normal(0, 1), normal(1, 1)), x)", 5, "one weight for each")]
    [InlineData("pdf(truncated(uniform(0, 1), 2, 3), x)", 5, "must hold some")]
    [InlineData("pdf(truncated(truncated(truncated(truncated(normal(0, 1))))), x)", 45, "limit")]
    [InlineData("quantile(normal(0, 1), 95)", 1, "from 0 to 1")]
    public void A_slip_is_located_and_its_cause_named(string text, int column, string words)
    {
        Workbench bench = new();
        Assert.False(bench.TryBind(text).IsValid);
        Assert.Contains(words, bench.Problems[0].Message);
        Assert.Equal(column, bench.Problems[0].Where.Column);
    }

    [Fact]
    public void Each_fault_is_reported_once_and_all_at_once()
    {
        Workbench bench = new();
        bench.TryBind("sum(exp(alpha) * v)[1] + sqrt(omega) / 2");
        Assert.Equal(2, bench.Problems.Count);
    }

    [Fact]
    public void A_sum_of_many_terms_needs_no_deep_stack()
    {
        Workbench bench = new();
        string text = string.Join(" + ", Enumerable.Range(1, 5000).Select(k => $"exp({k} * x)"));
        Assert.Equal(5000, bench.At(text));
        Assert.Equal(Math.Log(5000), bench.AtPoint(bench.BindLog(text), bench.Point(0))[0], 9);
        Value slope = Gradient.Of(bench.Bind(text), bench.Inputs[0]);
        Assert.Equal(12_502_500, bench.AtPoint(slope, bench.Point(0))[0]);
        Assert.Equal(["x"], bench.Parse(text).Names);
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("-", "")]
    [InlineData("abs(", ")")]
    [InlineData("x^", "")]
    [InlineData("", "[1]")]
    public void Deep_nesting_is_refused(string before, string after)
    {
        Workbench bench = new();
        bench.TryBind(string.Concat(Enumerable.Repeat(before, 100_000)) + "x" + string.Concat(Enumerable.Repeat(after, 100_000)));
        Assert.Contains("limit", Assert.Single(bench.Problems).Message);
    }

    [Fact]
    public void A_name_hides_a_constant_but_never_a_function()
    {
        Workbench bench = new();
        foreach (string name in new[] { "e", "gamma", "θ₁", "body mass", "Sepal.Length" })
        {
            bench.Scope.Define(name, bench.Graph.Constant(4));
        }

        Assert.Equal(16 + 6 + 12, bench.At("e^x + gamma(gamma) + θ₁ + `body mass` + Sepal.Length", 2));
        Assert.True(Parser.IsName("θ₁"));
        Assert.False(Parser.IsName("body mass") || Parser.IsName("and") || Parser.IsName("2x") || Parser.IsName(""));
    }

    [Fact]
    public void Lazy_names_are_made_once_and_only_when_used()
    {
        Workbench bench = new();
        int made = 0;
        bench.Scope.DefineLazy("used", () => bench.Graph.Constant(++made));
        bench.Scope.DefineLazy("unused", () => throw new InvalidOperationException());
        bench.Scope.DefineLazy("circle", () => bench.TryBind("circle + 1"));
        bench.Scope.Explain("later", "It is defined further down.");
        Assert.Equal(2, bench.At("used + used"));
        Assert.False(bench.TryBind("circle + later").IsValid);
        Assert.Collection(
            bench.Problems,
            problem => Assert.Contains("in terms of itself", problem.Message),
            problem => Assert.Equal("It is defined further down.", problem.Message));
    }

    [Fact]
    public void A_plugins_function_works_element_by_element()
    {
        CustomFunction blend = new("blend", 4, a => (a[0] * a[1]) + (a[2] * a[3]));
        Workbench bench = new(functions: new Dictionary<string, CustomFunction> { ["blend"] = blend });
        Assert.Equal([5, 7, 9], bench.InBlocks(bench.Bind("blend(x, v, y, 1)"), [bench.Point(2, 3, [1, 2, 3])])[0]);
    }

    /// <summary>With x = 2, y = −3 and v = [4, 1, 7].</summary>
    [Theory]
    [InlineData("exp(-1000 * x) * exp(-1000)", -3000)]
    [InlineData("prod(exp(-500 * v)) / sqrt(exp(-2000 * x))", -4000)]
    [InlineData("(x / 2048)^200", -2000 * 0.6931471805599453)]
    [InlineData("y * y * y * -exp(-900) / 27", -900)]
    [InlineData("y^x * exp(-900) / 9", -900)]
    [InlineData("exp(-500 * x) - exp(-600 * x)", -1000)]
    [InlineData("sum(v * exp(-1000 * v))", -1000)]
    [InlineData("gamma(1000) / gamma(500 * x) * e", 1)]
    [InlineData("pdf(normal(0, 1), 50 * x)", -5000.9189385332047)]
    [InlineData("cdf(normal(0, 1), -50 * x)", -5005.5242086942051)]
    [InlineData("if(y > 0, sqrt(y), exp(400 * y))", -1200)]
    [InlineData("pdf(bernoulli(exp(400 * x) / (1 + exp(400 * x))), 0)", -800)]
    [InlineData("(y > 0) * exp(x)", -Inf)]
    [InlineData("(x - 2) * y", -Inf)]
    [InlineData("(x - 2)^(y + 3)", 0)]
    [InlineData("y * exp(x)", NaN)]
    [InlineData("y^(x / 3)", NaN)]
    [InlineData("sqrt(y)^2", NaN)]
    public void A_logarithm_is_taken_in_log_space(string text, double expected)
    {
        Workbench bench = new();
        Workbench.AssertClose(expected, bench.AtPoint(bench.BindLog(text), bench.Point(2, -3, [4, 1, 7]))[0], 1e-12);
    }
}
