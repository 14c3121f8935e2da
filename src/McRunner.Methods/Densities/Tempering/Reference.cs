using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Tempering;

/// <summary>
/// What a hot rung tends to: independent Cauchy distributions about the origin of the unconstrained space. A power of the density
/// alone can have an infinite integral, but its geometric mean with a proper reference cannot (Hölder's inequality).
/// </summary>
internal sealed class Reference : IPersistent
{
    private const double FreeScale = 10, TransformedScale = 1.5;
    private readonly double[] scales;

    public Reference(Density density) => scales = [.. density.Unbounded.Select(free => free ? FreeScale : TransformedScale)];

    private Reference(double[] scales) => this.scales = scales;

    /// <summary>One chain's own copy, wide enough for its start.</summary>
    public Reference Around(double[] position)
    {
        var copy = new Reference([.. scales]);
        copy.Widen(position);
        return copy;
    }

    public void Widen(double[] position)
    {
        for (int i = 0; i < scales.Length; i++)
        {
            scales[i] = Math.Clamp(Math.Abs(position[i]), scales[i], RunningCovariance.MostSpread);
        }
    }

    /// <summary>One coordinate's log density, up to a constant.</summary>
    public double LogDensity(int coordinate, double value) => -Real.Log(1 + Real.Square(value / scales[coordinate]));

    public double LogDensity(double[] position)
    {
        double sum = 0;
        for (int i = 0; i < scales.Length; i++)
        {
            sum += LogDensity(i, position[i]);
        }

        return sum;
    }

    public void Draw(double[] position, RandomSource random)
    {
        for (int i = 0; i < scales.Length; i++)
        {
            position[i] = scales[i] * random.Normal() / random.Normal();
        }
    }

    public void Persist(Archive archive) => archive.Values<double>(scales);
}
