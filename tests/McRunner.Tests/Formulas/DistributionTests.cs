using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Numerics.Random;
using McRunner.Tests.Numerics;

namespace McRunner.Tests.Formulas;

public class DistributionTests
{
    private const double NaN = double.NaN, Inf = double.PositiveInfinity;

    private static readonly ILookup<string, double[]> References = ReferenceTable.Read("distributions.tsv");

    public static TheoryData<string> Tabulated => [.. References.Select(rows => rows.Key)];

    /// <summary>With y = 1 as an input, these take the paths for arguments that vary.</summary>
    public static TheoryData<string> Varying =>
    [
        "gamma(0.3 * y, 2)", "gamma(y, y)", "gamma(7 * y, 2)", "beta(0.5 * y, 3)", "beta(4, 9 * y)", "student_t(y / 2)",
        "poisson(0.2 * y)", "poisson(9.9 * y)", "poisson(10 * y)", "poisson(300 * y)", "poisson(1e9 * y)",
        "binomial(12, 0.3 * y)", "binomial(21 * y, 0.5)", "binomial(200, 0.93 * y)", "binomial(1e9 * y, 0.3)",
        "bernoulli(0.3 * y)", "geometric(0.01 * y)", "discrete([5, 1, 2, 1, 9], [1, 2, 3, 1, 0])",
        "discrete([5, y, 2.5], [y, 2, 3])",
        "truncated(normal(y, 1), 3, inf)", "truncated(exponential(y), max=2)", "truncated(binomial(9, 0.5), 2 * y, 4)",
        "truncated(student_t(3), 0, inf)", "truncated(beta(2, 2), 0.1, 0.4)", "triangular(0, 0, y)", "weibull(0.4 * y, 2)",
        "mixture([y, 3], exponential(y), uniform(-2, -1))", "mixture([1, 3], normal(0, 0), gamma(2, 1))",
        "truncated(mixture([1, 1], normal(-2, 1), normal(2, 1)), -1, 5)",
    ];

    [Theory]
    [MemberData(nameof(Tabulated))]
    public void Densities_tails_and_quantiles_match_high_precision_values(string name)
    {
        Workbench bench = new();
        bool discrete = bench.BindDistribution(name).IsDiscrete;
        foreach (double[] row in References[name])
        {
            (double x, double pdf, double cdf, double ccdf) = (row[0], row[1], row[2], row[3]);
            Workbench.AssertClose(pdf, bench.At($"pdf({name}, x)", x), 2e-11, $"pdf at {x}");
            Workbench.AssertClose(pdf, bench.At($"pdf({name}, {Workbench.Text(x)})"), 2e-11, $"folded pdf at {x}");
            Workbench.AssertClose(cdf, bench.At($"cdf({name}, x)", x), 2e-11, $"cdf at {x}");
            Workbench.AssertClose(ccdf, bench.At($"ccdf({name}, x)", x), 2e-11, $"ccdf at {x}");
            if (ccdf > 1e-4)
            {
                Workbench.AssertClose(x, bench.At($"quantile({name}, x)", discrete ? cdf - (pdf / 2) : cdf), 1e-11, "quantile");
            }

            if (ccdf < 0.5 && !discrete)
            {
                Probability upper = Probability.OfBoth(bench.Graph.Constant(cdf), bench.Graph.Constant(ccdf), isDrawn: false);
                Workbench.AssertClose(x, bench.BindDistribution(name).At(upper).Constants[0], 1e-11, "upper quantile");
            }
        }
    }

