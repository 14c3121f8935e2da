using BenchmarkDotNet.Attributes;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Gradients;
using McRunner.Formulas.Syntax;

namespace McRunner.Benchmarks;

/// <summary>The time of a regression's log density with its gradient.</summary>
public class Gradients
{
    private PointMachine machine = null!;

    [Params(8, 400, 10_000)]
    public int Rows { get; set; }

    [Params("normal(b[1] + b[2] * x, exp(b[3]))", "bernoulli(1 / (1 + exp(-b[1] - b[2] * x)))")]
    public string Likelihood { get; set; } = "";

    [GlobalSetup]
    public void Bind()
    {
        Scope scope = new(new(), new());
        Value b = scope.Graph.Input(3);
        scope.Define("b", b);
        scope.Define("x", Maths.Sequence(scope.Graph, 0, Rows, 1.0 / Rows));
        scope.Define("y", scope.Graph.Constant([.. Enumerable.Range(0, Rows).Select(row => (double)(row % 2))]));
        Value density = scope.Bind(Parser.Parse(SourceText.Of($"sum(logpdf({Likelihood}, y))"), scope.Problems)!);
        machine = new PointProgram([b], [density, Gradient.Of(density, b)]).NewMachine();
        machine.Input(0).Fill(0.3);
    }

    [Benchmark]
    public void ValueAndGradient() => machine.Run();
}
