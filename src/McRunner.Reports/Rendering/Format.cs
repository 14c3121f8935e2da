using McRunner.Reports.Mathematics;
using McRunner.Reports.Tables;
using McRunner.Reports.Text;

namespace McRunner.Reports.Rendering;

/// <summary>How text, mathematics and tables are written in one kind of document.</summary>
internal abstract class Format
{
    public static readonly Format Html = new HtmlFormat(), Markdown = new MarkdownFormat(), Latex = new LatexFormat();
    public static readonly IReadOnlyList<Format> All = [Html, Markdown, Latex];

    /// <summary>As <c>report.formats</c> calls it.</summary>
    public abstract string Name { get; }

    /// <summary>With its dot.</summary>
    public abstract string Extension { get; }

    /// <summary>Markup that shows exactly this text, on one line.</summary>
    public abstract string Escape(string text);

    public abstract string Display(Equation equation);

    public abstract string Table(Table table);

    /// <summary>Lines of code, kept as they are.</summary>
    public abstract string Listing(IEnumerable<string> lines);

    public string Inline(Prose prose) => string.Concat(prose.Parts.Select(part => part switch
    {
        MathNode math => Inline(math),
        Code code => Inline(code),
        Term term => Inline(term),
        _ => Escape((string)part),
    }));

    /// <summary>Paragraphs (<see cref="Prose"/>) and displayed equations.</summary>
    public virtual string Blocks(IEnumerable<object> blocks) =>
        string.Join("\n\n", blocks.Select(block => block is Equation equation ? Display(equation) : Paragraph((Prose)block)));

    protected virtual string Paragraph(Prose prose) => Inline(prose);

    protected abstract string Inline(MathNode math);

    protected abstract string Inline(Code code);

    protected abstract string Inline(Term term);

    /// <summary>A lone letter is a symbol.</summary>
    protected string Heading(Column column) =>
        column.Header is [var letter] && char.IsAsciiLetter(letter) ? Inline(new Term(column.Header)) : Escape(column.Header);
}
