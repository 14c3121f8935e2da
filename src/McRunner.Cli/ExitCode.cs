namespace McRunner.Cli;

/// <summary>What the program tells the shell.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary><c>verify</c> found a difference, or <c>--strict</c> met a finding.</summary>
    public const int Doubt = 3;
    public const int Interrupted = 130;
}
