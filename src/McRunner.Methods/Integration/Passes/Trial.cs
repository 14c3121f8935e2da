using McRunner.Methods.Integration.Evaluation;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Passes;

/// <summary>All that the points of one replicate depend on, beyond their block.</summary>
internal sealed class Trial(StreamKey key, int ordinal, double[] tuning, ClassicStreams? classic = null) : IPersistent
{
    public StreamKey Key => key;

    public int Ordinal => ordinal;

    /// <summary>What the design has learnt. The array is replaced, never changed.</summary>
    public double[] Tuning { get; set; } = tuning;

    /// <summary>For each output in turn, how much of each control to take off its terms; empty for none.</summary>
    public double[] Coefficients { get; set; } = [];

    public ClassicStreams? Classic => classic;

    public Trial Copy() => new(key, ordinal, Tuning, classic?.Copy()) { Coefficients = Coefficients };

    public void Persist(Archive archive)
    {
        (Tuning, Coefficients) = (Pass(archive, Tuning), Pass(archive, Coefficients));
        classic?.Persist(archive);
    }

    /// <summary>Loads into an array of its own, as replicates share theirs.</summary>
    private static double[] Pass(Archive archive, double[] values)
    {
        double[] own = archive.Loading ? [] : values;
        archive.Array(ref own);
        return own;
    }
}
