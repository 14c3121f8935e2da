namespace McRunner.Formulas.Syntax;

/// <summary>A place in a user's file. Line and column count from 1; line 0 means the file as a whole.</summary>
internal sealed record Location(string File, int Line = 0, int Column = 0, string LineText = "")
{
    public override string ToString() => Line == 0 ? File : $"{File}:{Line}:{Column}";
}

/// <summary>A piece of a user's text, and where each of its characters stands in the file.</summary>
internal sealed record SourceText(string Text, Func<int, Location> Locate)
{
    public Location Start => Locate(0);

    /// <summary>Text that comes from no file.</summary>
    public static SourceText Of(string text, string origin = "formula") => new(text, offset => new(origin, 1, offset + 1, text));
}