    /// <summary>The randomised probability integral transform of the draws is uniform: a chi-squared test, tails apart.</summary>
    [Theory]
    [MemberData(nameof(Tabulated))]
    [MemberData(nameof(Varying))]
    public void Draws_follow_the_distribution(string name)
    {
        const int Count = 20_000;
        Workbench bench = new(1);
        Distribution distribution = bench.BindDistribution(name);
        Value draw = distribution.Draw(bench.Inputs[0]);

        // Doubles near 1 are too coarse for a beta with a small b, so the step is taken over neighbouring doubles.
        Value spacing = (Maths.Abs(draw) * 2e-16) + 5e-324, below = distribution.Cdf(draw - spacing);
        Value rank = below + (bench.Inputs[2] * (distribution.Cdf(draw) - below));
        Xoshiro random = new(new StreamKey(1, 0, StreamKey.Hash(name)).Bits(0, 0));
        var points = Enumerable.Range(0, Count).Select(_ => bench.Point(random.Uniform(), 1, [random.Uniform()]));
        double[] ranks = [.. bench.InBlocks(rank, points).Select(values => values[0])];
        double[] edges = [0, 0.002, 0.01, .. Enumerable.Range(1, 19).Select(k => k / 20.0), 0.99, 0.998, 1.000001];
        double chiSquared = edges.Zip(edges.Skip(1), (from, to) =>
            Math.Pow(ranks.Count(u => u >= from && u < to) - (Count * (to - from)), 2) / (Count * (to - from))).Sum();
        Assert.DoesNotContain(NaN, ranks);
        Assert.True(MathNet.Numerics.Distributions.ChiSquared.CDF(edges.Length - 2, chiSquared) < 1 - 1e-5, $"χ² = {chiSquared}");
    }

    [Theory]
    [MemberData(nameof(Tabulated))]
    [MemberData(nameof(Varying))]
    public void The_transform_is_the_quantile(string name)
    {
        Workbench bench = new();
        Distribution distribution = bench.BindDistribution(name);
        double[][][] points = [.. Enumerable.Range(0, 60).Select(k => bench.Point(1 / (1 + Math.Exp(14.11 - (0.47 * k))), 1))];
        double[][] exact = bench.InBlocks(distribution.Quantile(bench.Inputs[0]), points);
        double[][] fast = bench.InBlocks(distribution.Transform(bench.Inputs[0]), points);
        for (int k = 0; k < points.Length; k++)
        {
            Workbench.AssertClose(exact[k][0], fast[k][0], 1e-9, $"u = {points[k][0][0]}");
            Assert.True(k == 0 || fast[k][0] >= fast[k - 1][0]);
        }
    }

