using McRunner.Reports.Content;
using McRunner.Reports.Figures;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

/// <summary>The contents of a report, worked out once for all its formats.</summary>
internal sealed class Document
{
    /// <summary>As many as fit on a printed page.</summary>
    private const int MostRows = 60;

    public Document(Study study)
    {
        (Answer answer, EstimateTables estimates) = (new(study), new(study, MostRows));
        string description = Study.TextOf(study.Run.Experiment.Find("description")) ?? "";
        Description =
            [.. description.ReplaceLineEndings("\n")
                .Split("\n\n", StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
        (Study, Headlines, Summary, Findings) = (study, answer.Headlines, answer.Summary, FindingSummary.Of(study));
        (Problem, Methods, Gallery) = (new ProblemStatement(study).Write(), new(study), new(study));
        Tables =
        [
            .. new[] { estimates.Estimates(), estimates.Quantiles() }.OfType<Table>(),
            .. new ComparisonTables(study, MostRows).All(),
            .. new DiagnosticTables(study, MostRows).All(),
        ];
    }

    public Study Study { get; }

    public IReadOnlyList<Prose> Description { get; }

    public IReadOnlyList<Headline> Headlines { get; }

    public Prose Summary { get; }

    public IReadOnlyList<FindingSummary> Findings { get; }

    public IReadOnlyList<object> Problem { get; }

    public MethodsSection Methods { get; }

    public IReadOnlyList<Table> Tables { get; }

    public Gallery Gallery { get; }

    /// <summary>The type of file by which a format shows a figure: one that was asked for, if it can use any.</summary>
    public string FigureType(Format format)
    {
        string[] usable = format == Format.Latex ? ["pdf", "png"] : ["svg", "png"];
        return usable.FirstOrDefault(Study.Run.Options.Figures.Contains, usable[0]);
    }
}
