using McRunner.Core.Storage;
using McRunner.Numerics.Distributions;
using McRunner.Numerics.Random;
using McRunner.Numerics.Statistics;

namespace McRunner.Core.Running;

/// <summary>
/// Vector kernels and the serializer's generic code cannot be precompiled, and compiling them is half of a small run. This has
/// those that nearly every run needs compiled on another core, while the experiment is read.
/// </summary>
internal static class HeadStart
{
    public static void Begin()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Rehearse) { IsBackground = true }.Start();
        }
    }

    /// <summary>In the order in which a run needs them.</summary>
    private static void Rehearse()
    {
        var parser = new YamlDotNet.Core.Parser(new StringReader("a: {b: [1]}"));
        while (parser.MoveNext())
        {
        }

        RehearseKernels();
        Json.Rehearse();
    }

    private static unsafe void RehearseKernels()
    {
        const int Count = 256;
        double* uniforms = stackalloc double[Count];
        var generator = default(LaneGenerator);
        generator.Seed(default, 0, 0);
        generator.Uniforms(uniforms, Count);
        Moments.Of(uniforms, Count);
        CriticalValues.Student(0.95, 10);
        var tails = new TailSample(TailSample.SizeFor(Count));
        tails.Add(new ReadOnlySpan<double>(uniforms, Count));
        tails.Fit(Count);
    }
}
