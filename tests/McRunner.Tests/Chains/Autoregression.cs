using McRunner.Numerics.Random;
using McRunner.Numerics.TimeSeries;

namespace McRunner.Tests.Chains;

/// <summary>Stationary AR(1) series of unit variance, whose autocorrelation time is (1 + φ)/(1 − φ).</summary>
internal static class Autoregression
{
    public static ChainSet Draw(double phi, int chains, int length, int seed)
    {
        var random = new RandomSource(new((ulong)seed, 0, 0));
        var set = new ChainSet(chains, length);
        for (int chain = 0; chain < chains; chain++)
        {
            double x = random.Normal();
            foreach (ref double value in set[chain])
            {
                value = x = (phi * x) + (Math.Sqrt(1 - (phi * phi)) * random.Normal());
            }
        }

        return set;
    }

    public static double Time(double phi) => (1 + phi) / (1 - phi);
}
