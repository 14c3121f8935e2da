namespace McRunner.Reports.Templates;

/// <summary>Text that is already in a document's format. A template escapes every value that it prints, except these.</summary>
internal sealed class Markup(string text)
{
    public override string ToString() => text;
}
