using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Densities.Nuts;

/// <summary>
/// The map T = diag(σ)(I + Σ (√λ − 1) u uᵀ) from whitened to real coordinates: a scale for each coordinate, then a stretch along
/// some orthonormal directions u. With none it is a diagonal metric, and with all a dense one. Vectors are padded with zeros.
/// </summary>
internal sealed unsafe class Metric : IPersistent
{
    public const int Lanes = 8;

    private readonly AlignedArray<double> scales, stretched;
    private AlignedArray<double> directions = new(0);
    private double[] gains = [];

    public Metric(int dimension)
    {
        (Dimension, Stride) = (dimension, (dimension + Lanes - 1) & -Lanes);
        (scales, stretched) = (new(Stride), new(Stride));
        Scales.Fill(1);
    }

    public int Dimension { get; }

    public int Stride { get; }

    public Span<double> Scales => scales.Span[..Dimension];

    public int Rank => gains.Length;

    /// <summary>Replaces the directions, each given with the variance λ along it.</summary>
    public void Stretch(IReadOnlyList<(double Variance, double[] Direction)> axes)
    {
        gains = [.. axes.Select(axis => Math.Sqrt(axis.Variance) - 1)];
        Reserve();
        for (int k = 0; k < Rank; k++)
        {
            axes[k].Direction.CopyTo(directions.Span[(k * Stride)..]);
        }
    }

    /// <summary>position += size · T momentum.</summary>
    [MethodImpl(Compile.Inline)]
    public void Drift(double* momentum, double size, double* position)
    {
        double* velocity = momentum, scale = scales.Pointer;
        if (Rank > 0)
        {
            Apply(momentum, velocity = stretched.Pointer);
        }

        for (int i = 0; i < Stride; i += Lanes)
        {
            Vector512<double> step = Vector512.Load(velocity + i) * (Vector512.Load(scale + i) * size);
            (Vector512.Load(position + i) + step).Store(position + i);
        }
    }

    /// <summary>whitened = Tᵀ gradient.</summary>
    [MethodImpl(Compile.Inline)]
    public void Whiten(double* gradient, double* whitened)
    {
        double* scaled = Rank > 0 ? stretched.Pointer : whitened, scale = scales.Pointer;
        for (int i = 0; i < Stride; i += Lanes)
        {
            (Vector512.Load(gradient + i) * Vector512.Load(scale + i)).Store(scaled + i);
        }

        if (Rank > 0)
        {
            Apply(scaled, whitened);
        }
    }

    public void Persist(Archive archive)
    {
        archive.Values(Scales);
        archive.Array(ref gains);
        Reserve();
        archive.Values(directions.Span[..(Rank * Stride)]);
    }

    private void Reserve() => directions = directions.Length < Rank * Stride ? new(Rank * Stride) : directions;

    [MethodImpl(Compile.Kernel)]
    private void Apply(double* source, double* result)
    {
        double* direction = directions.Pointer, sum = source;
        for (int k = 0; k < gains.Length; k++, direction += Stride, sum = result)
        {
            Vector512<double> products = Vector512<double>.Zero;
            for (int i = 0; i < Stride; i += Lanes)
            {
                products += Vector512.Load(direction + i) * Vector512.Load(source + i);
            }

            var gain = Vector512.Create(gains[k] * Reductions.Join(products));
            for (int i = 0; i < Stride; i += Lanes)
            {
                (Vector512.Load(sum + i) + (Vector512.Load(direction + i) * gain)).Store(result + i);
            }
        }
    }
}
