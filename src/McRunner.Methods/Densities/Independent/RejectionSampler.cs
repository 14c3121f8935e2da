using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Numerics.Functions;
using McRunner.Plugins;

namespace McRunner.Methods.Densities.Independent;

/// <summary>The sampler <c>rejection</c>.</summary>
internal sealed class RejectionSampler : DrawSampler
{
    private const double Margin = 0.01;

    public override string Name => "rejection";

    public override string Summary =>
        "Exact, independent draws: candidates are accepted under an envelope until there are n. Gives log_normalizer.";

    public override IReadOnlyList<Option> Options { get; } =
    [
        ProposalOption,
        new("bound", OptionKind.Formula, "The supremum of the density as written over the proposal's normalised density. "
            + "By default it is found numerically and raised by 1%."),
        new("log_bound", OptionKind.Formula, "The log of the bound, in its place."),
    ];

    internal override string DefaultEstimator => "mean";

    protected override DrawSimulation Plan(Proposal proposal, Settings settings)
    {
        if (settings.Has("bound") && settings.Has("log_bound"))
        {
            settings.Refuse("log_bound", "Both 'bound' and 'log_bound' are given. Keep one.");
        }

        Entry? entry = settings["bound"] ?? settings["log_bound"];
        double? bound = settings["bound"]?.Number(double.Epsilon);
        double? logBound = bound is { } plain ? Real.Log(plain) : settings["log_bound"]?.Number();
        var smooth = new Candidates(proposal, smooth: true);
        double Supremum() => new BoundSearch(smooth).Supremum();
        Envelope Find(Pilot pilot) => new(
            logBound ?? Math.Max(Supremum(), pilot.Shift) + Real.Log1p(Margin), logBound is not null,
                entry?.Where ?? proposal.Where, Supremum);
        Settings estimator = proposal.Density.Cell.Estimator.Settings;
        bool chebyshev = estimator.Has("interval") && estimator.Text("interval") == "chebyshev";
        Account account = Account(Describe(proposal), bound, logBound, chebyshev);
        return new(proposal, account, Find) { GivenBound = bound, UsesChebyshev = chebyshev };
    }

    private static Account Account(Phrase from, double? bound, double? logBound, bool chebyshev)
    {
        string? given = bound is { } plain ? Phrase.Number(plain) : logBound is { } log ? $"exp({Entry.Show(log)})" : null;
        Phrase envelope = given is null
            ? new("a bound that was found numerically and raised by 1%", "una cota hallada numéricamente y aumentada un 1 %")
            : new($"the bound {given}", $"la cota {given}");
        Phrase interval = chebyshev
            ? new("Chebyshev's inequality", "la desigualdad de Chebyshev")
            : new("Student's t", "la t de Student");
        return new(
            new($"Independent draws were made by rejection (von Neumann 1951) from {from.En}, under {envelope.En}; no candidate "
                + $"exceeded it. Intervals of means came from {interval.En}, and the normalising constant was estimated by the "
                + "bound times the acceptance rate.",
                $"Se generaron muestras independientes por rechazo (von Neumann 1951) con {from.Es}, bajo {envelope.Es}; ningún "
                    + $"candidato la superó. Los intervalos de las medias se basaron en {interval.Es}, y la constante de "
                    + "normalización se estimó como la cota por la tasa de aceptación."),
            [Sources.Neumann]);
    }
}
