using System.Xml.Linq;
using McRunner.Reports.Content;
using McRunner.Reports.Mathematics;

namespace McRunner.Tests.Reports;

public class TypesettingTests
{
    [Theory]
    [InlineData("4 * sqrt(1 - x^2)", @"4\,\sqrt{1-x^{2}}")]
    [InlineData("a - (b - c)", "a-(b-c)")]
    [InlineData("a - b - c", "a-b-c")]
    [InlineData("a * -b", @"a\,(-b)")]
    [InlineData("-x^2", "-x^{2}")]
    [InlineData("(-x)^2", "(-x)^{2}")]
    [InlineData("(a^b)^c", "(a^{b})^{c}")]
    [InlineData("(a + b) / c", @"\frac{a+b}{c}")]
    [InlineData("exp(-x^2 / 2)", @"\mathrm{e}^{-x^{2}/2}")]
    [InlineData("x^(a / (b * c))", @"x^{a/(b\,c)}")]
    [InlineData("x^(a / b * c)", @"x^{(a/b)\,c}")]
    [InlineData("2 * 3", @"2\cdot3")]
    [InlineData("2 * (1 / 3)", @"2\cdot\frac{1}{3}")]
    [InlineData("1e-200^2", "(10^{-200})^{2}")]
    [InlineData("theta[2]^2 + sigma_y", @"\theta_{2}^{2}+\sigma_{y}")]
    [InlineData("sum(x) * y", @"{\left(\sumx\right)}\,y")]
    [InlineData("sum(x)^2", @"{\left(\sumx\right)}^{2}")]
    [InlineData("x * (0 < x <= 1)", @"x\,\mathrm{I}\lbrace0<x\le1\rbrace")]
    [InlineData("(a > 0 or b > 0) and c", @"\mathrm{I}\lbrace(a>0\lorb>0)\landc\ne0\rbrace")]
    [InlineData("logpdf(normal(mu, 1), y)", @"\mathrm{log}\,\mathrm{Normal}(y\,\vert\,\mu,1)")]
    public void A_formula_keeps_the_brackets_that_its_meaning_needs(string formula, string tex)
    {
        MathNode math = new Typesetter(new("en"), new HashSet<string>()).Value(Statement.Parse(formula));
        Assert.Equal(tex, new TexMath((text, _) => text).Of(math).Replace(" ", ""));
        Assert.NotEmpty(XElement.Parse(MathMl.Of(math)).Value);
    }

    [Theory]
    [InlineData("{type: integral, over: {x: [0, inf], y: [0, x]}, integrand: x + y}",
        @"\int_{0}^{\infty}\int_{0}^{x}(x+y)\,\mathrm{d}y\,\mathrm{d}x")]
    [InlineData(
        "{type: expectation, variables: {z: 'normal(0, 1)'}, outputs: {tail: z > 2}}", @"\mathrm{Pr}\lbrackz>2\rbrack",
        @"z\sim\mathrm{Normal}(0,1)")]
    [InlineData("{Type: Density, Over: {k: {integers: [1, 3]}}, density: k}", @"p(k)\proptok", @"k\in\lbrace1,\ldots,3\rbrace")]
    [InlineData("{type: markov_chain, transitions: [[0, 1], [0.5, 0.5]]}", @"0&1\\0.5&0.5")]
    [InlineData(
        "{type: ising, size: 8, beta: 0.4, field: 1, boundary: free}", @"H=-J\sum_{\langleij\rangle}s_{i}s_{j}-h\sum_{i}s_{i}",
        @"8\times8", "freeboundaries")]
    [InlineData("{type: percolation, open: 1 / 2}", @"\texttt{percolation}", @"\text{open}=\frac{1}{2}")]
    public void Each_target_is_stated_as_mathematics(string target, params string[] expected)
    {
        string tex = Made.Run([Made.Row(1, 0.1)], "target: " + target).Files().Text("report.tex").Replace(" ", "");
        Assert.All(expected, part => Assert.Contains(part, tex));
    }

    [Theory]
    [InlineData("sum((y - a)^2)", @"\sum_{i}(y_{i}-a)^{2}")]
    [InlineData("sum(w * y[1] - mean(y))", @"\sum_{i}(w_{i}\,y_{1}-\mathrm{mean}(y))")]
    [InlineData("prod(y * cumsum(y))", @"\prody\,\mathrm{cumsum}(y)")]
    public void A_sum_shows_its_index_only_where_that_is_right(string output, string expected)
    {
        string yaml = $"parameters: {{a: 1, y: [1, 2]}}\ntarget: {{type: expectation, let: {{w: a * y}}, outputs: '{output}'}}";
        Assert.Contains(expected, Made.Run([Made.Row(1, 0.1)], yaml).Files().Text("report.tex").Replace(" ", ""));
    }

    [Fact]
    public void A_proposal_in_the_methods_paragraph_is_typeset() => Assert.Contains(
        @"x ∼ $\mathrm{Normal} (\sqrt{2} , 1)$",
        Support.Lab.Stored("""
            target: {type: expectation, variables: {x: 'normal(0, 1)'}, outputs: x > 1}
            sampler: {type: importance, proposal: {x: 'normal(sqrt(2), 1)'}}
            n: 1000
            """).Markdown());

    [Fact]
    public void Two_names_never_get_the_same_symbol()
    {
        Typesetter setter = new(new("en"), new HashSet<string> { "theta", "θ", "x1", "x_1" });
        Assert.NotEqual(MathMl.Of(setter.Symbol("theta")), MathMl.Of(setter.Symbol("θ")));
        Assert.NotEqual(MathMl.Of(setter.Symbol("x1")), MathMl.Of(setter.Symbol("x_1")));
    }

    [Fact]
    public void A_formula_too_long_for_a_page_is_left_to_the_experiment_file()
    {
        string yaml = Made.Integral.Replace("integrand: x", "integrand: " + string.Join('+', Enumerable.Repeat("x", 5000)));
        Assert.Contains("(see experiment.yaml)", Made.Run([Made.Row(1, 0.1)], yaml).Markdown());
    }
}
