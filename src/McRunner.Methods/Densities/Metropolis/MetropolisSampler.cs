using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Metropolis;

/// <summary>The sampler <c>metropolis</c> of a density.</summary>
internal sealed class MetropolisSampler : WalkSampler
{
    public override string Name => "metropolis";

    public override string Summary =>
        "A random walk that learns its scale and covariance in the warm-up. It also moves integers.";

    protected override IReadOnlyList<Option> MoveOptions { get; } =
    [
        new("step", OptionKind.Any, "The standard deviation of the normal steps, in the variables' own units: a number, or "
            + "variable → number for every variable. With it nothing adapts. By default it is learnt."),
    ];

    public override WalkModel? Model(Density density)
    {
        double[]? steps = density.Cell.Sampler.Settings["step"] is { } given ? ReadSteps(density, given) : null;
        return new RandomWalkModel(new(density, variable => steps is null && !variable.IsInteger), steps);
    }

    private static double[] ReadSteps(Density density, Entry given)
    {
        if (!given.IsMapping)
        {
            return ReadSteps(given, density.Dimension);
        }

        Dictionary<Variable, Entry> entries = density.ByVariable("step", "{x: 0.5}");
        if (density.Variables.FirstOrDefault(variable => !entries.ContainsKey(variable)) is { } missing)
        {
            given.Refuse($"'step' has no value for '{missing.Name}'. Give one for every variable, or one number for all.");
            return [];
        }

        return [.. density.Variables.SelectMany(variable => ReadSteps(entries[variable], variable.Length))];
    }

    private static double[] ReadSteps(Entry entry, int count)
    {
        double[] steps = entry.Numbers() ?? [1];
        if ((steps.Length != 1 && steps.Length != count)
            || !Array.TrueForAll(steps, step => step is > 0 and < double.PositiveInfinity))
        {
            entry.Refuse($"A step must be a finite number above 0{(count > 1 ? $", or a list of {count}" : "")}.");
        }

        return [.. Enumerable.Range(0, count).Select(i => steps[i % steps.Length])];
    }

    private sealed class RandomWalkModel(Space space, double[]? steps) : AcceptanceModel(space)
    {
        public override double StepCost =>
            (1 + Density.Variables.Sum(variable => variable.IsInteger ? variable.Length : 0)) * (Space.Program.Cost + 20)
                + (8 * Density.Dimension);

        public override Account Account => EndJumps.Tell(
            Space, new(Algorithm + Steps, steps is null ? [Sources.Metropolis, Sources.Neal] : [Sources.Metropolis]));

        private static Phrase Algorithm => new(
            "The density was sampled by a random-walk Metropolis algorithm (Metropolis et al. 1953).",
            "La densidad se muestreó con un algoritmo de Metropolis de paseo aleatorio (Metropolis et al. 1953).");

        private Phrase Steps => steps is null
            ? new("Its normal steps, taken with bounded variables mapped onto the real line, had a scale and covariance that "
            + "were learnt in the warm-up, from slice updates (Neal 2003), and then held fixed; one step in eight was stretched "
            + "by a heavy-tailed factor.",
                "Sus pasos normales, con las variables acotadas transformadas a la recta real, tuvieron una escala y una "
                    + "covarianza aprendidas en el calentamiento, con actualizaciones por rebanadas (Neal 2003), y fijas "
                    + "después; uno de cada ocho pasos se alargó por un factor de cola pesada.")
            : new($"Its normal steps had the fixed standard deviation {Sizes}.",
                $"Sus pasos normales tuvieron desviación típica fija: {Sizes}.");

        private string Sizes => steps!.Distinct().Count() == 1 ? Phrase.Number(steps![0]) : Density.Show(steps);

        protected override IWalk Walk(double[] start, RandomSource random) =>
            new RandomWalk(Space, start, steps, Schedule.Warmup, random);
    }
}
