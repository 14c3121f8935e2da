using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Gradients;

namespace McRunner.Tests.Formulas;

/// <summary>Seeded random formulas. In a template, each # stands for a smaller formula.</summary>
public class PropertyTests
{
    private static readonly string[] Smooth =
    [
        "(# + #)", "(# - #)", "(# * #)", "(# * # + #)", "(# / (2 + cos(#)))", "-#", "sin(#)", "exp(tanh(#))", "atan(#)^2",
        "sqrt(1 + (#)^2)", "sum(# * v)", "mean(#)", "cumsum(# + v)", "(v * #)[2]", "logsumexp(# + v)", "prod(tanh(#))",
        "[(v + #)[2:11], sum(#)]", "(v * #)[seq(11, 1)]", "logpdf(normal(#, 2 + sin(#)), #)", "if(v > 0, #, #)",
    ];

    private static readonly string[] Elementwise =
    [
        "(# + #)", "(# - #)", "(# * #)", "(# / #)", "(# * # + #)", "(# - # * #)", "-#", "(#)^(#)", "(#)^3", "sqrt(#)", "exp(#)",
        "log(#)", "tan(#)", "floor(#)", "abs(#)", "min(#, #)", "if(#, #, #)", "(# < #)", "(# and #)", "(# or #)", "mod(#, #)",
        "cummax(#)", "median(#)", "erfc(#)", "lgamma(#)", "cumsum(#)", "max(#)",
    ];

    private static readonly string[] Leaves = ["x", "y", "v", "v[3]", "2", "0.7", "x", "v"];
    private static readonly string[] AwkwardLeaves = [.. Leaves, "0", "1", "-1", "inf", "1e300", "(0/0)", "[1, 2]", "[3]", "zzz"];

    [Fact]
    public void Both_machines_give_the_same_bits()
    {
        Random random = new(1);
        for (int trial = 0; trial < 200; trial++)
        {
            Workbench bench = new(11);
            string text = Grow(random, Elementwise, Leaves, 4);
            Value output = bench.Bind(text);
            double[][][] points = [.. Enumerable.Range(0, 19).Select(_ => NewPoint(random, bench))];
            double[][] inBlocks = bench.InBlocks(output, points);
            Assert.All(points, (point, p) => Assert.True(bench.AtPoint(output, point).SequenceEqual(inBlocks[p]), text));
        }
    }

    [Fact]
    public void Folding_machines_logarithms_and_gradients_agree()
    {
        Random random = new(2);
        for (int trial = 0; trial < 100; trial++)
        {
            Workbench bench = new(11);
            string text = $"sum({Grow(random, Smooth, Leaves, 3)})";
            double[][] point = NewPoint(random, bench);
            double folded = bench.Folded(text, point).Constants.Single(), tolerance = 1e-10 * (1 + Math.Abs(folded));
            Assert.Equal(folded, bench.AtPoint(bench.Bind(text), point)[0], tolerance);
            Assert.Equal(folded, bench.InBlocks(bench.Bind(text), [point])[0][0], tolerance);
            Assert.Equal(Math.Abs(folded), Math.Exp(bench.AtPoint(bench.BindLog($"abs({text})"), point)[0]), tolerance);
            GradientTests.AssertMatches(bench, bench.Bind(text), point, text);
        }
    }

    [Fact]
    public void Any_call_gives_a_value_or_a_located_problem()
    {
        string[] distributions = [.. Families.Names.Select(Families.Find).Where(family => family.Create is not null)
            .Select(family => $"{family.Name}({string.Join(", ", family.Parameters.Select(_ => "#"))})")];
        string[] templates =
        [
            .. Elementwise, .. Smooth, "(#)[#]", "(#)[#:#]", "[#, #]", "seq(#, #, #)",
            .. Functions.Names.Select(name => $"{name}(#)"),
            .. distributions.Concat(distributions.Select(inner => $"truncated({inner}, #, #)"))
                .SelectMany(inner => new[] { $"logpdf({inner}, #)", $"ccdf({inner}, #)", $"quantile({inner}, #)" }),
            .. distributions.Select(inner => $"pdf(mixture([#, 1], {inner}, normal(#, 1)), #)"),
        ];
        Random random = new(3);
        for (int trial = 0; trial < 1500; trial++)
        {
            AssertHandled(random, Grow(random, templates, AwkwardLeaves, 1 + (trial % 2)));
        }
    }

    [Fact]
    public void Any_text_gives_a_value_or_a_located_problem()
    {
        const string Noise = "()[],:=<>+-*/^.`_ 019exv²⁻√π∞−!&\\\"\0\n\ud835\udf03\u0301";
        Random random = new(4);
        for (int trial = 0; trial < 2500; trial++)
        {
            string text = Grow(random, Smooth, AwkwardLeaves, 2);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1), cut = Math.Min(random.Next(3), text.Length - at);
                text = text.Remove(at, cut).Insert(at, Noise.Substring(random.Next(Noise.Length), random.Next(2)));
            }

            AssertHandled(random, text);
        }
    }

    private static void AssertHandled(Random random, string text)
    {
        Workbench bench = new(11);
        Exception failure = Record.Exception(() =>
        {
            Value output = bench.TryBind(text);
            Assert.True(output.IsValid || bench.Problems.Count > 0);
            Assert.All(bench.Problems, problem => Assert.InRange(problem.Where.Column, 1, Math.Max(1, text.Length)));
            if (output.IsValid)
            {
                double[][] point = NewPoint(random, bench);
                bool finite = bench.AtPoint(output, point).All(double.IsFinite);
                Assert.Equal(finite, Diagnosis.Find(bench.Inputs, point, output) is null);
                Assert.Equal(11, bench.InBlocks(Gradient.Of(Maths.Sum(Maths.LogOf(output)), bench.Inputs[2]), [point])[0].Length);
            }
        });
        Assert.True(failure is null, $"{text}: {failure}");
    }

    private static double[][] NewPoint(Random random, Workbench bench) =>
        [.. bench.Inputs.Select(input => Enumerable.Range(0, input.Length).Select(_ => (3 * random.NextDouble()) - 1).ToArray())];

    private static string Grow(Random random, string[] templates, string[] leaves, int depth) => depth == 0
        ? leaves[random.Next(leaves.Length)]
        : templates[random.Next(templates.Length)].Split('#')
            .Aggregate((left, right) => left + Grow(random, templates, leaves, random.Next(5) == 0 ? 0 : depth - 1) + right);
}
