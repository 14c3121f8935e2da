using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Methods.Densities.Independent;
using McRunner.Methods.Densities.Model;
using McRunner.Methods.Densities.Walks;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Gibbs;

/// <summary>The sampler <c>gibbs</c>.</summary>
internal sealed class GibbsSampler : WalkSampler
{
    public override string Name => "gibbs";

    public override string Summary =>
        "Updates one variable at a time: from its conditional distribution if you give it, else by slice sampling.";

    protected override IReadOnlyList<Option> MoveOptions { get; } =
    [
        new("conditionals", OptionKind.Mapping, "Variable → its distribution given the others, before any bounds or 'where' cut "
            + "it. It is checked against the density. Variables left out get slice updates."),
        new("scan", OptionKind.Text, "Whether a draw updates each variable in turn, or as many chosen at random.")
        {
            Default = "systematic",
            Choices = ["systematic", "random"],
        },
    ];

    public override WalkModel? Model(Density density)
    {
        Dictionary<Variable, Entry> entries = density.ByVariable("conditionals", "{x: \"normal(y / 2, 1)\"}");
        if (entries.Select(pair => Density.DistributionFor(pair.Key, pair.Value, density.Plain.Scope)).ToList().Contains(null))
        {
            return null;
        }

        // Were a variable's transform to depend on others, updating those would move it too.
        var space = new Space(density, variable => !entries.ContainsKey(variable) && density.Plain.Rooms[variable.Index].IsFixed);
        return new GibbsModel(space, entries, density.Cell.Sampler.Settings.Text("scan") == "random");
    }

    private sealed class GibbsModel(Space space, Dictionary<Variable, Entry> entries, bool shuffled) : WalkModel(space)
    {
        private const int SliceEvaluations = 6;

        private readonly Conditional?[] conditionals =
            [.. space.Density.Variables.Select(v =>
                entries.TryGetValue(v, out Entry? entry) ? new Conditional(space, v, entry) : null)];

        public override double StepCost => (Space.Program.Cost + 15) * Density.Variables.Sum(variable =>
            conditionals[variable.Index] is not { } given ? SliceEvaluations * variable.Length
            : given.IsJoint ? 2
            : 2 * variable.Length);

        public override Account Account
        {
            get
            {
                string given = Proposal.Describe(entries);
                Phrase scan = shuffled ? new("random", "aleatorio") : new("systematic", "sistemático");
                Account account = new(
                    new($"The density was sampled by a Gibbs sampler (Geman and Geman 1984) with a {scan.En} scan.",
                        $"La densidad se muestreó con un muestreador de Gibbs (Geman y Geman 1984) de barrido {scan.Es}."),
                    [Sources.Geman]);
                Account drawn = new(
                    new($"The conditionals were {given}; a value outside the support left the state as it was.",
                        $"Las condicionales fueron {given}; un valor fuera del soporte dejó el estado como estaba."), []);
                Account sliced = new(
                    new("Variables without a given conditional had slice updates (Neal 2003), with widths learnt in the warm-up.",
                        "Las variables sin condicional dada se actualizaron por rebanadas (Neal 2003), con anchuras aprendidas "
                            + "en el calentamiento."),
                    [Sources.Neal]);
                account = entries.Count > 0 ? account + drawn : account;
                return entries.Count < conditionals.Length ? account + sliced : account;
            }
        }

        protected override IWalk Walk(double[] start, RandomSource random) =>
            new GibbsWalk(Space, conditionals, shuffled, start, random);
    }
}
