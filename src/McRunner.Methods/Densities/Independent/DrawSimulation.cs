using System.Collections.Concurrent;
using System.Numerics;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Densities.Model;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Densities.Independent;

/// <summary>Independent draws from one cell's density: accepted, weighted or resampled.</summary>
internal sealed class DrawSimulation : Simulation
{
    private const int ShortestPiece = 1 << 15, MostPieces = 1024, ChartedDraws = 50_000, ChartedValues = 1 << 20;

    private readonly Lazy<Pilot> pilot;
    private readonly Lazy<Envelope>? envelope;
    private readonly Account account;
    private readonly Dictionary<(int, int), int> pairIndices;
    private readonly ConcurrentBag<Batch> idle = [];

    /// <param name="proposal">The candidates' distribution.</param>
    /// <param name="account">The sentences on the sampler.</param>
    /// <param name="envelope">For rejection, the way to its bound.</param>
    public DrawSimulation(Proposal proposal, Account account, Func<Pilot, Envelope>? envelope = null)
        : base([proposal.Density.Cell])
    {
        Density density = proposal.Density;
        (Cell, Candidates, Observables, Quantiles) =
            (density.Cell, new(proposal, smooth: false), new(density), [.. density.Quantiles]);
        (this.account, Unreached) = (account, Coverage.Probe(proposal));
        int outputs = density.OutputNames.Count();
        pilot = new(() => new(Candidates, outputs, Quantiles));
        this.envelope = envelope is null ? null : new(() => envelope(Pilot));
        Pairs = [.. Enumerable.Range(0, Cell.Quantities.DerivedCount).Select(Cell.Quantities.Sources).Distinct()
            .SelectMany(sources =>
                sources.SelectMany(a => sources.Where(b => a < b && b < outputs).Select(b => (a, b)))).Distinct()];
        pairIndices = Pairs.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        long charted = Cell.Illustrated ? Math.Min(ChartedDraws, ChartedValues / Candidates.Rows) : 0;
        RecordLength = Math.Max(Cell.SavedDraws, charted) * (Candidates.Rows + 1);
        if (envelope is not null && Observables.Target is not null)
        {
            var point = density.Plain.Values[0];
            ProposalCurve = new([point], [proposal.Bind((_, _) => point).LogDensity]);
        }
    }

    public Cell Cell { get; }

    public Candidates Candidates { get; }

    public DensityObservables Observables { get; }

    public (int Output, double Probability)[] Quantiles { get; }

    /// <summary>The pairs of outputs whose covariance a derived quantity needs.</summary>
    public (int First, int Second)[] Pairs { get; }

    /// <summary>How many numbers the record of the first draws may hold.</summary>
    public long RecordLength { get; }

    /// <summary>The finding that the proposal misses a part of the target, if it does.</summary>
    public Finding? Unreached { get; }

    /// <summary>From the only variable to the proposal's log density, where an envelope is to be drawn.</summary>
    public PointProgram? ProposalCurve { get; }

    /// <summary>For <c>sir</c>, the draws resampled from a given number of candidates.</summary>
    public Func<long, long>? Resampled { get; init; }

    /// <summary>The option <c>bound</c>, which is reported as given.</summary>
    public double? GivenBound { get; init; }

    public bool UsesChebyshev { get; init; }

    public Pilot Pilot => pilot.Value;

    public Envelope? Envelope => envelope?.Value;

    public bool IsWeighted => envelope is null;

    /// <summary>The log of the unit of the weights.</summary>
    public double Shift => Envelope?.LogBound ?? Pilot.Shift;

    public override int Pieces => Cell.Stop is not null || Resampled is not null ? 1
        : 1 << BitOperations.Log2((ulong)Math.Clamp(Cell.N / ShortestPiece, 1, MostPieces));

    public override double Cost =>
        Cell.N * (Candidates.Program.Cost + (2 * Candidates.Rows)) * (IsWeighted && Resampled is null ? 1 : 3);

    public override double Bytes =>
        Candidates.Program.Bytes + (8.0 * ((Candidates.Rows * (Batch.Size + (8 * TailSample.Most))) + RecordLength))
        + ((double)Quantiles.Length * WeightedCdf.Bytes);

    public override Account Account => Quantiles.Length == 0 ? account : account + new Account(
        new("The intervals of quantiles were found by inverting those of the distribution function (Woodruff 1952).",
            "Los intervalos de los cuantiles se obtuvieron invirtiendo los de la función de distribución (Woodruff 1952)."),
        [Sources.Woodruff]);

    public int PairIndex(int first, int second) => pairIndices[(first, second)];

    public TailSample NewTail() => Cell.Stop is null
        ? new(TailSample.SizeFor((double)Cell.N * Cell.Experiment.ReplicateCount),
            (double)Pieces * Cell.Experiment.ReplicateCount)
        : new(TailSample.Most, Cell.Experiment.ReplicateCount);

    public Batch Borrow() => idle.TryTake(out Batch? batch) ? batch : new(Candidates);

    public void Return(Batch batch) => idle.Add(batch);

    public override Work Begin(Replicate replicate, int piece) => new DrawWork(this, replicate, piece);

    public override Evidence Blank() => new DrawEvidence(this);

    public override IReadOnlyList<CellOutcome> Conclude(Evidence pooled)
    {
        idle.Clear();
        var verdict = new DrawVerdict(this, (DrawEvidence)pooled);
        var record = new DrawRecord(this, ((DrawEvidence)pooled).Record);
        return [new(verdict.Outcomes(), Cell.Illustrated ? record.Charts(verdict.LogNormalizer) : [], record.Table())];
    }
}
