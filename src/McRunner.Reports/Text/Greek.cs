namespace McRunner.Reports.Text;

/// <summary>Greek letters by the names under which both people and TeX know them.</summary>
internal static class Greek
{
    private const string Letters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private static readonly string[] Names =
        ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega "
            + "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega").Split(' ');

    /// <summary>θ for theta; any other word as it is.</summary>
    public static string Letter(string word) =>
        Array.IndexOf(Names, word) is >= 0 and int index ? Letters[index].ToString() : word;

    public static string? NameOf(char letter) => Letters.IndexOf(letter) is >= 0 and int index ? Names[index] : null;
}
