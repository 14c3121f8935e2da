using McRunner.Core.Results;

namespace McRunner.Methods.Chains;

/// <summary>The sentences of a methods paragraph that all chain samplers share.</summary>
internal static class ChainAccount
{
    private static readonly Account Diagnostics = new(
        new("Convergence was checked with the rank-normalised split R-hat and the effective sample size (Vehtari et al. 2021).",
            "La convergencia se comprobó con el R-hat dividido de rangos normalizados y el tamaño muestral efectivo "
                + "(Vehtari et al. 2021)."),
        ["Vehtari, A., Gelman, A., Simpson, D., Carpenter, B. and Bürkner, P.-C. (2021). Rank-normalization, folding, and "
            + "localization: an improved R-hat for assessing convergence of MCMC. Bayesian Analysis 16, 667–718."]);

    public static Account Of(ChainPlan plan) =>
        new Account(Schedule(plan.Model.Schedule), []) + plan.Cells[0].Rule.Account + Diagnostics;

    private static Phrase Schedule(ChainSchedule schedule)
    {
        string chains = Phrase.Number(schedule.Chains), warmup = Phrase.Number(schedule.Warmup),
            thin = Phrase.Number(schedule.Thin);
        Phrase run = schedule.Chains == 1
            ? new("Each replicate ran one chain", "Cada réplica ejecutó una cadena")
            : new($"Each replicate ran {chains} independent chains", $"Cada réplica ejecutó {chains} cadenas independientes");
        Phrase discarded = schedule.Warmup == 0
            ? new("without a warm-up.", "sin calentamiento.")
            : new($"after a discarded warm-up of {warmup} steps.", $"tras un calentamiento descartado de {warmup} pasos.");
        return schedule.Thin == 1
            ? run + discarded
            : run + discarded + new Phrase($"One step in {thin} was kept.", $"Se conservó uno de cada {thin} pasos.");
    }
}
