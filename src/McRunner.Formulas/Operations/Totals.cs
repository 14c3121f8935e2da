using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using McRunner.Numerics.Lanes;

namespace McRunner.Formulas.Operations;

/// <summary>The sum of a vector at one point, over 32 logical lanes joined in a fixed tree whatever the CPU.</summary>
internal sealed unsafe class Total : Step
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        double* a = A.Start;
        nint i = 0, length = A.Length;
        double sum = 0;
        if (length >= 8)
        {
            Vector512<double> first = default, second = default, third = default, fourth = default;
            for (; i + 32 <= length; i += 32)
            {
                first += Vector512.Load(a + i);
                second += Vector512.Load(a + i + 8);
                third += Vector512.Load(a + i + 16);
                fourth += Vector512.Load(a + i + 24);
            }

            for (first = first + second + (third + fourth); i + 8 <= length; i += 8)
            {
                first += Vector512.Load(a + i);
            }

            sum = Reductions.Join(first);
        }

        double rest = 0;
        for (; i < length; i++)
        {
            rest += a[i];
        }

        *Result.Start = sum + rest;
    }
}

/// <summary>The sum of the products of two vectors at one point, with the bits of <see cref="Total"/> on the products.</summary>
internal sealed unsafe class TotalOfProducts : Step
{
    [MethodImpl(Compile.Kernel)]
    public override void Run()
    {
        double* a = A.Start, b = B.Start;
        nint i = 0, length = A.Length;
        double sum = 0;
        if (length >= 8)
        {
            Vector512<double> first = default, second = default, third = default, fourth = default;
            for (; i + 32 <= length; i += 32)
            {
                first += Vector512.Load(a + i) * Vector512.Load(b + i);
                second += Vector512.Load(a + i + 8) * Vector512.Load(b + i + 8);
                third += Vector512.Load(a + i + 16) * Vector512.Load(b + i + 16);
                fourth += Vector512.Load(a + i + 24) * Vector512.Load(b + i + 24);
            }

            for (first = first + second + (third + fourth); i + 8 <= length; i += 8)
            {
                first += Vector512.Load(a + i) * Vector512.Load(b + i);
            }

            sum = Reductions.Join(first);
        }

        double rest = 0;
        for (; i < length; i++)
        {
            rest += a[i] * b[i];
        }

        *Result.Start = sum + rest;
    }
}
