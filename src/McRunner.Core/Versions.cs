namespace McRunner.Core;

/// <summary>The versions of what users store. docs/reproducibility.md says when each must rise.</summary>
internal static class Versions
{
    public const int Experiment = 1;
    public const int Results = 1;
    public const int Plots = 1;
    public const int Checkpoint = 1;

    /// <summary>Rises whenever a released method's numbers for a seed change.</summary>
    public const int Numerics = 1;

    public static string Tool => typeof(Versions).Assembly.GetName().Version!.ToString(3);
}
