namespace McRunner.Methods.Densities.Walks;

/// <summary>
/// Cuts the first steps of a warm-up into windows, each half as long as all before it. The last takes the rest.
/// </summary>
internal struct Windows(long length)
{
    private const long Shortest = 10;
    private long done, end = EndAfter(0, length);

    public readonly bool AreOpen => done < length && length >= Shortest;

    /// <summary>Counts a step, and says whether it closed a window.</summary>
    public bool Tick()
    {
        if (++done < end)
        {
            return false;
        }

        end = EndAfter(done, length);
        return true;
    }

    private static long EndAfter(long start, long length)
    {
        long end = start + Math.Max(Shortest, start / 2);
        return end + Math.Max(Shortest, end / 2) > length ? length : end;
    }
}
