using McRunner.Reports.Content;
using McRunner.Reports.Figures;
using McRunner.Reports.Figures.Drawing;
using McRunner.Reports.Rendering;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;
using Scriban.Runtime;

namespace McRunner.Reports.Templates;

/// <summary>A row's diagnostics, which differ from row to row.</summary>
internal sealed class DiagnosticValues : ScriptObject;

/// <summary>What a template can print. Users' templates rely on these names, so they may grow but never change.</summary>
internal sealed class Variables(Document document, Format format)
{
    /// <summary>The names at the top, under "", and the members of each list's items in the order of their values.</summary>
    public static readonly IReadOnlyDictionary<string, string[]> Shapes = new Dictionary<string, string[]>
    {
        [""] =
        [
            "name", "title", "description", "language", "fingerprint", "confidence", "words", "headlines", "summary", "findings",
            "problem", "methods", "references", "tables", "figures", "figures_note", "reproduce", "results", "comparisons",
        ],
        ["words"] =
            ["answer", "findings", "problem", "methods", "references", "tables", "figures", "reproduce", "table", "figure"],
        ["headlines"] = ["label", "value", "detail"],
        ["findings"] = ["id", "where", "message"],
        ["tables"] = ["id", "number", "caption", "body"],
        ["figures"] = ["id", "number", "caption", "path", "svg"],
        ["results"] =
        [
            "method", "parameters", "quantity", "n", "replications", "estimate", "std_error", "lower", "upper", "exact",
            "diagnostics", "findings", "rounded",
        ],
        ["comparisons"] = ["kind", "quantity", "between", "estimate", "std_error", "lower", "upper", "rounded"],
    };

    private readonly Study study = document.Study;

    public static ScriptObject Record(params IEnumerable<(string Name, object? Value)> members) => Fill([], members);

    public static ScriptArray List<T>(IEnumerable<T> items, Func<T, object> item) => [.. items.Select(item)];

    public ScriptObject All()
    {
        Language say = study.Say;
        ScriptObject words = Shaped(
            "words", say["Answer", "Resultado"], say["Findings", "Avisos"], say["Problem", "Problema"], say["Methods", "Métodos"],
            say["References", "Referencias"], say["Tables", "Tablas"], say["Figures", "Figuras"],
            say["How to reproduce", "Cómo reproducirlo"], say["Table", "Tabla"], say["Figure", "Figura"]);

        // The built-in templates do not print the raw rows, of which there may be very many.
        bool raw = study.Run.Options.Templates is not null;
        return Record(
            ("name", study.Run.Results.Name),
            ("title", study.Title),
            ("description", document.Description.Count == 0 ? null : Blocks(document.Description)),
            ("language", say.Code),
            ("fingerprint", study.Run.Results.Fingerprint),
            ("confidence", study.Run.Plots.Confidence),
            ("words", words),
            ("headlines", List(document.Headlines, one => Shaped("headlines", one.Label, one.Value, one.Detail))),
            ("summary", Inline(document.Summary)),
            ("findings", List(document.Findings, one => Shaped("findings", one.Id, one.Where, one.Message))),
            ("problem", Blocks(document.Problem)),
            ("methods", Blocks(document.Methods.Paragraphs())),
            ("references", List(document.Methods.References, reference => reference)),
            ("tables", List(document.Tables.Index(), one => Of(one.Item, one.Index + 1))),
            ("figures", List(document.Gallery.Figures.Index(), one => Of(one.Item, one.Index + 1))),
            ("figures_note", document.Gallery.Omitted is { Length: > 0 } note ? note : null),
            ("reproduce", new Markup(new Reproduction(study).In(format))),
            ("results", List(raw ? study.Rows : [], Of)),
            ("comparisons", List(raw ? study.Run.Results.Comparisons : [], Of)));
    }

    private static ScriptObject Fill(ScriptObject record, IEnumerable<(string Name, object? Value)> members)
    {
        foreach ((string name, object? value) in members)
        {
            record[name] = value;
        }

        return record;
    }

    private static ScriptObject Shaped(string shape, params object?[] values) => Record(Shapes[shape].Zip(values));

    private static ScriptObject Of(IReadOnlyDictionary<string, double> parameters) =>
        Record(parameters.Select(pair => (pair.Key, (object?)pair.Value)));

    private Markup Inline(Prose prose) => new(format.Inline(prose));

    private Markup Blocks(IEnumerable<object> blocks) => new(format.Blocks(blocks));

    private ScriptObject Of(Table table, int number) =>
        Shaped("tables", table.Id, number, Inline(table.Caption), new Markup(format.Table(table)));

    private ScriptObject Of(Figure figure, int number) => Shaped(
        "figures", figure.Id, number, Inline(figure.Caption), $"figures/{figure.Id}.{document.FigureType(format)}",
        format == Format.Html
            ? new Markup(Svg.Of(figure.Picture, figure.Id, figure.Caption.ToString(), standalone: false))
            : null);

    private ScriptObject Of(ResultRow row) => Shaped(
        "results", row.Method, Of(row.Parameters), row.Quantity, row.N, row.Replications, row.Estimate, row.StdError,
        row.Lower, row.Upper, row.Exact,
        Fill(new DiagnosticValues(), row.Diagnostics.Select(pair => (pair.Key, (object?)pair.Value))),
        List(row.Findings, one => Record(
            ("id", one.Id), ("value", one.Value), ("threshold", one.Threshold),
            ("message", study.Say[one.Message, one.MessageEs]))),
        study.Write.PlusMinus(row.Estimate, row.StdError));

    private ScriptObject Of(Comparison one) => Shaped(
        "comparisons", one.Kind, one.Quantity,
        List(one.Between, side => Record(("method", side.Method), ("parameters", Of(side.Parameters)))),
        one.Estimate, one.StdError, one.Lower, one.Upper, study.Write.PlusMinus(one.Estimate, one.StdError));
}
