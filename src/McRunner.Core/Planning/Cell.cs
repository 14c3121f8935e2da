using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Data;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Numerics.Random;
using McRunner.Plugins;

namespace McRunner.Core.Planning;

/// <summary>A strategy as one cell uses it.</summary>
internal sealed record Chosen<T>(T Strategy, Settings Settings) where T : Strategy;

/// <summary>One method at one sweep point. Its settings, scopes and graph are for planning, which one thread does.</summary>
internal sealed class Cell
{
    private Quantities? quantities;

    public required Experiment Experiment { get; init; }

    public required string Method { get; init; }

    /// <summary>The swept values, <c>n</c> too if it is swept, in the order written.</summary>
    public required IReadOnlyDictionary<string, double> Point { get; init; }

    public required Chosen<TargetType> Target { get; init; }

    public required Chosen<Sampler> Sampler { get; init; }

    public required Chosen<Estimator> Estimator { get; init; }

    /// <summary>The size of a replicate; with a stopping rule, its least size.</summary>
    public required long N { get; init; }

    /// <summary>Where n, or the rule, was given: the place for a complaint about the size.</summary>
    public required Location SizeWhere { get; init; }

    public required StopRule? Stop { get; init; }

    /// <summary>Null for the default generator.</summary>
    public required ClassicGenerator? Generator { get; init; }

    public required Lets Lets { get; init; }

    /// <summary>The <see cref="StreamKey.Cell"/> of this cell's streams; the same in all under common random numbers.</summary>
    public required ulong Stream { get; init; }

    /// <summary>Whether this is one of the few cells that should make charts.</summary>
    public required bool Illustrated { get; init; }

    public double Confidence => Experiment.Confidence;

    /// <summary>Whether results must carry <see cref="Results.QuantityOutcome.Deviations"/>, for paired differences.</summary>
    public bool Paired => Experiment.CommonRandomNumbers;

    /// <summary>How many draws of the first replicate go to <c>draws.csv</c>.</summary>
    public int SavedDraws => Experiment.SavedDraws;

    public Problems Problems => Lets.Constants.Problems;

    public Graph Graph => Lets.Constants.Graph;

    public bool IsDeclared => quantities is not null;

    /// <summary>What the cell estimates. Known once the target has declared it.</summary>
    public Quantities Quantities => quantities ?? throw new InvalidOperationException("The target declared no quantities.");

    /// <summary>Such as "method sobol, T = 2"; empty for the only cell of a plain experiment.</summary>
    public string Label => string.Join(", ", Point.Select(pair => $"{pair.Key} = {Entry.Show(pair.Value)}")
        .Prepend($"method {Method}").Skip(Method == Experiment.DefaultMethod ? 1 : 0));

    public StreamKey Key(Replicate replicate) => new(replicate.Seed, (ulong)replicate.Index, Stream);

    /// <summary>Names what is estimated directly, and binds <c>derived</c> and <c>exact</c> to that.</summary>
    public Quantities Declare(IReadOnlyList<Declaration> primary) => quantities = new(primary, Target.Settings, Lets.Constants);

    /// <summary>
    /// The CSV file that the entry names. It is read once, enters the fingerprint, and goes into the results folder.
    /// </summary>
    public DataTable? Table(Entry path) => Experiment.Files.Table(path);
}
