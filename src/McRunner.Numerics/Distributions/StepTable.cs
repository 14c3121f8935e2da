using System.Runtime.CompilerServices;
using McRunner.Numerics.Lanes;

namespace McRunner.Numerics.Distributions;

/// <summary>The steps of a distribution on whole numbers, found through a guide table (Chen and Asau 1974).</summary>
internal sealed class StepTable : IQuantileTable
{
    private const double Reach = IQuantileTable.Reach;
    private const int MostSteps = 1 << 14;

    private readonly Func<double, double> exact;
    private readonly double first, density;
    private readonly double[] steps;
    private readonly int[] guide;

    private StepTable(Func<double, double> exact, Func<double, LogTails> tails, double first, int count)
    {
        (this.exact, this.first, density) = (exact, first, Math.Max(2048, 2 * count) / (2 * Reach));
        steps = new double[count];
        for (int k = 0; k < count; k++)
        {
            steps[k] = k == count - 1 ? double.PositiveInfinity : tails(first + k).Score + Inversion.ScoreFuzz;
        }

        guide = new int[(int)(2 * Reach * density) + 2];
        for (int slot = 0, k = 0; slot < guide.Length; guide[slot++] = k)
        {
            while (steps[k] < ((slot - 0.01) / density) - Reach)
            {
                k++;
            }
        }
    }

    /// <summary>Null if there are too many steps to keep.</summary>
    public static StepTable? Of(Func<double, double> exact, Func<double, LogTails> tails)
    {
        double first = exact(-Reach), count = exact(Reach) - first + 1;
        return count is >= 1 and <= MostSteps ? new(exact, tails, first, (int)count) : null;
    }

    [MethodImpl(Compile.Kernel)]
    public void Apply(Span<double> values)
    {
        foreach (ref double value in values)
        {
            if (!(Math.Abs(value) < Reach))
            {
                value = exact(value);
                continue;
            }

            int k = guide[double.ConvertToIntegerNative<int>((value + Reach) * density)];
            while (steps[k] < value)
            {
                k++;
            }

            value = first + k;
        }
    }
}
