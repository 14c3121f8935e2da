using McRunner.Core.Results;

namespace McRunner.Methods.Ising;

/// <summary>What a methods paragraph says of each sampler.</summary>
internal static class Accounts
{
    public static Account SwendsenWang { get; } = new(
        new("Configurations were sampled with the cluster algorithm of Swendsen and Wang (1987), each step being one sweep "
            + "that divided all the spins into clusters and flipped each with probability 1/2.",
            "Las configuraciones se muestrearon con el algoritmo de cúmulos de Swendsen y Wang (1987); cada paso fue un "
            + "barrido que dividió todos los espines en cúmulos e invirtió cada uno con probabilidad 1/2."),
        ["Swendsen, R. H. and Wang, J.-S. (1987). Nonuniversal critical dynamics in Monte Carlo simulations. "
            + "Physical Review Letters 58, 86–88."]);

    public static Account Wolff { get; } = new(
        new("Configurations were sampled with the single-cluster algorithm of Wolff (1989). Each step was a sweep of about "
            + "one flip per spin: its number of clusters was drawn independently of the state, about a mean fixed during the "
            + "warm-up.",
            "Las configuraciones se muestrearon con el algoritmo de un solo cúmulo de Wolff (1989). Cada paso fue un "
            + "barrido de cerca de una inversión por espín: su número de cúmulos se sorteó con independencia del estado, en "
            + "torno a una media fijada durante el calentamiento."),
        ["Wolff, U. (1989). Collective Monte Carlo updating for spin systems. Physical Review Letters 62, 361–364."]);

    public static Account Glauber { get; } = new(
        new("Configurations were sampled with heat-bath dynamics (Glauber 1963), each step being a sweep of as many "
            + "updates, at random sites, as there were spins.",
            "Las configuraciones se muestrearon con la dinámica de baño térmico (Glauber 1963); cada paso fue un barrido de "
            + "tantas actualizaciones, en sitios al azar, como espines había."),
        ["Glauber, R. J. (1963). Time-dependent statistics of the Ising model. Journal of Mathematical Physics 4, 294–307."]);

    public static Account Metropolis { get; } = new(
        new("Configurations were sampled with single-spin flips (Metropolis et al. 1953). Each step was a sweep that "
            + "visited every spin in a fixed order and flipped it, independently, with probability (7/8) min(1, exp(−βΔE)); "
            + "the factor 7/8 keeps ordered sweeps ergodic.",
            "Las configuraciones se muestrearon con inversiones de un espín (Metropolis et al. 1953). Cada paso fue un "
            + "barrido que visitó todos los espines en un orden fijo e invirtió cada uno, de forma independiente, con "
            + "probabilidad (7/8) mín(1, exp(−βΔE)); el factor 7/8 mantiene ergódicos los barridos ordenados."),
        ["Metropolis, N., Rosenbluth, A. W., Rosenbluth, M. N., Teller, A. H. and Teller, E. (1953). Equation of state "
            + "calculations by fast computing machines. Journal of Chemical Physics 21, 1087–1092."]);

    /// <summary>For the cluster updates, where a field or boundary breaks the symmetry.</summary>
    public static Account Ghost { get; } = new(
        new("The field and any fixed spins entered as bonds to a ghost spin (Griffiths 1967).",
            "El campo y los espines fijos, si los había, entraron como enlaces con un espín fantasma (Griffiths 1967)."),
        ["Griffiths, R. B. (1967). Correlations in Ising ferromagnets. II. External magnetic fields. "
            + "Journal of Mathematical Physics 8, 484–489."]);

    public static Account Tempering(string over, int rungs) => new(
        new($"The {rungs} values of {over} formed a parallel-tempering ladder (Hukushima and Nemoto 1996): after each sweep, "
            + "neighbouring rungs were offered a swap of their configurations, even and odd pairs in turn.",
            $"Los {rungs} valores de {over} formaron una escalera de templado paralelo (Hukushima y Nemoto 1996): tras cada "
            + "barrido se propuso intercambiar las configuraciones de peldaños vecinos, alternando las parejas pares y las "
            + "impares."),
        ["Hukushima, K. and Nemoto, K. (1996). Exchange Monte Carlo method and application to spin glass simulations. "
            + "Journal of the Physical Society of Japan 65, 1604–1608."]);
}
