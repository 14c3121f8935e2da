using System.Text;
using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Formulas.Syntax;
using McRunner.Reports.Content;
using McRunner.Reports.Figures;
using McRunner.Reports.Figures.Drawing;
using McRunner.Reports.Rendering;
using McRunner.Reports.Templates;

namespace McRunner.Reports;

/// <summary>Makes a report's files in memory, by their relative paths. The same run always gives the same bytes.</summary>
internal static class Report
{
    /// <summary>A document whose template fails is left out, and a problem is added.</summary>
    public static IReadOnlyDictionary<string, byte[]> Render(StoredRun run, Problems problems)
    {
        (Document document, TemplateSet templates) = (new(Study.ForReport(run)), new(run.Options));
        SortedDictionary<string, byte[]> files = new(StringComparer.Ordinal);
        foreach (Format format in templates.Formats)
        {
            string name = "report" + format.Extension;
            if (TemplateEngine.Render(templates, name, format, new Variables(document, format).All(), problems) is { } text)
            {
                files[name] = Encoding.UTF8.GetBytes(text);
            }
        }

        foreach (Tables.Table table in templates.Formats.Contains(Format.Latex) ? document.Tables : [])
        {
            files[$"tables/{table.Id}.tex"] =
                Encoding.UTF8.GetBytes($"% {Format.Latex.Inline(table.Caption)}\n{Format.Latex.Table(table)}%\n");
        }

        // HTML holds its figures; the other formats need files that they can show.
        foreach (string type in run.Options.Figures.Union(templates.Formats.Except([Format.Html]).Select(document.FigureType)))
        {
            foreach (Figure figure in document.Gallery.Figures)
            {
                files[$"figures/{figure.Id}.{type}"] = Encode(figure, type);
            }
        }

        return files;
    }

    /// <summary>Reports what is wrong with the user's templates, as far as that can be known before a run.</summary>
    public static void Check(ReportOptions options, Problems problems)
    {
        if (options.Templates is not null)
        {
            new TemplateChecker(new(options), problems).Check();
        }
    }

    /// <summary>index.html and index.md, for runs whose folders are given relative to them.</summary>
    public static IReadOnlyDictionary<string, byte[]> RenderIndex(IReadOnlyList<(string Folder, StoredRun Run)> runs)
    {
        (TemplateSet builtIn, IndexPage page, Problems problems) =
            (new(new([], [], "en", Timings: false, Templates: null)), new(runs), new());
        string Render(Format format) =>
            TemplateEngine.Render(builtIn, "index" + format.Extension, format, page.In(format), problems)
                ?? throw new InvalidOperationException(problems.All[0].Message);
        return new[] { Format.Html, Format.Markdown }
            .ToDictionary(format => "index" + format.Extension, format => Encoding.UTF8.GetBytes(Render(format)));
    }

    private static byte[] Encode(Figure figure, string type) => type switch
    {
        "pdf" => Skia.Pdf(figure.Picture),
        "png" => Skia.Png(figure.Picture),
        _ => Encoding.UTF8.GetBytes(Svg.Of(figure.Picture, figure.Id, figure.Caption.ToString(), standalone: true)),
    };
}