    /// <summary>With x = 0 and y = 1 as inputs, and again as constants.</summary>
    [Theory]
    [InlineData("pdf(gamma(2, 1), -y)", 0)]
    [InlineData("pdf(gamma(1, 3), x)", 3)]
    [InlineData("pdf(gamma(2, 1), y / x)", 0)]
    [InlineData("pdf(beta(y, 1), x) + pdf(beta(2, y), y)", 3)]
    [InlineData("pdf(lognormal(0, 1), x) + pdf(weibull(2, 1), x) + pdf(pareto(2, 1), y)", 0)]
    [InlineData("pdf(poisson(3), y / 2) + pdf(binomial(3, 0.5), 4 * y) + pdf(bernoulli(0.5), 2 * y)", 0)]
    [InlineData("pdf(poisson(x), 0) + pdf(binomial(3, y), 3) + pdf(binomial(3, x), x) + pdf(binomial(x, 0.3), 0)", 4)]
    [InlineData("pdf(geometric(y), 1) + pdf(bernoulli(x), 0)", 2)]
    [InlineData("logpdf(bernoulli(1e-30 * y), x)", -1e-30)]
    [InlineData("logpdf(normal(0, x), 1)", -Inf)]
    [InlineData("cdf(poisson(3), 2.5 * y)", 0.42319008112684353)]
    [InlineData("cdf(normal(1, x), 1) + ccdf(normal(1, x), 0.5) + cdf(beta(x, 1), 0) + cdf(uniform(y, 1), 1)", 4)]
    [InlineData("cdf(cauchy(0, 1), y / x) + cdf(student_t(3), y / x) + cdf(gumbel(0, 1), -y / x) + cdf(logistic(0, 1), x)", 2.5)]
    [InlineData("quantile(normal(1, x), 0.3) + quantile(beta(y, x), 0.3) + quantile(gamma(x, 1), 0.3)", 2)]
    [InlineData("quantile(exponential(scale=x), 0.3) + quantile(truncated(normal(0, 1), y, 1), 0.3)", 1)]
    [InlineData("quantile(normal(0, 1), x)", -Inf)]
    [InlineData("quantile(poisson(2), y)", Inf)]
    [InlineData("quantile(binomial(7, 0.5), y) + quantile(geometric(0.5), x) + quantile(pareto(2, 1), x)", 10)]
    [InlineData("quantile(binomial(2, 0.5), 0.75 * y) + quantile(bernoulli(0.1), 0.9 * y)", 1)]
    [InlineData("quantile(discrete_uniform(1, 10), 0.3 * y) + quantile(geometric(0.5), 0.875 * y)", 6)]
    [InlineData("quantile(poisson(3), cdf(poisson(3), 4 * y))", 4)]
    [InlineData("quantile(discrete([3, 1, 2], [7, 1, 2]), 0.3 * y) + pdf(discrete([3, 1, 3]), 3 * y)", 2 + (2.0 / 3))]
    [InlineData("quantile(student_t(5), y / 2) + quantile(cauchy(0, 1), y / 2) + quantile(laplace(0, 1), y / 2)", 0)]
    [InlineData("sum(quantile(discrete(seq(100, 1)^2), [0.07, 0.071, 0.999] * y))", 49 + 64 + 10_000)]
    [InlineData("sum(quantile(discrete(seq(1, 99), seq(1, 99)), [10, 11] / 4950 * y))", 9)]
    [InlineData("quantile(student_t(inf), 0.975 * y)", 1.959963984540054)]
    [InlineData("quantile(gamma(rate=y, 0.01), 0.01)", 5.66073814706131e-201)]
    [InlineData("sum(pdf(uniform(x, [1, 2, 4]), y))", 1.75)]
    [InlineData("quantile(binomial(100 * 0.07, 0.5), y) + quantile(discrete_uniform(1, 100 * 0.29), y)", 36)]
    public void Edges_and_limiting_cases_are_right(string text, double expected)
    {
        Workbench bench = new();
        Workbench.AssertClose(expected, bench.At(text, 0, 1), 1e-12, "the point machine");
        Workbench.AssertClose(expected, bench.Folded(text, bench.Point(0, 1)).Constants.Single(), 1e-12, "folding");
    }

    [Theory]
    [InlineData("normal(0, y)")]
    [InlineData("uniform(0, y)")]
    [InlineData("exponential(y)")]
    [InlineData("gamma(y, 1)")]
    [InlineData("beta(1, y)")]
    [InlineData("poisson(y)")]
    [InlineData("bernoulli(y)")]
    [InlineData("binomial(y, 0.5)")]
    [InlineData("geometric(y)")]
    [InlineData("student_t(y)")]
    [InlineData("discrete([0.5, 2], [3, y])")]
    [InlineData("truncated(exponential(1), -5, y)")]
    [InlineData("mixture([3, y], normal(0, 1), normal(1, 1))")]
    public void A_varying_argument_outside_its_domain_gives_NaN(string name)
    {
        Workbench bench = new();
        Distribution distribution = bench.BindDistribution(name);
        Assert.Equal(NaN, bench.AtPoint(distribution.Draw(bench.Inputs[0]), bench.Point(0.3, -1))[0]);
        Assert.Equal(NaN, bench.AtPoint(distribution.Transform(bench.Inputs[0]), bench.Point(0.3, -1))[0]);
    }

    [Fact]
    public void A_distribution_describes_its_support()
    {
        Workbench bench = new();
        Distribution cut = bench.BindDistribution("truncated(poisson(3), 0.5, 7.5)");
        Distribution listed = bench.BindDistribution("discrete([2.5, 1, 9], [1, 1, 0])");
        Assert.Equal((1, 7, true), (cut.Lower.Constants[0], cut.Upper.Constants[0], cut.IsIntegerValued));
        Assert.Equal([1, 2.5], listed.Atoms);
        Assert.Equal((true, false, null), (listed.IsDiscrete, listed.IsIntegerValued, listed.Length));
        Assert.Equal(3, bench.BindDistribution("normal(v, 1)").Length);
    }
}
