using McRunner.Formulas.Syntax;

namespace McRunner.Formulas.Binding;

/// <summary>The part of a formula that is being bound, and where its problems go.</summary>
internal sealed record Site(SourceText Source, int Offset, Problems Problems)
{
    public Location Location => Source.Locate(Offset);
}
