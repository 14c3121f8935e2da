using McRunner.Methods.Densities.Model;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Densities.Walks;

/// <summary>Slice sampling along a line, by stepping out and shrinking (Neal 2003, figures 3 and 5).</summary>
internal sealed class Slice(ILogDensity density, RandomSource random)
{
    private const int MostWidths = 32, MostShrinks = 200;
    private double[] origin = [];

    /// <summary>Moves one coordinate and says how far. The density's last evaluation is at the new position.</summary>
    public double Along(double[] position, int coordinate, double width, ref double logDensity) =>
        Along(position, [coordinate], [1], width, ref logDensity);

    /// <summary>Moves some coordinates by a multiple of a direction, and gives that multiple.</summary>
    public double Along(
        double[] position, ReadOnlySpan<int> coordinates, ReadOnlySpan<double> direction, double width, ref double logDensity)
    {
        origin = origin.Length < direction.Length ? new double[direction.Length] : origin;
        for (int i = 0; i < direction.Length; i++)
        {
            origin[i] = position[coordinates[i]];
        }

        double level = logDensity + Real.Log(random.Uniform()), left = -width * random.Uniform(), right = left + width;
        int leftSteps = random.Below(MostWidths), rightSteps = MostWidths - 1 - leftSteps;
        while (leftSteps-- > 0 && At(position, coordinates, direction, left) >= level)
        {
            left -= width;
        }

        while (rightSteps-- > 0 && At(position, coordinates, direction, right) >= level)
        {
            right += width;
        }

        for (int shrinks = 0; ; shrinks++)
        {
            double distance = shrinks < MostShrinks ? left + ((right - left) * random.Uniform()) : 0;
            logDensity = At(position, coordinates, direction, distance);
            if (logDensity >= level || distance == 0)
            {
                return distance;
            }

            (left, right) = distance < 0 ? (distance, right) : (left, distance);
        }
    }

    /// <summary>The width for the next update of a warm-up: it tends to three times the mean move, at the given rate.</summary>
    public static double Adapted(double width, double moved, double rate) =>
        Math.Min(width + (rate * ((3 * Math.Abs(moved)) - width)), RunningCovariance.MostSpread);

    private double At(double[] position, ReadOnlySpan<int> coordinates, ReadOnlySpan<double> direction, double distance)
    {
        for (int i = 0; i < direction.Length; i++)
        {
            position[coordinates[i]] = origin[i] + (distance * direction[i]);
        }

        return density.At(position);
    }
}
