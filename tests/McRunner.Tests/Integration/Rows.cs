namespace McRunner.Tests.Integration;

/// <summary>Experiments in one line, and checks of their rows.</summary>
internal static class Rows
{
    public static string Integral(string over, string integrand, string rest = "n: 2e4") =>
        $"target:\n  type: integral\n  over: {{{over}}}\n  integrand: {integrand}\n{rest}\n";

    /// <summary>The variables are parted by semicolons.</summary>
    public static string Expectation(string variables, string outputs, string rest = "n: 2e4") =>
        $"target:\n  type: expectation\n  variables:\n    {variables.Replace("; ", "\n    ")}\n  outputs: {outputs}\n{rest}\n";

    public static string[] Ids(this ResultRow row) => [.. row.Findings.Select(finding => finding.Id)];

    /// <summary>The row holds the exact value within four errors, and has no finding.</summary>
    public static void AssertSound(this ResultRow row, double exact)
    {
        Assert.Equal(exact, row.Estimate.Value, (4 * row.StdError.Value) + (1e-14 * Math.Abs(exact)));
        Assert.Empty(row.Findings.Select(finding => $"{row.Method} {row.Quantity}: {finding.Message}"));
    }
}
