using System.Runtime.CompilerServices;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Distributions;

/// <summary>
/// Polynomials through Chebyshev nodes, each fitted when first needed and checked against the function. A piece that misses
/// by more than 10⁻¹² of its size (or of the unit, if that is larger) is divided; after three divisions the function serves.
/// </summary>
internal sealed class SmoothTable : IQuantileTable
{
    private const int Terms = 8;
    private const int FirstPieces = 132, LaterPieces = 8, Divisions = 3;

    private readonly Func<double, double> exact;
    private readonly double unit, from, density;
    private readonly int level;
    private readonly double[]?[] polynomials;
    private readonly SmoothTable?[] divided;

    public SmoothTable(Func<double, double> exact, double unit)
        : this(exact, unit, -IQuantileTable.Reach, 2 * IQuantileTable.Reach, 0)
    {
    }

    private SmoothTable(Func<double, double> exact, double unit, double from, double width, int level)
    {
        int pieces = level == 0 ? FirstPieces : LaterPieces;
        (this.exact, this.unit, this.from, density, this.level) = (exact, unit, from, pieces / width, level);
        polynomials = new double[pieces][];
        divided = new SmoothTable[pieces];
    }

    [MethodImpl(Compile.Kernel)]
    public void Apply(Span<double> values)
    {
        double[]?[] known = polynomials;
        foreach (ref double value in values)
        {
            // Truncation, since the instruction for Math.Floor would make each value wait for the one before.
            double position = (value - from) * density;
            int index = double.ConvertToIntegerNative<int>(position);
            value = position >= 0 && position < FirstPieces && known[index] is { } terms
                ? Evaluate(terms, position - index - 0.5)
                : At(value);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static double Evaluate(double[] c, double x)
    {
        double square = x * x;
        double high = Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(c[7], x, c[6]), square, Math.FusedMultiplyAdd(c[5], x, c[4]));
        double low = Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(c[3], x, c[2]), square, Math.FusedMultiplyAdd(c[1], x, c[0]));
        return Math.FusedMultiplyAdd(high, square * square, low);
    }

    /// <summary>Threads may race to fit a piece: they all make the same one.</summary>
    private double At(double score)
    {
        double position = (score - from) * density, whole = Math.Floor(position);
        if (!(whole >= 0 && whole < polynomials.Length))
        {
            return exact(score);
        }

        int index = (int)whole;
        if (divided[index] is null && (polynomials[index] ??= Fit(x => exact(from + ((index + 0.5 + x) / density)))) is { } terms)
        {
            return Evaluate(terms, position - whole - 0.5);
        }

        SmoothTable finer = divided[index] ??= new(exact, unit, from + (index / density), 1 / density, level + 1);
        return level < Divisions ? finer.At(score) : exact(score);
    }

    /// <summary>Newton's divided differences on [−½, ½], expanded into powers (Björck and Pereyra 1970).</summary>
    private double[]? Fit(Func<double, double> f)
    {
        double[] nodes = new double[Terms], terms = new double[Terms];
        for (int k = 0; k < Terms; k++)
        {
            terms[k] = f(nodes[k] = 0.5 * Real.Cos(Math.PI * (k + 0.5) / Terms));
        }

        for (int order = 1; order < Terms; order++)
        {
            for (int k = Terms - 1; k >= order; k--)
            {
                terms[k] = (terms[k] - terms[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }

        for (int order = Terms - 2; order >= 0; order--)
        {
            for (int k = order; k < Terms - 1; k++)
            {
                terms[k] -= nodes[order] * terms[k + 1];
            }
        }

        double tolerance = 1e-12 * Math.Max(unit, Math.Abs(terms[0]) + Math.Abs(terms[1]));
        bool Fits(double x) => Math.Abs(Evaluate(terms, x) - f(x)) <= tolerance;
        return Fits(-0.5) && Fits(0) && Fits(0.5) ? terms : null;
    }
}
