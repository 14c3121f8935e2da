using McRunner.Numerics.Functions;

namespace McRunner.Methods.Densities.Nuts;

/// <summary>Steers the step size to a mean acceptance, by algorithm 5 of Hoffman and Gelman (2014).</summary>
internal struct DualAveraging(double size)
{
    private const double Shrinkage = 0.05, Delay = 10, Forgetting = 0.75;
    private readonly double anchor = Real.Log(size);
    private double count, shortfall, meanLogSize = Real.Log(size);

    /// <summary>The size to keep when adaptation ends.</summary>
    public readonly double Settled => Real.Exp(meanLogSize);

    /// <summary>The next size to try, given by how much the last acceptance fell short of its target.</summary>
    public double Next(double missed)
    {
        count++;
        shortfall += (missed - shortfall) / (count + Delay);
        double logSize = Math.Clamp(anchor - (Math.Sqrt(count) / Shrinkage * shortfall), -200, 200);
        meanLogSize += (logSize - meanLogSize) * Real.Pow(count, -Forgetting);
        return Real.Exp(logSize);
    }
}
