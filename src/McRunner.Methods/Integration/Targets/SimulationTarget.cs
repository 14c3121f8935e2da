using System.Diagnostics.CodeAnalysis;
using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Integration;
using McRunner.Methods.Integration.Estimators;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Plugins;

/// <summary>
/// A target that your code simulates, one independent observation at a time. McRunner estimates the mean of each output, and
/// supplies the streams, threads, sweeps, replications, stopping rules, derived quantities, checkpoints and reports.
/// </summary>
public abstract class SimulationTarget : TargetType
{
    /// <summary>Few, as one observation may take long, and a block is neither shared among threads nor interrupted.</summary>
    private const int BlockSize = 16;

    /// <summary>Makes the target.</summary>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "This is the one way in: the base has no protected members.")]
    protected SimulationTarget()
    {
    }

    internal sealed override string Starter => $"# {Summary}\ntarget:\n  type: {Name}\n" + string.Concat(Options.Select(option =>
        $"  {(option.Default is null && !option.Required ? "# " : "")}{option.Name}: "
            + $"{option.Default ?? "1"}  # {option.Description}\n"))
        + "n: 1000\nseed: 1\n";

    /// <summary>The names of what one observation gives: letters, digits and underscores.</summary>
    public abstract IReadOnlyList<string> Outputs(Settings settings);

    /// <summary>
    /// Reads the options of one cell, and gives what simulates one observation: a finite number for each output. That is called
    /// from several threads at once, so it must keep nothing between calls, and use no randomness but the streams.
    /// </summary>
    public abstract Func<RandomStreams, double[]> Prepare(Settings settings);

    internal sealed override string DefaultSampler(Settings target) => "random";

    internal sealed override IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells) =>
        [.. cells.Select(Plan).OfType<Method>().Select(method => new PointSimulation(method))];

    private Method? Plan(Cell cell)
    {
        Settings settings = cell.Target.Settings;
        Estimation estimation = ((PointEstimator)cell.Estimator.Strategy).Read(cell.Estimator.Settings);
        if (cell.Generator is { } generator)
        {
            cell.Problems.Add(generator.Where,
                $"'{Name}' draws from named streams, which '{generator.Name}' does not have. Remove 'generator'.");
        }

        if (PluginCode.Read(this, settings, () => Names(settings)) is not { } names
            || PluginCode.Read(this, settings, () => Prepare(settings)) is not { } simulate)
        {
            return null;
        }

        Quantities quantities = cell.Declare([.. names.Select(name => new Declaration(name))]);
        var columns = new Columns([.. names.Select(_ => OutputFacts.None)], [], false, quantities);
        Phrase text = new(
            $"Independent observations were simulated by the model '{Name}'.",
                $"Se simularon observaciones independientes con el modelo '{Name}'.");
        var design = new IndependentDesign(new(text, []), BlockSize);
        MethodPlanner.Check(cell, design, columns, estimation);
        return new(cell, design, new SimulatedTerms(columns, names, simulate, this, settings.Where), estimation);
    }

    private string[] Names(Settings settings)
    {
        string[] names = [.. Outputs(settings)];
        return names.Length > 0 && names.All(Parser.IsName) && names.Distinct().Count() == names.Length ? names
            : throw new InvalidOperationException("Its outputs must be one or more different plain names.");
    }
}
