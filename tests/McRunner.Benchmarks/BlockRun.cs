using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Syntax;
using McRunner.Numerics.Random;

namespace McRunner.Benchmarks;

/// <summary>A formula of the uniforms u, and of an input named one that the graph cannot fold, run over a block.</summary>
internal sealed unsafe class BlockRun
{
    public const int Points = 1024;

    private readonly BlockMachine machine;
    private readonly int tile, rows;
    private LaneGenerator generator;

    public BlockRun(string text, int? length, Func<Scope, Formula, Value, Value> bind)
    {
        Scope scope = new(new(), new());
        Value u = scope.Graph.Input(length), one = scope.Graph.Input();
        scope.Define("u", u);
        scope.Define("one", one);
        BlockProgram program = new([u, one], [bind(scope, Parser.Parse(SourceText.Of(text), scope.Problems)!, u)]);
        (machine, tile, rows) = (program.NewMachine(), program.Tile, u.Length);
        new Span<double>(machine.Input(1), tile).Fill(1);
        generator.Seed(new(1, 0, 0), 0, 0);
    }

    public void Run()
    {
        for (int done = 0; done < Points; done += tile)
        {
            generator.Uniforms(machine.Input(0), tile, rows, tile);
            machine.Run(tile);
        }
    }
}
