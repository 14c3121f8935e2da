namespace McRunner.Methods.Integration;

/// <summary>The works that the accounts of these methods cite.</summary>
internal static class References
{
    public const string Blackwell1947 = "Blackwell, D. (1947). Conditional expectation and unbiased sequential estimation. "
        + "Annals of Mathematical Statistics 18, 105–110.";

    public const string Hammersley1956 =
        "Hammersley, J. M. and Morton, K. W. (1956). A new Monte Carlo technique: antithetic variates. "
        + "Mathematical Proceedings of the Cambridge Philosophical Society 52, 449–475.";

    public const string Hammersley1964 = "Hammersley, J. M. and Handscomb, D. C. (1964). Monte Carlo Methods. Methuen.";

    public const string Joe2008 = "Joe, S. and Kuo, F. Y. (2008). Constructing Sobol sequences with better two-dimensional "
        + "projections. SIAM Journal on Scientific Computing 30, 2635–2654.";

    public const string Lavenberg1981 =
        "Lavenberg, S. S. and Welch, P. D. (1981). A perspective on the use of control variables to "
        + "increase the efficiency of Monte Carlo simulations. Management Science 27, 322–335.";

    public const string Hesterberg1995 = "Hesterberg, T. (1995). Weighted average importance sampling and defensive mixture "
        + "distributions. Technometrics 37, 185–194.";

    public const string Lepage1978 = "Lepage, G. P. (1978). A new algorithm for adaptive multidimensional integration. "
        + "Journal of Computational Physics 27, 192–203.";

    public const string McKay1979 = "McKay, M. D., Beckman, R. J. and Conover, W. J. (1979). A comparison of three methods for "
        + "selecting values of input variables in the analysis of output from a computer code. Technometrics 21, 239–245.";

    public const string Neyman1934 = "Neyman, J. (1934). On the two different aspects of the representative method. "
        + "Journal of the Royal Statistical Society 97, 558–625.";

    public const string Owen1995 = "Owen, A. B. (1995). Randomly permuted (t,m,s)-nets and (t,s)-sequences. In Monte Carlo and "
        + "Quasi-Monte Carlo Methods in Scientific Computing, 299–317. Springer.";
}
