using System.Diagnostics.CodeAnalysis;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Plugins;

/// <summary>The random streams of one observation.</summary>
public sealed class RandomStreams
{
    private readonly Dictionary<string, (ulong Purpose, RandomStream Stream)> streams = [];
    private (StreamKey Key, long Index) observation;
    private long serial;

    internal RandomStreams()
    {
    }

    /// <summary>
    /// The stream for one purpose, such as "arrivals". Under common random numbers it gives the same numbers in every cell,
    /// however many the other streams have used. Ask for it anew in each observation.
    /// </summary>
    public RandomStream this[string name]
    {
        get
        {
            if (!streams.TryGetValue(name, out (ulong Purpose, RandomStream Stream) named))
            {
                streams[name] = named = (StreamKey.Hash(name), new(default));
            }

            if (named.Stream.Serial != serial)
            {
                named.Stream.Restart(serial, observation.Key.For(named.Purpose).Bits(0, observation.Index));
            }

            return named.Stream;
        }
    }

    internal void MoveTo(StreamKey key, long index) => (observation, serial) = ((key, index), serial + 1);
}

/// <summary>
/// Random numbers with the same bits on every machine. Each draw inverts one uniform, so shared streams stay in step.
/// </summary>
[SuppressMessage("Naming", "CA1711", Justification = "A stream is what simulation calls it.")]
public sealed class RandomStream
{
    private Xoshiro generator;

    internal RandomStream((ulong, ulong, ulong, ulong) state) => generator = new(state);

    /// <summary>Which observation it was last started for.</summary>
    internal long Serial { get; private set; }

    /// <summary>A uniform strictly between 0 and 1.</summary>
    public double Uniform() => generator.Uniform();

    /// <summary>A normal with mean 0 and standard deviation 1.</summary>
    public double Normal() => Real.NormalQuantile(Uniform());

    /// <summary>An exponential with mean 1.</summary>
    public double Exponential() => -Real.Log(1 - Uniform());

    internal void Restart(long serial, (ulong, ulong, ulong, ulong) state) => (Serial, generator) = (serial, new(state));
}
