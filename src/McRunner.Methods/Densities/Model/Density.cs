using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Model;

/// <summary>A cell's <c>density</c> target, checked. Samplers bind it again, each at the point that it makes.</summary>
internal sealed class Density
{
    public const string Normalizer = "log_normalizer";

    private readonly bool[] integers;

    private Density(Cell cell, IReadOnlyList<Variable> variables, Entry formula)
    {
        (Cell, Variables, Formula) = (cell, variables, formula);
        integers = [.. variables.SelectMany(variable => variable.Coordinates.Select(_ => variable.IsInteger))];
        Plain = new(this, (variable, _) => cell.Graph.Input(variable.Declaration.Length));
        Probabilities = ReadProbabilities(Settings["quantiles"]);
    }

    public Cell Cell { get; }

    public Settings Settings => Cell.Target.Settings;

    public Graph Graph => Cell.Graph;

    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The entry <c>density</c> or <c>log_density</c>.</summary>
    public Entry Formula { get; }

    /// <summary>The target with an input for each variable: the place to ask what depends on what.</summary>
    public BoundDensity Plain { get; }

    public double[] Probabilities { get; }

    public int Dimension => integers.Length;

    /// <summary>For each coordinate, whether it ranges over the whole line.</summary>
    public IEnumerable<bool> Unbounded =>
        Variables.SelectMany(variable => Enumerable.Repeat(Plain.Rooms[variable.Index].IsWholeLine, variable.Length));

    /// <summary>The names of the outputs, vectors element by element.</summary>
    public IEnumerable<string> OutputNames => Plain.Outputs.SelectMany(output => output.Declaration.Elements);

    /// <summary>The rows of the quantiles, which follow those of the means.</summary>
    public IEnumerable<(int Output, double Probability)> Quantiles =>
        OutputNames.SelectMany((_, output) => Probabilities.Select(probability => (output, probability)));

    /// <summary>Null after reporting a problem.</summary>
    public static Density? Read(Cell cell)
    {
        Settings settings = cell.Target.Settings;
        int before = cell.Problems.Count;
        List<Variable> variables = ReadVariables(cell);
        if (settings.Has("density") == settings.Has("log_density"))
        {
            settings.Refuse("log_density", settings.Has("density")
                ? "Both 'density' and 'log_density' are given. Keep one."
                : "The target needs 'log_density' or 'density': a formula of the variables, up to a constant.");
        }

        if (cell.Problems.Count > before || variables.Count == 0)
        {
            return null;
        }

        var density = new Density(cell, variables, (settings["density"] ?? settings["log_density"])!);
        return cell.Problems.Count > before || !density.Plain.IsValid ? null : density;
    }

    public bool IsInteger(int coordinate) => integers[coordinate];

    /// <summary>Declares the means, the quantiles and, if the sampler gives it, the log of the normalising constant.</summary>
    public void Declare(bool normalizer)
    {
        string[] names = [.. OutputNames];
        List<Declaration> rows = [.. Plain.Outputs.Select(output => output.Declaration)];
        rows.AddRange(Quantiles.Select(row => new Declaration($"{names[row.Output]}@{Entry.Show(row.Probability)}")));
        Cell.Declare(normalizer ? [.. rows, new(Normalizer)] : rows);
    }

    /// <summary>The entries of a sampler's option that maps variables to something. Other names are refused.</summary>
    public Dictionary<Variable, Entry> ByVariable(string option, string example)
    {
        Dictionary<Variable, Entry> found = [];
        Entry? given = Cell.Sampler.Settings[option];
        foreach (Entry entry in (Variables.Count == 1 ? given?.Named(Variables[0].Name) : given?.Pairs(example)) ?? [])
        {
            if (Variables.FirstOrDefault(variable => variable.Name == entry.Name) is { } variable)
            {
                found[variable] = entry;
            }
            else
            {
                entry.RefuseKey($"'{entry.Name}' is not a variable of 'over'. " + (entry.Name.Contains('[')
                    ? "Give a vector under its bare name: that applies to each element."
                    : Spelling.Hint(entry.Name, Variables.Select(other => other.Name))));
            }
        }

        return found;
    }

    /// <summary>A distribution from which a variable is drawn, or null after reporting why it cannot be.</summary>
    public static Distribution? DistributionFor(Variable variable, Entry entry, Scope scope)
    {
        Distribution? distribution = entry.BindDistribution(scope);
        string? fault = distribution switch
        {
            { Length: { } length } when length != variable.Length =>
                $"This distribution has {length} elements, but '{variable.Name}' has {variable.Length}. Make them agree.",
            { IsIntegerValued: false } and ({ IsDiscrete: false } or { Atoms: not null }) when variable.IsInteger =>
                $"'{variable.Name}' takes whole numbers, so it needs a distribution of whole numbers, such as discrete_uniform "
                    + "or poisson.",
            { IsDiscrete: true } when !variable.IsInteger =>
                $"'{variable.Name}' is continuous, but this distribution is discrete. "
                    + "Choose another, or declare {integers: [lower, upper]}.",
            _ => null,
        };
        if (fault is not null)
        {
            entry.Refuse(fault);
        }

        return fault is null ? distribution : null;
    }

    /// <summary>A point in a message, such as "x = 1.5, z[1] = 0.25".</summary>
    public string Show(ReadOnlySpan<double> point)
    {
        const int MostShown = 12;
        double[] values = point[..Math.Min(Dimension, MostShown)].ToArray();
        IEnumerable<string> names = Variables.SelectMany(variable => variable.Declaration.Elements);
        return string.Join(", ", names.Zip(values, (name, value) => $"{name} = {Graph.Show(value)}"))
            + (Dimension > MostShown ? ", …" : "");
    }

    private static List<Variable> ReadVariables(Cell cell)
    {
        List<Variable> variables = [];
        int dimension = 0;
        foreach (Entry entry in cell.Target.Settings["over"]?.Pairs("{x: [0, inf]}") ?? [])
        {
            if (Variable.Read(entry, variables.Count, dimension) is not { } variable)
            {
                continue;
            }

            if (cell.Lets.Defines(variable.Name) || cell.Point.ContainsKey(variable.Name)
                || variables.Exists(other => other.Name == variable.Name))
            {
                entry.RefuseKey($"'{variable.Name}' is already a variable, a swept parameter or a name in 'let'. Give this one "
                    + "another name.");
            }
            else if (dimension + variable.Length > Limits.VariableLength)
            {
                entry.RefuseKey($"A density may have at most {Limits.VariableLength} elements in all. Use shorter vectors.");
            }
            else
            {
                variables.Add(variable);
                dimension += variable.Length;
            }
        }

        return variables;
    }

    private static double[] ReadProbabilities(Entry? entry)
    {
        double[] probabilities = entry?.Numbers() ?? [];
        if (!Array.TrueForAll(probabilities, probability => probability is > 0 and < 1))
        {
            entry!.Refuse("'quantiles' takes probabilities strictly between 0 and 1, as in [0.025, 0.5, 0.975].");
        }

        // Generated values such as 3 * 0.1 must still name their rows plainly.
        return [.. probabilities.Select(probability =>
            probability > 1e-3 ? Math.Round(probability, 15) : probability).Distinct()];
    }
}
