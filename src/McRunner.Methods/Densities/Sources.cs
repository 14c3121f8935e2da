namespace McRunner.Methods.Densities;

/// <summary>The works that the accounts of the density samplers cite.</summary>
internal static class Sources
{
    public const string Betancourt =
        "Betancourt, M. (2017). A conceptual introduction to Hamiltonian Monte Carlo. arXiv:1701.02434.";

    public const string Geman = "Geman, S. and Geman, D. (1984). Stochastic relaxation, Gibbs distributions, and the Bayesian "
        + "restoration of images. IEEE Transactions on Pattern Analysis and Machine Intelligence 6, 721–741.";

    public const string Geweke = "Geweke, J. (1989). Bayesian inference in econometric models using Monte Carlo integration. "
        + "Econometrica 57, 1317–1339.";

    public const string Hastings =
        "Hastings, W. K. (1970). Monte Carlo sampling methods using Markov chains and their applications. Biometrika 57, 97–109.";

    public const string Hoffman = "Hoffman, M. D. and Gelman, A. (2014). The No-U-Turn Sampler: adaptively setting path lengths "
        + "in Hamiltonian Monte Carlo. Journal of Machine Learning Research 15, 1593–1623.";

    public const string Metropolis = "Metropolis, N., Rosenbluth, A. W., Rosenbluth, M. N., Teller, A. H. and Teller, E. (1953). "
        + "Equation of state calculations by fast computing machines. Journal of Chemical Physics 21, 1087–1092.";

    public const string Neal = "Neal, R. M. (2003). Slice sampling. Annals of Statistics 31, 705–767.";

    public const string Neumann = "von Neumann, J. (1951). Various techniques used in connection with random digits. "
        + "National Bureau of Standards Applied Mathematics Series 12, 36–38.";

    public const string Rubin = "Rubin, D. B. (1988). Using the SIR algorithm to simulate posterior distributions. "
        + "Bayesian Statistics 3, 395–402.";

    public const string Syed = "Syed, S., Bouchard-Côté, A., Deligiannidis, G. and Doucet, A. (2022). Non-reversible parallel "
        + "tempering: a scalable highly parallel MCMC scheme. Journal of the Royal Statistical Society B 84, 321–350.";

    public const string Woodruff = "Woodruff, R. S. (1952). Confidence intervals for medians and other position measures. "
        + "Journal of the American Statistical Association 47, 635–646.";
}
