using System.Runtime.CompilerServices;
using McRunner.Formulas.Binding;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Evaluation;

/// <summary>A program's constants in memory that never moves. All programs share one copy of each vector.</summary>
internal sealed unsafe class ConstantPool
{
    /// <summary>A vector is padded to a multiple of the widest register.</summary>
    public const int Padding = 8;

    private static readonly ConditionalWeakTable<double[], AlignedArray<double>> Vectors = [];

    private readonly Dictionary<Value, Entry> entries = [];

    public ConstantPool(IEnumerable<Value> values)
    {
        Value[] constants = [.. values.Where(value => value.Constants is not null)];
        AlignedArray<double> scalars = new(constants.Length);
        for (int i = 0; i < constants.Length; i++)
        {
            double[] elements = constants[i].Constants!;
            scalars.Pointer[i] = elements[0];
            entries[constants[i]] = elements.Length == 1 ? new(scalars, i) : new(Vectors.GetValue(elements, Padded), 0);
        }
    }

    public double* Find(Value constant) => entries[constant].Memory.Pointer + entries[constant].Offset;

    private static AlignedArray<double> Padded(double[] elements)
    {
        AlignedArray<double> padded = new(elements.Length + Padding);
        elements.CopyTo(padded.Span);
        padded.Span[elements.Length..].Fill(elements[^1]);
        return padded;
    }

    private sealed record Entry(AlignedArray<double> Memory, int Offset);
}
