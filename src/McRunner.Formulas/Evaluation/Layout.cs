using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Evaluation;

/// <summary>
/// Gives each value of a program a place in a machine's memory, reusing those of values that are no longer needed.
/// Places count elements; a block machine stretches each element to a row of points.
/// </summary>
internal sealed unsafe class Layout
{
    private readonly Schedule schedule;
    private readonly ConstantPool constants;
    private readonly Value[] inputs;
    private readonly Dictionary<Value, Place> places = [];
    private readonly List<Place> free = [];
    private readonly bool atPoint;

    public Layout(IReadOnlyList<Value> inputs, IReadOnlyList<Value> outputs, bool atPoint)
    {
        this.inputs = [.. inputs];
        this.atPoint = atPoint;
        schedule = new(inputs, outputs, atPoint);
        constants = new(Instructions.SelectMany(instruction => instruction.Arguments).Except(inputs));
        Array.ForEach(this.inputs, input => places[input] = Allocate(input));
        PlaceResults();
    }

    public IReadOnlyList<Instruction> Instructions => schedule.Instructions;

    /// <summary>The number of elements that a machine holds for each point.</summary>
    public long Size { get; private set; }

    /// <summary>Rough nanoseconds of arithmetic for each point.</summary>
    public double Work => Instructions.Aggregate(0.0, (sum, instruction) => sum + (instruction.Operation.Cost
        * Math.Max(instruction.Result.Length, instruction.Result.IsVector ? 1 : Reduced(instruction))));

    public Operand[] Inputs(double* memory, int tile) => Locate(inputs, memory, tile);

    public Operand[] Outputs(double* memory, int tile) => Locate(schedule.Outputs, memory, tile);

    public Step[] Steps(double* memory, int tile) => [.. Instructions.Select(instruction =>
    {
        Operand result = Locate(instruction.Result, memory, tile);
        Operand[] arguments = Locate(instruction.Arguments, memory, tile);
        return atPoint ? instruction.Operation.AtPoint(result, arguments) : instruction.Operation.InBlock(result, arguments);
    })];

    /// <summary>Padding holds ½, where every function takes its usual path, and has room for a last register.</summary>
    public AlignedArray<double> NewMemory(int tile)
    {
        AlignedArray<double> memory = new(checked((int)((Size * tile) + ConstantPool.Padding)));
        memory.Span.Fill(0.5);
        return memory;
    }

    private static int Reduced(Instruction instruction) =>
        instruction.Operation == Structure.Lookup || instruction.Operation == Structure.CountBelow
            ? 1
            : instruction.Arguments[0].Length;

    private Operand[] Locate(Value[] values, double* memory, int tile)
    {
        var operands = new Operand[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            operands[i] = Locate(values[i], memory, tile);
        }

        return operands;
    }

    private Operand Locate(Value value, double* memory, int tile)
    {
        long offset = schedule.IsView(value) ? (long)value.Arguments[1].Constants![0] : 0;
        return places.TryGetValue(Owner(value), out Place? place)
            ? new(memory + ((place.Start + offset) * tile), value.Length, tile, atPoint ? 0 : 1)
            : new(constants.Find(value), value.Length, 1, 0);
    }

    private Value Owner(Value value) => schedule.IsView(value) ? value.Arguments[0] : value;

    private void PlaceResults()
    {
        Dictionary<Value, Instruction> lastUses = [];
        schedule.Instructions.ForEach(user => Array.ForEach(user.Arguments, argument => lastUses[Owner(argument)] = user));
        Array.ForEach([.. inputs, .. schedule.Outputs], kept => lastUses.Remove(kept));
        foreach (Instruction instruction in Instructions)
        {
            List<Value> ending = [.. instruction.Arguments.Select(Owner).Distinct()
                .Where(owner => places.ContainsKey(owner) && ReferenceEquals(lastUses.GetValueOrDefault(owner), instruction))];
            Value? overwritten = ending.Find(owner => CanOverwrite(instruction, owner));
            places[instruction.Result] = overwritten is null ? Allocate(instruction.Result) : places[overwritten];
            free.AddRange(ending.Where(owner => owner != overwritten).Select(owner => places[owner]));
        }
    }

    private bool CanOverwrite(Instruction instruction, Value owner) =>
        (instruction.Operation.IsElementwise || instruction.Operation == Structure.RunningSum)
        && owner.Length == instruction.Result.Length
        && !Array.Exists(instruction.Arguments, argument => argument != owner && Owner(argument) == owner);

    private Place Allocate(Value value)
    {
        int unit = atPoint && value.Length > 1 ? ConstantPool.Padding : 1;
        long size = (value.Length + unit - 1) / unit * unit;
        int index = free.FindLastIndex(place => place.Size == size);
        if (index >= 0)
        {
            Place reused = free[index];
            free.RemoveAt(index);
            return reused;
        }

        long start = (Size + unit - 1) / unit * unit;
        Size = start + size;
        return new(start, size);
    }

    private sealed record Place(long Start, long Size);
}
