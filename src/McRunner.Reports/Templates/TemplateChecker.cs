using McRunner.Core.Experiments;
using McRunner.Formulas.Syntax;
using McRunner.Reports.Tables;
using Scriban;
using Scriban.Syntax;

namespace McRunner.Reports.Templates;

/// <summary>Finds the mistakes in users' templates that can be known before a run, which may take hours, has started.</summary>
internal sealed class TemplateChecker(TemplateSet templates, Problems problems)
{
    private static readonly HashSet<string> Language =
        ["raw", "for", "while", "tablerow", "this", "empty", .. TemplateContext.GetDefaultBuiltinObject().Keys];

    /// <summary>
    /// For each name that a template binds, the lists of the report that it runs over; null for any other value.
    /// </summary>
    private readonly List<(string Name, string? Over)> bound = [];

    public static string NoSuchPart(string name, TemplateSet templates) =>
        $"There is no template '{name}': only files within the template folder and built-in parts can be included. "
        + Spelling.Hint(name, templates.Names);

    public void Check()
    {
        List<(TemplateFile File, ScriptNode[] Nodes)> parsed = [];
        foreach ((string name, TemplateFile file) in templates.Users.Where(pair => IsUsed(pair.Key, pair.Value)))
        {
            Template template = Template.Parse(file.Text, file.Path);
            if (template.HasErrors)
            {
                problems.Add(
                    TemplateEngine.Locate(file, template.Messages[0].Span), TemplateEngine.SyntaxMessage(template.Messages[0]));
                continue;
            }

            parsed.Add((file, [.. Everything(template.Page!)]));
        }

        bound.AddRange(parsed.SelectMany(one => one.Nodes).SelectMany(Bindings));
        foreach ((TemplateFile file, ScriptNode[] nodes) in parsed)
        {
            // These bring in names that cannot be known without running the template.
            bool open = parsed.Any(one => one.Nodes.Any(node => node is ScriptWithStatement or ScriptImportStatement));
            foreach (ScriptNode node in nodes)
            {
                if (Mistake(node, open) is var (place, message))
                {
                    problems.Add(TemplateEngine.Locate(file, place.Span), message);
                }
            }
        }
    }

    private static IEnumerable<ScriptNode> Everything(ScriptNode root)
    {
        Stack<ScriptNode> waiting = new([root]);
        while (waiting.TryPop(out ScriptNode? node))
        {
            yield return node;
            node.Children.OfType<ScriptNode>().Reverse().ToList().ForEach(waiting.Push);
        }
    }

    private static IEnumerable<(string, string?)> Bindings(ScriptNode node) => node switch
    {
        ScriptForStatement { Variable: ScriptVariable name } loop => [(name.Name, (loop.Iterator as ScriptVariableGlobal)?.Name)],
        ScriptAssignExpression { Target: ScriptVariable name } => [(name.Name, null)],
        ScriptAssignExpression { Target: ScriptFunctionCall call } =>
            Everything(call).OfType<ScriptVariable>().Select(name => (name.Name, (string?)null)),
        ScriptCaptureStatement { Target: ScriptVariable name } => [(name.Name, null)],
        ScriptFunction { NameOrDoToken: ScriptVariable name } => [(name.Name, null)],
        ScriptParameter { Name: { } name } => [(name.Name, null)],
        _ => [],
    };

    /// <summary>Whether the word is a member's or an argument's name, and no variable.</summary>
    private static bool IsLabel(ScriptVariable word) => word.Parent switch
    {
        ScriptMemberExpression member => ReferenceEquals(member.Member, word),
        ScriptNamedArgument argument => ReferenceEquals(argument.Name, word),
        ScriptObjectMember member => ReferenceEquals(member.Name, word),
        _ => false,
    };

    /// <summary>A file that nothing uses is a mistake if it is named like a template, and is otherwise left alone.</summary>
    private bool IsUsed(string name, TemplateFile file)
    {
        string stem = Path.GetFileNameWithoutExtension(name);
        if (TemplateSet.BuiltInNames.Contains(name)
            || templates.Users.Values.Any(other => other != file && Includes(other.Text, stem)))
        {
            return true;
        }

        bool readme = stem.Equals("readme", StringComparison.OrdinalIgnoreCase);
        if (!readme && (name != file.Name || Path.GetExtension(name) is ".html" or ".md" or ".tex" or ".css"))
        {
            problems.Add(
                new(file.Path),
                $"'{name}' is not a part of the report, and no template includes it. "
                    + Spelling.Hint(name, TemplateSet.BuiltInNames));
        }

        return false;
    }

    private static bool Includes(string text, string stem) =>
        text.Contains("include", StringComparison.Ordinal) && text.Contains(stem, StringComparison.Ordinal);

    private (ScriptNode, string)? Mistake(ScriptNode node, bool open)
    {
        switch (node)
        {
            case ScriptFunctionCall
            {
                Target: ScriptVariable { Name: "include" },
                Arguments: [ScriptLiteral { Value: string name } literal, ..]
            }:
                return templates.Find(name) is null ? (literal, NoSuchPart(name, templates)) : null;
            case ScriptVariableGlobal word when !open && !IsLabel(word):
                string[] own = [.. Variables.Shapes[""], .. bound.Select(one => one.Name)];
                return own.Contains(word.Name) || Language.Contains(word.Name)
                    ? null
                    : (word, TemplateEngine.Unknown(word.Name, own));
            case ScriptMemberExpression { Member: { } word } member when !open && Members(member.Target) is { } known:
                bool assigned = member.Parent is ScriptAssignExpression assignment && assignment.Target == member;
                return known.Contains(word.Name) || assigned ? null : (word, TemplateEngine.Unknown(word.Name, known));
            default:
                return null;
        }
    }

    /// <summary>
    /// The members of a value, where they are certain. A plugin may add diagnostics, so only near misses of those count.
    /// </summary>
    private IReadOnlyList<string>? Members(ScriptExpression? value)
    {
        string?[] lists = value switch
        {
            ScriptVariableGlobal { Name: "words" } when bound.All(one => one.Name != "words") => ["words"],
            ScriptVariableGlobal name => [.. bound.Where(one => one.Name == name.Name).Select(one => one.Over)],
            ScriptIndexerExpression { Target: ScriptVariableGlobal list } => [list.Name],
            _ => [],
        };
        if (value is ScriptMemberExpression
            {
                Member.Name: "diagnostics",
                Parent: ScriptMemberExpression { Member.Name: { } asked }
            })
        {
            return Spelling.Nearest(asked, DiagnosticTables.DiagnosticNames).Length > 0
                ? [.. DiagnosticTables.DiagnosticNames]
                : null;
        }

        return lists.Length > 0
            && lists.All(list => list is not null && Variables.Shapes.ContainsKey(list) && bound.All(one => one.Name != list))
            ? [.. lists.SelectMany(list => Variables.Shapes[list!]).Distinct()]
            : null;
    }
}
