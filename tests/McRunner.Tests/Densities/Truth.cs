namespace McRunner.Tests.Densities;

/// <summary>Assertions on the rows of a density's results.</summary>
internal static class Truth
{
    public static ResultRow Of(this ExperimentResults results, string quantity) =>
        results.Results.Single(row => row.Quantity == quantity);

    /// <summary>
    /// The estimate is within 4.5 standard errors, which are small enough for that to mean something, and has no finding.
    /// </summary>
    public static void Is(this ResultRow row, double exact, double mostError)
    {
        Assert.InRange(row.StdError.Value, 0, mostError);
        Assert.InRange(row.Estimate.Value, exact - (4.5 * row.StdError.Value), exact + (4.5 * row.StdError.Value));
        Assert.Empty(row.Findings.Select(finding => finding.Message));
    }

    /// <summary>The replicates' intervals cover 95% of the time, within four binomial standard errors.</summary>
    public static void Covers(this ResultRow row)
    {
        double noise = Math.Sqrt(0.95 * 0.05 / row.Replications);
        Assert.InRange(row.Diagnostics["coverage"].Value, 0.95 - (4 * noise), 0.95 + (4 * noise));
    }

    public static void Has(this ResultRow row, string finding) =>
        Assert.Contains(finding, row.Findings.Select(found => found.Id));
}
