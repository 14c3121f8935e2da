using System.Runtime.InteropServices;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Statistics;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Charts;

/// <summary>
/// The moments of the first outputs over spans of points that grow geometrically. Added up in turn, they give running means.
/// </summary>
internal sealed unsafe class Trace(int outputs) : IPersistent
{
    private const int SpansPerDoubling = 8;

    private readonly List<long> starts = [];
    private readonly List<Moments> moments = [];

    public void Take(in Block block, Evaluator evaluator)
    {
        long first = block.Earlier + block.First;
        for (int offset = 0, count; offset < block.Count; offset += count)
        {
            // Only early blocks, which are longer than a span, are cut.
            long length = Math.Max(1, (1L << (int)long.Log2(first + offset)) / SpansPerDoubling);
            long within = (first + offset) & (length - 1);
            count = (int)(length < Block.Most ? Math.Min(length - within, block.Count - offset) : block.Count - offset);
            Open(first + offset - within);
            for (int output = 0; output < outputs; output++)
            {
                Moments part = count == block.Count
                    ? evaluator.Tally[output]
                    : Moments.Of(evaluator.Column(output) + offset, count);
                Last(output).Add(part);
            }
        }
    }

    public void Add(Trace later)
    {
        for (int span = 0; span < later.starts.Count; span++)
        {
            Open(later.starts[span]);
            for (int output = 0; output < outputs; output++)
            {
                Last(output).Add(later.moments[(span * outputs) + output]);
            }
        }
    }

    /// <summary>The moments of all the points up to the end of each span.</summary>
    public IEnumerable<Moments> Running(int output)
    {
        Moments sum = default;
        for (int span = 0; span < starts.Count; span++)
        {
            sum.Add(moments[(span * outputs) + output]);
            yield return sum;
        }
    }

    public void Persist(Archive archive)
    {
        archive.List(starts);
        archive.List(moments);
    }

    private ref Moments Last(int output) => ref CollectionsMarshal.AsSpan(moments)[^(outputs - output)];

    private void Open(long start)
    {
        if (starts.Count == 0 || starts[^1] != start)
        {
            starts.Add(start);
            moments.AddRange(new Moments[outputs]);
        }
    }
}
