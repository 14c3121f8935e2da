using McRunner.Core.Planning;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// The numbers worked out at each point: the terms that are averaged, then the controls, and then, where the terms are
/// something else, each output as the target has it.
/// </summary>
internal sealed class Columns
{
    /// <summary>Beyond this many pairs, their covariances would take far longer than the sampling.</summary>
    public const int MostPairs = 2_000_000;

    private readonly Dictionary<(int, int), int> places = [];
    private readonly double[] controlMeans;

    public Columns(OutputFacts[] facts, double[] controlMeans, bool hasRaw, Quantities quantities)
    {
        (Facts, this.controlMeans, HasRaw) = (facts, controlMeans, hasRaw);
        foreach (int[] sources in Enumerable.Range(0, quantities.DerivedCount).Select(quantities.Sources).Distinct())
        {
            Link(sources, sources);
        }

        Link([.. Enumerable.Range(0, Outputs + Controls)], [.. Enumerable.Range(Outputs, Controls)]);
        Pairs = [.. places.OrderBy(pair => pair.Value).Select(pair => pair.Key)];
    }

    public OutputFacts[] Facts { get; }

    public int Outputs => Facts.Length;

    public int Controls => controlMeans.Length;

    public int Count => Outputs + Controls + (HasRaw ? Outputs : 0);

    public bool HasRaw { get; }

    /// <summary>Whether the points come from a proposal, and carry weights.</summary>
    public bool IsWeighted { get; init; }

    /// <summary>Whether the columns give the outputs' standard deviations under the target.</summary>
    public bool KnowsSd { get; init; } = true;

    /// <summary>The columns whose covariance a derived quantity or a control needs, the lower first.</summary>
    public (int A, int B)[] Pairs { get; }

    public double TallyBytes => (Count * 64.0) + (Pairs.Length * 8.0);

    public int RawOf(int output) => HasRaw ? Outputs + Controls + output : output;

    public int PairOf(int a, int b) => places[(Math.Min(a, b), Math.Max(a, b))];

    public double ControlMean(int column) => controlMeans[column - Outputs];

    private void Link(int[] these, int[] those)
    {
        foreach (int a in these.TakeWhile(_ => places.Count <= MostPairs))
        {
            foreach (int b in those.Where(b => a < b))
            {
                places.TryAdd((a, b), places.Count);
            }
        }
    }
}
