using System.Runtime.InteropServices;
using System.Security.Cryptography;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Gradients;
using McRunner.Numerics.Random;

namespace McRunner.Tests.Formulas;

/// <summary>
/// A seed's numbers are frozen, on every instruction set. Other tests show that these values are right; these show that
/// their last bits have not moved. A change that moves them must raise <c>numerics</c>.
/// </summary>
public class FrozenBitsTests
{
    [Fact]
    public void Draws_keep_their_bits()
    {
        Workbench bench = new();
        Value u = bench.Inputs[0];
        IEnumerable<Value> draws = DistributionTests.Tabulated.Concat<object[]>(DistributionTests.Varying)
            .Select(row => bench.BindDistribution((string)row[0])).SelectMany(law => new[] { law.Draw(u), law.Transform(u) });
        Assert.Equal("611D4DDBE37A1227", Digest(bench, Maths.Concat(draws)));
    }

    [Fact]
    public void Functions_and_gradients_keep_their_bits()
    {
        Workbench bench = new(43);
        IEnumerable<Value> values = Functions.Names.Where(name => Functions.Find(name)?.Least == 1).Order(StringComparer.Ordinal)
            .Select(name => bench.Bind($"sum({name}(v^x))")).SelectMany(sum => new[] { sum, Gradient.Of(sum, bench.Inputs[0]) });
        Assert.Equal("5718459C9775838C", Digest(bench, Maths.Concat(values)));
    }

    private static string Digest(Workbench bench, Value output)
    {
        Xoshiro random = new(new StreamKey(1, 0, 0).Bits(0, 0));
        double[] Uniforms() => [.. Enumerable.Range(0, bench.Inputs[2].Length).Select(_ => random.Uniform())];
        double[][][] points = [.. Enumerable.Range(0, 40).Select(_ => bench.Point(random.Uniform(), 1, Uniforms()))];
        double[] all = [.. bench.InBlocks(output, points).SelectMany(values => values), .. bench.AtPoint(output, points[0])];
        Assert.DoesNotContain(double.NaN, all);
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(all.AsSpan())))[..16];
    }
}
