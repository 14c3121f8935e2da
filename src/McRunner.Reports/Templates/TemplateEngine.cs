using McRunner.Core.Experiments;
using McRunner.Formulas.Syntax;
using McRunner.Reports.Rendering;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace McRunner.Reports.Templates;

/// <summary>
/// Runs Scriban with every limit set: its defaults leave unknown names blank, escape nothing, stop a loop after 1,000 steps and
/// cut the output silently at 1 MiB. Templates come only from the set, so none can read the disk.
/// </summary>
internal sealed class TemplateEngine : TemplateContext
{
    public const int MostSteps = 2_000_000, MostCharacters = 100_000_000;
    private const int DeepestCalls = 50;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private readonly Format format;
    private readonly TemplateSet templates;

    private TemplateEngine(TemplateSet templates, Format format)

        // The built-in templates call none of Scriban's functions, which are slow to load.
        : base(templates.Users.Count > 0 ? GetDefaultBuiltinObject() : [])
    {
        (this.templates, this.format) = (templates, format);
        (StrictVariables, EnableRelaxedMemberAccess, EnableRelaxedTargetAccess, AutoIndent, NewLine) =
            (true, false, false, false, "\n");
        (LoopLimit, RecursiveLimit, LimitToString, OutputLimit) = (MostSteps, DeepestCalls, MostCharacters, MostCharacters);
        (OnStringLimit, OnOutputLimit) = (ScriptLimitBehavior.Throw, ScriptLimitBehavior.Throw);
        MemberFilter = _ => false;
        TryGetVariable = (TemplateContext _, SourceSpan span, ScriptVariable variable, out object? value) =>
            throw new MistakeException(span, Unknown(variable.Name, CurrentGlobal is ScriptObject known ? known.Keys : []));
        TryGetMember = MissingMember;
        BuiltinObject.Remove("include_join");
        BuiltinObject.SetValue("include", new MarkupFunction(Include), readOnly: true);
        BuiltinObject.SetValue("raw", new MarkupFunction((_, value) => ObjectToString(value) ?? ""), readOnly: true);
    }

    public static string Unknown(string name, IEnumerable<string> known) =>
        $"The template has no '{name}' here. {Spelling.Hint(name, known)}";

    /// <summary>The document, or null after adding a problem.</summary>
    public static string? Render(TemplateSet templates, string name, Format format, ScriptObject variables, Problems problems)
    {
        using CancellationTokenSource limit = new(Patience);
        TemplateEngine engine = new(templates, format) { CancellationToken = limit.Token };
        engine.PushGlobal(variables);
        try
        {
            return engine.Include(default, name);
        }
        catch (ScriptRuntimeException fault)
        {
            while (fault.InnerException is ScriptRuntimeException inner)
            {
                fault = inner;
            }

            TemplateFile file = templates.Names.Select(templates.Find).FirstOrDefault(one => one!.Path == fault.Span.FileName)
                ?? templates.Find(name)!;
            problems.Add(Locate(file, fault.Span), Explain(fault));
            return null;
        }
    }

    public static Location Locate(TemplateFile file, SourceSpan span) =>
        new(
            file.Path, span.Start.Line + 1, span.Start.Column + 1,
            file.Text.Split('\n').ElementAtOrDefault(span.Start.Line)?.TrimEnd('\r') ?? "");

    public static string SyntaxMessage(LogMessage message) => $"The template cannot be read: {message.Message.TrimEnd('.')}.";

    public override TemplateContext Write(SourceSpan span, object? textAsObject) => textAsObject is null ? this
        : Write(textAsObject is Markup markup ? markup.ToString() : format.Escape(ObjectToString(textAsObject) ?? ""));

    private static string Explain(ScriptRuntimeException fault) => fault switch
    {
        MistakeException => fault.OriginalMessage,
        ScriptAbortException =>
            $"The template was stopped after {Patience.TotalSeconds} seconds. Look for a loop that does not end.",
        _ when fault.OriginalMessage.Contains("iteration limit", StringComparison.OrdinalIgnoreCase) =>
            $"This loop was stopped after {MostSteps} steps. Check that it ends.",
        _ => $"The template failed: {fault.OriginalMessage.TrimEnd('.')}.",
    };

    /// <summary>A diagnostic that does not apply to a row is null, while a misspelt one is a mistake.</summary>
    private static bool MissingMember(TemplateContext context, SourceSpan span, object target, string member, out object? value)
    {
        value = null;
        IEnumerable<string> optional = target is DiagnosticValues ? Tables.DiagnosticTables.DiagnosticNames : [];
        if (target is ScriptObject known && !optional.Contains(member))
        {
            throw new MistakeException(span, Unknown(member, known.Keys.Union(optional)));
        }

        return target is DiagnosticValues;
    }

    private string Include(SourceSpan caller, object? wanted)
    {
        string name = ObjectToString(wanted) ?? "";
        TemplateFile file = templates.Find(name)
            ?? throw new MistakeException(caller, TemplateChecker.NoSuchPart(name, templates));
        if (!CachedTemplates.TryGetValue(file.Path, out Template? template))
        {
            CachedTemplates[file.Path] = template = Template.Parse(file.Text, file.Path);
        }

        if (template.HasErrors)
        {
            throw new MistakeException(template.Messages[0].Span, SyntaxMessage(template.Messages[0]));
        }

        PushOutput();
        try
        {
            return template.Render(this);
        }
        finally
        {
            PopOutput();
        }
    }

    /// <summary>A fault whose message is already worded for the user.</summary>
    private sealed class MistakeException(SourceSpan span, string message) : ScriptRuntimeException(span, message);
}
