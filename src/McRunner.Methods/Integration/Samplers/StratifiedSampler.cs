using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Distributions;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Samplers;

internal sealed class StratifiedSampler : FormulaSampler
{
    private const int UsualStrata = 100;
    private const int MostListed = 10_000;
    private const double Negligible = 1e-9;

    public override string Name => "stratified";

    public override string Summary => "Points spread over slices of one variable, which removes the variance between the slices.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        new("by", OptionKind.Text, "The variable to slice, or an element such as z[2]. By default the first."),
        new("strata", OptionKind.Formula,
            "How many equally likely slices: by default 100, or fewer for a small n. "
                + "A discrete variable's default is its values."),
        new("allocation", OptionKind.Text,
            "'proportional' gives a stratum points by its probability; 'optimal' also by its spread, "
                + "as a pilot on a tenth of n finds it.")
        {
            Default = "proportional",
            Choices = ["proportional", "optimal"],
        },
    ];

    /// <summary>Only the sliced variable needs its quantile.</summary>
    public override IReadOnlyList<Realization> Realize(Model model, Value? weight)
    {
        string? by = model.Cell.Sampler.Settings["by"]?.Text()?.Split('[')[0].Trim();
        bool MayBeSliced(Variable variable) =>
            model.Estimation.Expectations is not null || variable.Name == (by ?? model.Variables[0].Name);
        return [model.Realize(
            (each, law, _) => model.Draw(each, law, MayBeSliced(each) ? Inversion.Monotone : Inversion.Fastest))];
    }

    public override Design? Design(Model model, Realization realization, Inputs inputs)
    {
        (Cell cell, Settings settings) = (model.Cell, model.Cell.Sampler.Settings);
        if (Find(model, inputs) is not var (variable, element, dimension))
        {
            return null;
        }

        bool optimal = settings.Text("allocation") == "optimal";
        long n = optimal ? Tuner.Budget(cell) : cell.N;
        var law = realization.Placed.FirstOrDefault(each => each.Variable == variable).Law as Distributed;
        double[]? edges = settings.Has("strata") || law is null ? null : EdgesOfValues(law.Distribution);
        int count = edges?.Length - 1 ?? (int)(settings.Has("strata")
            ? settings.WholeNumber("strata", 1, optimal ? MostListed : 1_000_000_000)
            : Math.Clamp(n / (optimal ? 200 : 10), 1, UsualStrata));
        long least = (optimal ? 4L : 2L) * count, most = cell.Stop?.MostPoints ?? n;
        if (most < least)
        {
            cell.Problems.Add(cell.SizeWhere,
                $"Each of the {count} strata needs two points{(optimal ? ", and two in the pilot" : "")}, "
                + $"so n must be at least {least}, not {most}. Raise n, or set 'strata' lower.");
            return null;
        }

        var strata = new Strata(
            count, edges ?? (optimal ? [.. Enumerable.Range(0, count + 1).Select(i => (double)i / count)] : null));
        long pilot = Math.Max(2L * count, Math.Min(n / 10, 1 << 24));
        return new StratifiedDesign(strata, dimension, Tell(element, count, edges is not null, optimal ? pilot : 0))
        {
            SlicedAxes = edges is null && !optimal ? [dimension] : [],
            Lumped = edges is null ? 0 : IfNegligible(edges[1]) + IfNegligible(1 - edges[^2]),
            Fixed = edges is not null && variable.Length == 1 ? variable : null,
            Tuner = optimal ? new AllocationTuner(strata, pilot, realization.Terms.Sum(term => term.Length)) : null,
        };
    }

    private static (Variable, string Element, int Dimension)? Find(Model model, Inputs inputs)
    {
        Settings settings = model.Cell.Sampler.Settings;
        string by = settings["by"]?.Text()?.Replace(" ", "", StringComparison.Ordinal) ?? inputs.Variables[0].Name;
        int dimension = 0;
        foreach (Variable variable in inputs.Variables)
        {
            foreach (string element in variable.Elements)
            {
                if (by == element || by == variable.Name)
                {
                    return (variable, element, dimension);
                }

                dimension++;
            }
        }

        settings.Refuse("by", model.Names.Contains(by)
            ? $"'{by}' is not drawn, as the conditional expectation does not use it. Stratify by a variable that it uses."
            : $"There is no variable '{by}'. {Spelling.Hint(by, model.Names)}");
        return null;
    }

    /// <summary>The cumulative probabilities that part a fixed discrete distribution's values; null for any other.</summary>
    private static double[]? EdgesOfValues(Distribution distribution)
    {
        Graph graph = distribution.Shape.Graph;
        if (!distribution.IsDiscrete || distribution.Length is not null
            || distribution.Quantile(graph.Constant([Negligible, 1 - Negligible])).Constants is not [double first, double last])
        {
            return null;
        }

        double[] values = distribution.Atoms ?? (distribution.IsIntegerValued && last - first < MostListed
            ? [.. Enumerable.Range(-1, (int)(last - first) + 2).Select(step => first + step)] : []);
        return values.Length is 0 or > MostListed ? null
            : [0, .. distribution.Cdf(graph.Constant(values)).Constants!.Where(edge => edge is > 1e-14 and < 1 - 1e-14)
                .Distinct(), 1];
    }

    private static double IfNegligible(double tail) => tail <= Negligible ? tail : 0;

    private static Account Tell(string by, int count, bool values, long pilot)
    {
        Phrase strata = values
            ? new($"Points were stratified by the values of {by}, in {count} strata,",
                $"Los puntos se estratificaron por los valores de {by}, en {count} estratos,")
            : new($"Points were stratified by {by}, in {count} equally likely strata,",
                $"Los puntos se estratificaron por {by}, en {count} estratos equiprobables,");
        Phrase allocation = pilot > 0
            ? new($"with optimal allocation (Neyman 1934) from a pilot of {pilot} points that was then set aside.",
                $"con asignación óptima (Neyman 1934) a partir de un piloto de {pilot} puntos que luego se descartó.")
            : new("with proportional allocation.", "con asignación proporcional.");
        Phrase error = new("The error came from the scatter within the strata.",
            "El error se obtuvo de la dispersión dentro de los estratos.");
        return new(strata + allocation + error, pilot > 0 ? [References.Neyman1934] : []);
    }
}
