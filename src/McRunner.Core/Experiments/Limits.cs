namespace McRunner.Core.Experiments;

/// <summary>Bounds on an experiment, far above real use, so that a slip is refused at once. docs/input.md lists them.</summary>
internal static class Limits
{
    public const int ExperimentBytes = 8 << 20;
    public const int DataBytes = 512 << 20;
    public const int TemplateBytes = 32 << 20;
    public const int YamlDepth = 64;
    public const int YamlNodes = 1_000_000;
    public const int VariableLength = 1_000_000;
    public const int Cells = 100_000;
    public const int Replicates = 10_000_000;

    /// <summary>Rows of <c>results.json</c>.</summary>
    public const int Rows = 1_000_000;

    /// <summary>Rows of <c>replicates.csv</c>.</summary>
    public const long ReplicateRows = 50_000_000;

    /// <summary>Draws kept for <c>draws.csv</c>, over all cells.</summary>
    public const long SavedDraws = 10_000_000;

    /// <summary>The largest n: every count up to it is exact in a double.</summary>
    public const long Size = 1L << 53;

    /// <summary>The bytes that the work in progress may take.</summary>
    public static long Memory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4 * 3;
}
