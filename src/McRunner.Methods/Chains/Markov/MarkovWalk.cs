using System.Runtime.CompilerServices;
using McRunner.Core.Experiments;
using McRunner.Core.Running;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Random;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Chains.Markov;

/// <summary>One walk over the states, which count from 0 here.</summary>
internal sealed class MarkovWalk : Chain
{
    private readonly double[][] ends;
    private readonly IReadOnlyList<StateOutput> outputs;
    private Xoshiro generator;
    private int state;

    public MarkovWalk(double[][] ends, IReadOnlyList<StateOutput> outputs, int? start, Xoshiro generator)
    {
        int dispersed = generator.Below(ends.Length);
        (this.ends, this.outputs, this.generator, state) = (ends, outputs, generator, start ?? dispersed);
    }

    public override void Warm(int steps, Crew crew)
    {
        Span<int> path = stackalloc int[256];
        for (; steps > 0; steps -= path.Length)
        {
            Walk(path[..Math.Min(steps, path.Length)]);
        }
    }

    public override void Sample(DrawBlock block, Crew crew)
    {
        Span<int> path = stackalloc int[block.Steps];
        Walk(path);
        Span<double> states = block.Series(0);
        for (int i = 0; i < path.Length; i++)
        {
            states[i] = path[i] + 1;
        }

        for (int output = 0; output < outputs.Count; output++)
        {
            LookUp(outputs[output], path, block.Series(output + 1));
        }
    }

    public override void Persist(Archive archive)
    {
        archive.Value(ref generator);
        archive.Value(ref state);
    }

    private static void LookUp(StateOutput output, ReadOnlySpan<int> path, Span<double> series)
    {
        double[] values = output.Values;
        for (int i = 0; i < path.Length; i++)
        {
            if (!double.IsFinite(series[i] = values[path[i]]))
            {
                throw new RunFailedException(output.Where,
                    $"'{output.Name}' is {Entry.Show(series[i])} at state = {path[i] + 1}. "
                    + "Give it a finite value there, as with if(…).");
            }
        }
    }

    [MethodImpl(Compile.Kernel)]
    private void Walk(Span<int> path)
    {
        (Xoshiro random, int current) = (generator, state);
        for (int i = 0; i < path.Length; i++)
        {
            // A binary search without branches, which a random walk would mispredict half the time.
            (double[] row, double uniform) = (ends[current], random.Uniform());
            current = 0;
            for (int length = row.Length; length > 1; length -= length >> 1)
            {
                current += (length >> 1) & -Unsafe.BitCast<bool, byte>(row[current + (length >> 1) - 1] <= uniform);
            }

            path[i] = current;
        }

        (generator, state) = (random, current);
    }
}
