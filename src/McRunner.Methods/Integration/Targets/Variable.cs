using McRunner.Core.Experiments;
using McRunner.Formulas.Binding;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Targets;

/// <summary>A scalar or vector that is drawn, and the input that holds its uniforms.</summary>
internal sealed class Variable(string name, Value uniform)
{
    public string Name => name;

    public Value Uniform => uniform;

    public int Length => uniform.Length;

    public IEnumerable<string> Elements => new Declaration(name, uniform.IsVector ? Length : null).Elements;

    /// <summary>What the generator <c>r</c> puts in the input.</summary>
    public Variate Variate { get; set; }
}
