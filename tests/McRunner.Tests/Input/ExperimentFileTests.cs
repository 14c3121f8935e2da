using System.Text;
using CsCheck;
using McRunner.Core.Planning;
using McRunner.Core.Storage;
using McRunner.Formulas.Syntax;
using McRunner.Tests.Support;

namespace McRunner.Tests.Input;

public class ExperimentFileTests
{
    private const string Target = """
        target:
          type: integral
          over: {x: [0, 1]}
          integrand: x^2

        """;

    private const string Clean = """
        title: Tamaño
        parameters: {año: 2}
        target:
          type: integral
          over: {x: [0, 1]}
          integrand: año * x^2
        sampler: latin_hypercube
        seed: 10
        n: 1024

        """;

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r")]
    public void Any_encoding_and_line_end_gives_the_clean_result(string name, bool mark, string lineEnd)
    {
        using var lab = new Lab();
        var encoding = Encoding.GetEncoding(name);
        string clean = Lab.Bits(Lab.Finish(lab.Plan(Clean))), path = Path.Combine(lab.Folder, "test.yaml");
        File.WriteAllBytes(path,
            [.. mark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.ReplaceLineEndings(lineEnd))]);
        Assert.Equal(clean, Lab.Bits(Lab.Finish(lab.PlanFile(path))));
    }

    [Theory]
    [InlineData("sampler: latin_hypercube", "Sampler: Latin-Hypercube")]
    [InlineData("seed: 10", "Seeds: 010")]
    [InlineData("seed: 10", "seeds: [10] # one")]
    [InlineData("n: 1024", "n:\t1024\t# size\n\t")]
    [InlineData("seed: 10", "seed: 10\t\n\t\n \t")]
    [InlineData("n: 1024", "N: 2^10")]
    [InlineData("n: 1024", "n: 1_024")]
    [InlineData("año * x^2", "'an\u0303o*x^2'")]
    [InlineData("title: Tamaño", "---\nreport: {language: es}")]
    public void Spelling_changes_neither_the_numbers_nor_the_fingerprint(string clean, string typed)
    {
        ExperimentResults expected = Lab.Run(Clean), actual = Lab.Run(Clean.Replace(clean, typed));
        Assert.Equal((expected.Fingerprint, expected.Results[0].Estimate), (actual.Fingerprint, actual.Results[0].Estimate));
    }

    [Theory]
    [InlineData("parameters.año=3")]
    [InlineData("seed=11")]
    [InlineData("replications=2")]
    [InlineData("sampler.randomizations=8")]
    [InlineData("target.over.x=[0, 2]")]
    public void What_decides_the_numbers_changes_the_fingerprint(string setting) =>
        Assert.NotEqual(Lab.Run(Clean).Fingerprint, Lab.Run(Clean, setting).Fingerprint);

    [Theory]
    [InlineData("n: 10.000", "test.yaml:5:4", "10000")]
    [InlineData("n: 1,000,000", "test.yaml:5:4", "1_000_000")]
    [InlineData("n: 1.5", "test.yaml:5:4", "whole number")]
    [InlineData("n: 0", "test.yaml:5:4", "at least 1")]
    [InlineData("seed: 1", "test.yaml:1:1", "Add 'n'")]
    [InlineData("n: 10\nn: 20", "test.yaml:6:1", "already given on line 5")]
    [InlineData("n: 10\nN: 20", "test.yaml:6:1", "twice")]
    [InlineData("n:10\nseed: 1", "test.yaml:5", "a space")]
    [InlineData("n: 10\nseed: -1", "test.yaml:6:7", "at least 0")]
    [InlineData("n: 10\nseed: 18446744073709551616", "test.yaml:6:7", "at most 18446744073709551615")]
    [InlineData("n: 10\nseeds: [1, 2, 1]", "test.yaml:6:15", "twice")]
    [InlineData("n: 10\nconfidence: 95", "test.yaml:6:13", "0.95")]
    [InlineData("n: 10\nname: ../up", "test.yaml:6:7", "--out")]
    [InlineData("n: 10\nformat: 2", "test.yaml:6:9", "Upgrade")]
    [InlineData("n: 10\nparameters: {a: max(1, 2)}", "test.yaml:6:17", "quotes")]
    [InlineData("n: 10\nparameters: {a: 0,5}", "test.yaml:6:19", "0.5")]
    [InlineData("n: 10\nparameters: {a: b[1]}", "test.yaml:6:17", "quotes")]
    [InlineData("n: 10\nparameters: {a: b + 1, b: a}", "test.yaml:6:17", "defined after")]
    [InlineData("n: 10\nparameters:\n\ta: 1", "test.yaml:7:1", "tab")]
    [InlineData("n: 10\nsweep: {a: [0,5, 1,5]}", "test.yaml:6:13", "0.5")]
    [InlineData("n: 10\nsweep: {a: [1, 1]}", "test.yaml:6:12", "twice")]
    [InlineData("n: 10\nsweep: {a: 'seq(1, 1000)', b: 'seq(1, 1000)'}", "test.yaml:6", "limit")]
    [InlineData("n: 10\nsampler: wolff", "test.yaml:6:10", "'sobol'")]
    [InlineData("n: 10\nestimator: batch_means", "test.yaml:6:12", "'mean'")]
    [InlineData("n: 10\nsampler: {type: sobol, randomisations: 4}", "test.yaml:6:24", "'randomizations'")]
    [InlineData("n: 10\nsampler: sobol\ngenerator: r", "test.yaml:7:12", "'random'")]
    [InlineData("n: 10\n---\nn: 20", "test.yaml:7:1", "second document")]
    [InlineData("n: *size", "test.yaml:5:4", "anchor")]
    [InlineData("n: 10\nsamples: 10", "test.yaml:6:1", "Did you mean 'n'?")]
    [InlineData("n: 10\nexact: 1/3", "test.yaml:6:1", "indented under 'target'")]
    [InlineData("n: 10\nburn_in: 5", "test.yaml:6:1", "'warmup' indented under 'sampler'")]
    [InlineData("  seed: 4\nn: 10", "test.yaml:5:3", "at the top level")]
    [InlineData("n: 10\nsampler: {sobol: {randomizations: 8}}", "test.yaml:6:11", "'type: sobol'")]
    [InlineData("n: 10\nseed: 2023-01-05", "test.yaml:6:7", "subtraction")]
    [InlineData("n: 10\nsweep: {a: 1-5}", "test.yaml:6:12", "from: 1")]
    [InlineData("n: 10\nsweep: {N: [10, 20]}", "test.yaml:6:9", "lower case")]
    [InlineData("n: 99\nsampler: stratified\nsweep: {strata: [2, 4]}", "test.yaml:7:9", "'strata: strata'")]
    [InlineData("    exact: 1/3\nn: 10", "test.yaml:5", "indented more")]
    [InlineData("  where: |x| < 1\nn: 10", "test.yaml:5", "abs(x)")]
    [InlineData("n: 10\ntitle: Part 1: the mean", "test.yaml:6", "in quotes")]
    [InlineData("n: 10\ntitle: 'Buffon's needle'", "test.yaml:6", "apostrophe")]
    [InlineData("n: 10\ndata: [a.csv, b.csv]", "test.yaml:6:7", "several files")]
    [InlineData("stop: {max_n: 100}", "test.yaml:5:1", "'std_error'")]
    public void A_slip_gets_its_place_and_a_remedy(string rest, string place, string remedy)
    {
        string problem = Assert.Single(Lab.Refusal(Target + rest).Split('\n'));
        Assert.StartsWith(place, problem);
        Assert.Contains(remedy, problem);
    }

    [Theory]
    [InlineData("methods: {sobol: , plain: }", "Add 'sampler: sobol'")]
    [InlineData("confidence: 0.05", "write 0.95")]
    public void What_can_hardly_be_meant_gets_a_warning(string rest, string remedy)
    {
        using var lab = new Lab();
        Assert.Contains(remedy, Assert.Single(lab.Plan($"{Target}n: 10\n{rest}").Warnings).Message);
    }

    [Fact]
    public void Settings_are_read_as_they_are_typed_in_a_shell()
    {
        using var lab = new Lab();
        var experiment = lab.Plan(Clean, "title=Run #3: [best]", "report.formats=html,latex", "seeds=seq(4, 6)").Experiment;
        Assert.Equal("Run #3: [best]", experiment.Top.Text("title"));
        Assert.Equal(["html", "latex"], experiment.Report.Formats);
        Assert.Equal([4ul, 5, 6], experiment.Seeds);
    }

    [Fact]
    public void A_setting_is_never_hidden_in_silence()
    {
        using var lab = new Lab();
        string swept = Target.Replace("x^2", "a + b") + "n: 10\nsweep: {a: [1, 2], b: [10, 20]}";
        Assert.Equal([17.0, 27], Lab.Run(swept, "parameters.a=7").Results.Select(row => row.Estimate.Value));
        Assert.Contains("methods.one.n", Assert.Single(lab.Plan(Target + "methods: {one: {n: 10}}", "n=20").Warnings).Message);
    }

    [Fact]
    public void All_problems_are_reported_at_once()
    {
        string problems = Lab.Refusal(Target.Replace("x^2", ">\n    x +\n    sen(x)") + "sampler: randon\nn: 10\nreplicatons: 5");
        Assert.Matches("test.yaml:6:5: .*'sin'", problems);
        Assert.Matches("test.yaml:7:10: .*'random'", problems);
        Assert.Matches("test.yaml:9:1: .*'replications'", problems);
    }

    [Fact]
    public void Nesting_and_aliases_have_limits()
    {
        Assert.Contains("too deep", Lab.Refusal(Target + "n: " + new string('[', 100) + new string(']', 100)));
        Assert.Contains("too deep", Lab.Refusal(Target + "n: " + new string('[', 100_000)));
        string aliases = string.Concat(Enumerable.Range(1, 30).Select(i => $"  a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.Contains("aliases", Lab.Refusal($"parameters:\n  a0: &a0 1\n{aliases}{Target}n: 10"));
    }

    [Theory]
    [InlineData("[0,1,2.5]")]
    [InlineData("[0,1, 2.5]")]
    [InlineData("[0,1,-1]")]
    [InlineData("[0,1,pi]")]
    public void A_tight_list_is_not_taken_for_decimal_commas(string list) =>
        Assert.Equal(3, Lab.Run(Target + $"n: 10\nsweep: {{a: {list}}}").Results.Count);

    [Fact]
    public void An_empty_mapping_is_as_good_as_none() =>
        Assert.Single(Lab.Run(Target + "  let: {}\n  derived: {}\nparameters: {}\nsweep: {}\nn: 10").Results);

    [Fact]
    public void Draws_that_would_not_fit_in_memory_are_refused() => Assert.Contains("memory", Lab.Refusal(
        "target:\n  type: expectation\n  variables:\n    z[1e5]: normal(0, 1)\n  outputs: sum(z)\nn: 1e7\nsave: {draws: 1e7}"));

    [Fact]
    public void Own_keys_win_over_merged_ones()
    {
        ExperimentResults results = Lab.Run(
            Target + "methods:\n  a: &base {sampler: sobol, n: 256}\n  b: {<<: *base, n: 512}\n  c: {n: 1024, <<: *base}");
        Assert.Equal([256, 512, 1024], results.Results.Select(row => row.N));
    }

    [Theory]
    [InlineData("{from: -0.3, to: 0.6, count: 4}", new[] { -0.3, 0, 0.3, 0.6 })]
    [InlineData("{from: 1e-8, to: 1e4, count: 4, scale: log}", new[] { 1e-8, 1e-4, 1, 1e4 })]
    [InlineData("{from: 8, to: 64, count: 4, scale: log}", new[] { 8.0, 16, 32, 64 })]
    [InlineData("[c, 2 * c, .inf]", new[] { 1.5, 3, double.PositiveInfinity })]
    public void Swept_values_are_the_ones_a_person_would_write(string values, double[] expected) => Assert.Equal(
        expected, Lab.Run($"{Target}n: 10\nparameters: {{c: 1.5}}\nsweep: {{a: {values}}}").Results.Select(
            row => row.Parameters["a"]));

    [Fact]
    public void The_stored_experiment_reads_as_the_one_that_ran()
    {
        using var lab = new Lab();
        Plan plan = lab.Plan(
            Clean + "description: \"a: b\\n  # c\\t'null' \\e\"\nmethods: {'null': , 'x: y': {n: 'max(64, 2)'}}", "seed=3");
        string text = ResultFiles.TextOf(plan.Experiment);
        Plan again = lab.Plan(text);
        Assert.Equal((plan.Fingerprint, text), (again.Fingerprint, ResultFiles.TextOf(again.Experiment)));
    }

    [Fact]
    public void Any_text_gives_a_plan_or_a_located_problem()
    {
        string[] examples =
            [.. Directory.GetFiles(Path.Combine(Lab.Root, "experiments"), "*.yaml").Order().Select(File.ReadAllText)];
        string[] pieces = ["", "[", "]", "{", "}", ": ", ",", "\n", "\t", "- ", "*a", "&a ", "'", "\"", "0", "-1", "1e99", "inf",
            "(", "x", "~", "!", "|", "? ", "%"];
        using var lab = new Lab();
        foreach (string data in Directory.GetFiles(Path.Combine(Lab.Root, "experiments"), "*.csv", SearchOption.AllDirectories))
        {
            lab.Write(Path.GetRelativePath(Path.Combine(Lab.Root, "experiments"), data), File.ReadAllText(data));
        }

        var edits = Gen.Select(Gen.Double.Unit, Gen.Int[0, 4], Gen.OneOfConst(pieces)).Array[1, 3];
        var random = new PCG(1, 2026);
        for (int trial = 0; trial < 1500; trial++)
        {
            string text = string.Join('\n', examples[trial % examples.Length].Split('\n').Select(line => line.Split('#')[0]));
            foreach ((double share, int cut, string piece) in edits.Generate(random, null, out _))
            {
                int at = (int)(share * (text.Length - cut));
                text = text[..at] + piece + text[(at + cut)..];
            }

            var problems = new Problems();
            Plan plan = null;
            Exception crash =
                Record.Exception(() => plan = Planner.Make(lab.Write("test.yaml", text), [], lab.Registry, problems));
            Assert.True(crash is null && (plan is null) == problems.Any && problems.All.All(one => one.Where.Line > 0),
                $"{crash}\n{text}");
        }
    }
}
