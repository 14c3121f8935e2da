using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Gradients;
using McRunner.Numerics.Functions;

namespace McRunner.Tests.Formulas;

public unsafe class MachineTests
{
    [Fact]
    public void Every_output_has_full_aligned_rows_and_inputs_survive_a_run()
    {
        Workbench bench = new();
        Value[] outputs = [.. "x; 7; [1, 2]; x + 1; x + 1; v[2:3]; exp(exp(x))".Split(';').Select(bench.Bind)];
        BlockProgram program = new(bench.Inputs, outputs);
        BlockMachine machine = program.NewMachine();
        int tile = program.Tile, last = tile - 1;
        new Span<double>(machine.Input(0), tile).Clear();
        new Span<double>(machine.Input(1), tile).Fill(5);
        new Span<double>(machine.Input(2), 3 * tile).Fill(9);
        machine.Run(tile);
        machine.Run(tile);
        Assert.Equal(
            [0, 7, 2, 1, 1, 9, Real.Exp(1)],
            outputs.Select((output, i) => machine.Output(i)[((output.Length - 1) * tile) + last]));
        Assert.Equal(outputs.Length, outputs.Select((_, i) => (nint)machine.Output(i)).Distinct().Count(at => at % 64 == 0));
        Assert.Equal((0, 5, 9), (machine.Input(0)[last], machine.Input(1)[last], machine.Input(2)[last]));
    }

    [Fact]
    public void Long_data_takes_memory_for_one_point_not_for_a_tile()
    {
        const int Rows = 100_003;
        Workbench bench = new();
        bench.Scope.Define("data", bench.Graph.Constant([.. Enumerable.Range(1, Rows).Select(k => (double)k)]));
        Value output = bench.Bind("[sum(abs(data - x)), y]");
        Assert.InRange(new BlockProgram(bench.Inputs, [output]).Bytes, 0, 2 * 8 * Rows);
        double[][] results = bench.InBlocks(output, Enumerable.Range(0, 20).Select(k => bench.Point(-k, k)));
        Assert.All(results, (result, k) => Assert.Equal([(Rows * (Rows + 1.0) / 2) + (k * Rows), k], result));
    }

    [Fact]
    public void Graphs_share_what_they_fold_alike_from_long_data()
    {
        double[] data = [.. Enumerable.Range(1, 10_000).Select(k => (double)k)];
        double[] Fold(double factor) => (Maths.Log(new Graph().Constant(data)) * factor).Constants;
        Value kept = Maths.Log(new Graph().Constant(data)) * 3;
        Assert.Same(kept.Constants, Fold(3));
        Assert.Equal(5 * Math.Log(10_000), Fold(5)[^1], 12);
        GC.KeepAlive(kept);
    }

    [Fact]
    public void Sums_are_right_at_every_length()
    {
        for (int length = 1; length <= 75; length++)
        {
            Workbench bench = new(length);
            double[] v = [.. Enumerable.Range(1, length).Select(k => (double)k)];
            Assert.Equal(v.Sum() + v.Sum(k => k * k), bench.At("sum(v) + dot(v, v)", v: v));
        }
    }

    [Fact]
    public void Medians_are_right_at_every_length_with_ties_and_NaN()
    {
        Random random = new(1);
        for (int length = 2; length <= 70; length++)
        {
            Workbench bench = new(length);
            double Element() => random.Next(4 * length) == 0 ? double.NaN : random.Next(2 * length);
            double[][] vectors = [.. Enumerable.Range(0, 50).Select(_ => new double[length].Select(_ => Element()).ToArray())];
            double[] expected = [.. vectors.Select(v => v.Order().ToArray())
                .Select(sorted => double.IsNaN(sorted[0]) ? double.NaN : (sorted[(length - 1) / 2] + sorted[length / 2]) / 2)];
            Value median = bench.Bind("median(v)");
            Assert.Equal(expected, bench.InBlocks(median, vectors.Select(v => bench.Point(0, 0, v))).Select(row => row[0]));
            Assert.Equal(expected, vectors.Select(v => bench.AtPoint(median, bench.Point(0, 0, v))[0]));
        }
    }

