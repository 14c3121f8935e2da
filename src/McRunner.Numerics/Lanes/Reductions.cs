using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace McRunner.Numerics.Lanes;

/// <summary>Sums over eight logical lanes joined in a fixed tree, so that the CPU's own width does not show.</summary>
internal static unsafe class Reductions
{
    private const int Lanes = 8;

    public static double Sum(ReadOnlySpan<double> values)
    {
        fixed (double* start = values)
        {
            return Sum(start, values.Length);
        }
    }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        fixed (double* left = a, right = b[..a.Length])
        {
            return Dot(left, right, a.Length);
        }
    }

    [MethodImpl(Compile.Kernel)]
    public static double Sum(double* values, int count)
    {
        int whole = count & -Lanes;
        Vector512<double> lanes = Vector512<double>.Zero;
        for (int i = 0; i < whole; i += Lanes)
        {
            lanes += Vector512.Load(values + i);
        }

        double sum = Join(lanes);
        for (int i = whole; i < count; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    [MethodImpl(Compile.Kernel)]
    public static double Dot(double* a, double* b, int count)
    {
        int whole = count & -Lanes;
        Vector512<double> lanes = Vector512<double>.Zero;
        for (int i = 0; i < whole; i += Lanes)
        {
            lanes += Vector512.Load(a + i) * Vector512.Load(b + i);
        }

        double sum = Join(lanes);
        for (int i = whole; i < count; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(Compile.Inline)]
    public static double Join(Vector512<double> lanes)
    {
        Vector256<double> four = lanes.GetLower() + lanes.GetUpper();
        Vector128<double> two = four.GetLower() + four.GetUpper();
        return two.GetElement(0) + two.GetElement(1);
    }
}
