using System.Diagnostics;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Passes;

/// <summary>One of the parts of a pass. Its blocks go into its sink one by one, so where it pauses changes nothing.</summary>
internal sealed class Segment(Pass pass, int part, int parts, Sink sink) : IPersistent
{
    private readonly long start = Edge(pass, part, parts), end = Edge(pass, part + 1, parts);
    private long taken;

    public Sink Sink => sink;

    public bool IsDone => start + taken == end;

    public double Progress => (double)taken / (end - start);

    /// <summary>Works until the clock passes the deadline, looking at it once in so many blocks.</summary>
    public void Advance(Evaluator evaluator, Trial trial, long deadline, int blocksPerLook)
    {
        for (int untilLook = blocksPerLook; !IsDone;)
        {
            Block block = pass[start + taken];
            evaluator.Evaluate(block, trial);
            sink.Take(block, evaluator);
            taken++;
            if (--untilLook == 0)
            {
                if (Stopwatch.GetTimestamp() > deadline)
                {
                    return;
                }

                untilLook = blocksPerLook;
            }
        }
    }

    public void Persist(Archive archive)
    {
        archive.Value(ref taken);
        sink.Persist(archive);
    }

    private static long Edge(Pass pass, int part, int parts) =>
        (pass.Blocks / parts * part) + (pass.Blocks % parts * part / parts);
}
