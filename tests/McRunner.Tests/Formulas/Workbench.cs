using System.Globalization;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Syntax;

namespace McRunner.Tests.Formulas;

/// <summary>
/// A scope with the scalar inputs x and y and the vector input v, and the ways to evaluate what is bound in it.
/// </summary>
internal sealed class Workbench
{
    public Workbench(int length = 3, IReadOnlyDictionary<string, CustomFunction> functions = null)
    {
        Scope = new(new(functions), new());
        Inputs = [Graph.Input(), Graph.Input(), Graph.Input(length)];
        Scope.Define("x", Inputs[0]);
        Scope.Define("y", Inputs[1]);
        Scope.Define("v", Inputs[2]);
    }

    public Scope Scope { get; }

    public Graph Graph => Scope.Graph;

    public Value[] Inputs { get; }

    public IReadOnlyList<Problem> Problems => Scope.Problems.All;

    public static string Text(double x) => x.ToString("R", CultureInfo.InvariantCulture).Replace("Infinity", "inf");

    public static void AssertClose(double expected, double actual, double tolerance, string what = "") => Assert.True(
        expected.Equals(actual) || (double.IsFinite(expected) && Math.Abs(actual - expected) <= tolerance * Math.Abs(expected)),
        $"{what} gave {actual:R}, not {expected:R}");

    public Formula Parse(string text) => Parser.Parse(SourceText.Of(text), Scope.Problems);

    public Value TryBind(string text) => Parse(text) is { } formula ? Scope.Bind(formula) : Graph.Invalid;

    public Value Bind(string text) => Sound(TryBind(text));

    public Value BindLog(string text) => Sound(Scope.BindLog(Parse(text)));

    public Distribution BindDistribution(string text) => Sound(Scope.BindDistribution(Parse(text)));

    public double[][] Point(double x, double y = 0, double[] v = null) => [[x], [y], v ?? new double[Inputs[2].Length]];

    public double At(string text, double x = 0, double y = 0, double[] v = null) => AtPoint(Bind(text), Point(x, y, v)).Single();

    public double[] AtPoint(Value output, double[][] point)
    {
        PointMachine machine = new PointProgram(Inputs, [output]).NewMachine();
        for (int i = 0; i < point.Length; i++)
        {
            point[i].CopyTo(machine.Input(i));
        }

        machine.Run();
        return machine.Output(0).ToArray();
    }

    /// <summary>The output at each point, from as many runs of a block machine as it takes.</summary>
    public unsafe double[][] InBlocks(Value output, IEnumerable<double[][]> points)
    {
        BlockProgram program = new(Inputs, [output]);
        BlockMachine machine = program.NewMachine();
        List<double[]> results = [];
        foreach (double[][][] tile in points.Chunk(program.Tile))
        {
            for (int p = 0; p < tile.Length; p++)
            {
                for (int i = 0; i < Inputs.Length; i++)
                {
                    for (int row = 0; row < Inputs[i].Length; row++)
                    {
                        machine.Input(i)[(row * program.Tile) + p] = tile[p][i][row];
                    }
                }
            }

            machine.Run(tile.Length);
            results.AddRange(tile.Select((_, p) =>
                Enumerable.Range(0, output.Length).Select(row => machine.Output(0)[(row * program.Tile) + p]).ToArray()));
        }

        return [.. results];
    }

    /// <summary>The formula with its inputs as constants, so that the graph folds it.</summary>
    public Value Folded(string text, double[][] point)
    {
        Scope constants = new(Graph, new());
        constants.Define("x", Graph.Constant(point[0][0]));
        constants.Define("y", Graph.Constant(point[1][0]));
        constants.Define("v", Graph.Constant(point[2]));
        return constants.Bind(Parse(text));
    }

    private T Sound<T>(T result)
    {
        Assert.Empty(Problems);
        return result;
    }
}
