using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Binding;

namespace McRunner.Core.Planning;

/// <summary>
/// A target's <c>let</c> names. Each is bound when first used, so a variable's bounds may use one and it a variable.
/// </summary>
internal sealed class Lets
{
    private readonly Scope parameters;
    private readonly List<Entry> entries = [];

    public Lets(Node? let, Scope parameters)
    {
        this.parameters = parameters;
        Constants = parameters.Child();
        if (let is { IsBlank: false })
        {
            entries = Definitions.InOrder(new Entry(let, "let", parameters).Pairs("{y: x^2}"));
        }

        var varying = new HashSet<string>();
        foreach (Entry entry in entries)
        {
            if (Definitions.NamesUsed(entry).Any(name => varying.Contains(name) || !Definitions.IsKnown(name, Constants)))
            {
                varying.Add(entry.Name);
                Constants.Explain(entry.Name, $"'{entry.Name}' depends on the target's variables, so it has no one value here. "
                    + "Use parameters; in 'derived', make it an output and use that.");
            }
            else
            {
                Constants.Define(entry.Name, entry.Bind(Constants));
            }
        }
    }

    /// <summary>The parameters, the data, and the <c>let</c> names that use nothing else.</summary>
    public Scope Constants { get; }

    /// <summary>
    /// A fresh scope with the parameters and every <c>let</c>, in which a target goes on to define its variables.
    /// </summary>
    public Scope Open()
    {
        Scope scope = parameters.Child();
        foreach (Entry entry in entries)
        {
            scope.DefineLazy(entry.Name, () => entry.Bind(scope));
        }

        return scope;
    }

    /// <summary>
    /// Binds every <c>let</c> in an opened scope, once its variables are defined, so that unused ones are checked too.
    /// </summary>
    public void Close(Scope scope)
    {
        foreach (Entry entry in entries)
        {
            scope.Find(entry.Name);
        }
    }

    public bool Defines(string name) => entries.Any(entry => entry.Name == name);
}