    /// <summary>Neighbouring lanes take different methods and numbers of rounds, and some are limits or invalid.</summary>
    [Theory]
    [InlineData("cdf(gamma(x, 1), y) + ccdf(gamma(x, 1), x * (0.5 + v[1]))")]
    [InlineData("quantile(gamma(x, 1), v[1])")]
    [InlineData("cdf(beta(x, y), v[1]) + lbeta(x, y)")]
    [InlineData("quantile(beta(x, y), v[1])")]
    [InlineData("quantile(student_t(x), v[1])")]
    [InlineData("quantile(poisson(x), v[1]) + cdf(poisson(x), y)")]
    [InlineData("quantile(binomial(floor(x), v[2]), v[1]) + ccdf(binomial(floor(x), v[2]), y)")]
    public void An_iterated_function_does_not_depend_on_the_lanes_beside_it(string text)
    {
        Random random = new(1);
        double[] special = [0, 1, -1, 1e-305, double.PositiveInfinity, double.NaN];
        double Or(double usual) => random.Next(12) == 0 ? special[random.Next(special.Length)] : usual;
        double Size() => Or(Math.Exp((20 * random.NextDouble()) - 5));
        Workbench bench = new(2);
        double[][][] points =
            [.. new int[300].Select(_ => bench.Point(Size(), Size(), [Or(random.NextDouble()), Or(random.NextDouble())]))];
        Value value = bench.Bind(text), both = Maths.Concat(value, Gradient.Of(value, bench.Inputs[0]));
        double[][] together = bench.InBlocks(both, points);
        Assert.Equal(points.Select(point => bench.AtPoint(both, point)), together);
        Assert.InRange(together.Count(row => double.IsFinite(row[0])), 150, 299);
    }

    [Fact]
    public void Equal_parts_are_shared_and_dependence_is_known()
    {
        Workbench bench = new();
        Assert.Same(bench.Bind("exp(x * y)"), bench.Bind("e^(y * x / 1)"));
        Assert.True(bench.Bind("sum(v) + x").DependsOn(bench.Inputs[2]));
        Assert.False(bench.Bind("if(2 > 1, x, y)").DependsOn(bench.Inputs[1]));
    }

    /// <summary>With x = −0.3, y = 0 and v = [1, −2, 3].</summary>
    [Theory]
    [InlineData("1 + 2 * sqrt(x)", 9, "sqrt(-0.3) is not a number")]
    [InlineData("if(x > 0, sqrt(x), log(x))", 20, "log(-0.3) is not a number")]
    [InlineData("sum(x * sqrt(v))", 9, "sqrt(-2) is not a number")]
    [InlineData("exp(1 / y) + 1", 7, "1 / 0 is infinite")]
    [InlineData("y * log(y)", 3, "0 * (-inf) is not a number")]
    [InlineData("x + asin(2)", 5, "asin(2) is not a number")]
    [InlineData("v[y] + 1", 3, "a vector of length 3 has no element 0")]
    [InlineData("pdf(normal(0, x), 1)", 5, "the sd of normal must be finite and at least 0, not -0.3")]
    public void A_fault_is_traced_to_its_operation(string text, int column, string description)
    {
        Workbench bench = new();
        Fault fault = Diagnosis.Find(bench.Inputs, bench.Point(-0.3, 0, [1, -2, 3]), bench.Bind(text));
        Assert.Equal((description, column), (fault.Description, fault.Where.Column));
    }

    [Fact]
    public void A_finite_output_has_no_fault()
    {
        Workbench bench = new();
        Assert.Null(Diagnosis.Find(bench.Inputs, bench.Point(-1), bench.Bind("if(x > 0, sqrt(x), exp(-1 / y))")));
    }
}
