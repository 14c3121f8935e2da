using System.Globalization;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Core.Experiments;

/// <summary>A value of the experiment file, to be read as some type. A reader that fails adds a problem and gives null.</summary>
/// <param name="node">The value.</param>
/// <param name="name">Its key as written, or what messages call it.</param>
/// <param name="scope">The parameters, data and constant <c>let</c> names that its numbers may use.</param>
/// <param name="keyWhere">The place of its key.</param>
internal sealed class Entry(Node node, string name, Scope scope, Location? keyWhere = null)
{
    public Node Node => node;

    public string Name => name;

    public Scope Scope => scope;

    public Location Where => node.Where;

    public Location KeyWhere => keyWhere ?? Where;

    public bool IsList => node is ListNode;

    public bool IsMapping => node is MapNode;

    /// <summary>A list's items; anything else is a list of one.</summary>
    public IReadOnlyList<Entry> Items =>
        node is ListNode list ? [.. list.Items.Select(item => new Entry(item, name, scope))] : [this];

    public Entry In(Scope other) => new(node, name, other, keyWhere);

    public void Refuse(string message) => scope.Problems.Add(Where, message);

    public void RefuseKey(string message) => scope.Problems.Add(KeyWhere, message);

    /// <summary>A mapping's values, each named by the user's key. The example shows the form wanted.</summary>
    public IReadOnlyList<Entry> Pairs(string example)
    {
        if (node is MapNode { Pairs.Count: > 0 } map)
        {
            return [.. map.Pairs.Select(pair => new Entry(pair.Value, pair.Key.Text.Trim(), scope, pair.Key.Where))];
        }

        Refuse($"'{name}' takes names with their values, as in {example}.");
        return [];
    }

    /// <summary>A mapping's values; or a bare formula, under the given name.</summary>
    public IReadOnlyList<Entry> Named(string bareName) =>
        IsMapping ? Pairs("{name: formula}") : [new(node, bareName, scope, keyWhere)];

    /// <summary>A mapping with fixed keys.</summary>
    public Settings Settings(IReadOnlyList<Option> options)
    {
        if (!IsMapping)
        {
            Refuse($"This must be a mapping, as in {{{options[0].Name}: …}}. "
                + $"Its keys: {string.Join(", ", options.Select(option => option.Name))}.");
        }

        return new(IsMapping ? this : In(new(scope.Graph, new())), options);
    }

    /// <summary>Refuses 1-5 or 2023-01-05 where a range or a date is likelier to be meant than a subtraction.</summary>
    public bool RefusesDashes(string remedy)
    {
        string text = (node as ScalarNode)?.Text ?? "";
        bool dashed = text.Split('-', '–') is { Length: > 1 } parts
            && parts.All(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out _));
        if (dashed)
        {
            Refuse($"'{text}' would be read as a subtraction. {remedy}");
        }

        return dashed;
    }

    public string? Text()
    {
        if (node is ScalarNode scalar)
        {
            return scalar.Text;
        }

        Refuse($"'{name}' takes one value, not a list or a mapping. If it is text, put it in quotes.");
        return null;
    }

    public string? Choice(IReadOnlyList<string> choices)
    {
        string? text = Text(), word = text is null ? null : Keyword.Of(text);
        if (word is null || choices.Contains(word))
        {
            return word is null ? null : ((ScalarNode)node).Meaning = word;
        }

        Refuse($"'{name}' cannot be '{text}'. {Spelling.Hint(word, choices)}");
        return null;
    }

    public bool? Flag() => (node is ScalarNode scalar ? Keyword.Of(scalar.Text) : "") switch
    {
        "true" or "yes" or "on" => true,
        "false" or "no" or "off" => false,
        _ => Choice(["true", "false"]) is null ? null : false,
    };

    public Formula? Formula()
    {
        if (node is ScalarNode { IsEmpty: true })
        {
            RefuseKey($"'{name}' has no value. Write a number or a formula after it.");
            return null;
        }

        return Text() is null ? null : ((ScalarNode)node).Parse(scope.Problems);
    }

    /// <summary>A formula, or a list of them as one vector, bound among other names such as the target's variables.</summary>
    public Value Bind(Scope names) => node switch
    {
        ListNode { Items.Count: > 0 } list when !list.Items.Any(item => item is ListNode) =>
            Maths.Concat(Items.Select(item => item.Bind(names)).ToList()),
        ListNode => Invalid($"'{name}' takes a flat list with at least one item, as in [1, 2, 3]."),
        _ => Formula() is { } formula ? names.Bind(formula) : names.Graph.Invalid,
    };

    public Distribution? BindDistribution(Scope names) => Formula() is { } formula ? names.BindDistribution(formula) : null;

    /// <summary>A list, or any constant formula; a number is a list of one. Never NaN. The array is not to be changed.</summary>
    public double[]? Numbers()
    {
        Value value = Bind(scope);
        if (value.IsValid && (value.Constants is null || Array.Exists(value.Constants, double.IsNaN)))
        {
            Refuse($"'{name}' is not a number here. Check the formula and the parameters that it uses.");
            return null;
        }

        return value.IsValid ? value.Constants : null;
    }

    /// <summary>One number between the limits, which are included. By default any finite one.</summary>
    public double? Number(double least = double.MinValue, double most = double.MaxValue)
    {
        double[]? values = Numbers();
        if (values is [var value] && value >= least && value <= most)
        {
            return value;
        }

        if (values is not null)
        {
            Refuse(values.Length == 1
                ? $"'{name}' is {Show(values[0])}, but must be {Range(values[0], least, most)}."
                : $"'{name}' takes one number, not {values.Length}. To try several values, name them under 'sweep'.");
        }

        return null;
    }

    public long? WholeNumber(long least, long most) => WholeNumbers.Read(this, least, most) is { } value ? (long)value : null;

    public static string Show(double value) => double.IsInfinity(value) ? value > 0 ? "inf" : "-inf"
        : value.ToString("R", CultureInfo.InvariantCulture).Replace("E+", "e").Replace('E', 'e');

    private static string Range(double value, double least, double most) =>
        value < least
            ? least == double.MinValue ? "finite" : least == double.Epsilon ? "above 0" : $"at least {Show(least)}"
            : most == double.MaxValue ? "finite" : $"at most {Show(most)}";

    private Value Invalid(string message)
    {
        Refuse(message);
        return scope.Graph.Invalid;
    }
}
