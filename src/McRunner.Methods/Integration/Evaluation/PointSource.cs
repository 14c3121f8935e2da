using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// The inputs of a cell's programs: the uniforms of each variable that is drawn, then any weight that the source gives.
/// </summary>
internal sealed class Inputs(IReadOnlyList<Variable> variables, Value? weight = null)
{
    public IReadOnlyList<Variable> Variables => variables;

    public Value[] Values { get; } = [.. variables.Select(variable => variable.Uniform).Concat(new[] { weight }.OfType<Value>())];

    public int Dimensions { get; } = variables.Sum(variable => variable.Length);

    /// <summary>Where a machine takes each dimension of the unit cube, and after them the weights.</summary>
    public unsafe double*[] Rows(BlockMachine machine, int tile)
    {
        var rows = new double*[Values.Sum(input => input.Length)];
        for (int input = 0, row = 0; input < Values.Length; input++)
        {
            for (int element = 0; element < Values[input].Length; element++)
            {
                rows[row++] = machine.Input(input) + ((long)element * tile);
            }
        }

        return rows;
    }
}

/// <summary>Fills a machine's inputs with the points of a block, tile by tile. Each thread has its own.</summary>
internal abstract unsafe class PointSource(Inputs inputs)
{
    protected Inputs Inputs => inputs;

    /// <summary>The distance between the rows of a variable.</summary>
    protected int Tile { get; private set; }

    protected double*[] Rows { get; private set; } = [];

    public void Attach(BlockMachine machine, int tile)
    {
        Tile = tile;
        Rows = inputs.Rows(machine, tile);
    }

    public abstract void Start(in Block block, Trial trial);

    /// <summary>
    /// Gives the block's points from <paramref name="offset"/> on. Calls come in order; it may round the count up to 16.
    /// </summary>
    public abstract void Fill(in Block block, int offset, int count);
}

/// <summary>
/// Independent uniforms, each variable's from a stream of its own name, so that adding one leaves the others alone.
/// </summary>
internal unsafe class UniformSource(Inputs inputs, string? purpose = null) : PointSource(inputs)
{
    private readonly LaneGenerator[] generators = new LaneGenerator[inputs.Variables.Count];
    private readonly int[] lengths = [.. inputs.Variables.Select(variable => variable.Length)];
    private readonly ulong[] names = [.. inputs.Variables.Select(variable => StreamKey.Hash(purpose + variable.Name))];

    public override void Start(in Block block, Trial trial)
    {
        for (int variable = 0; variable < generators.Length; variable++)
        {
            generators[variable].Seed(trial.Key.For(names[variable]), block.Group, block.Address);
        }
    }

    public override void Fill(in Block block, int offset, int count)
    {
        for (int variable = 0, row = 0; variable < generators.Length; row += lengths[variable++])
        {
            generators[variable].Uniforms(Rows[row], count, lengths[variable], Tile);
        }
    }
}
