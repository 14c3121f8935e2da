using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner;

/// <summary>Runs experiments from C#.</summary>
public static class MonteCarlo
{
    /// <summary>Runs an experiment file and gives the results that <c>mcrunner run</c> would store. It writes no file.</summary>
    /// <param name="path">The experiment file.</param>
    /// <param name="options">Overrides, threads and plugins.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ExperimentException">The experiment is not valid, or its model failed while running.</exception>
    /// <exception cref="OperationCanceledException">The run was stopped.</exception>
    public static ExperimentResults Run(string path, RunOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        Registry registry = BuiltIn.Registry();
        options.Plugins.ToList().ForEach(plugin => plugin.Register(registry));
        var problems = new Problems();
        Plan plan = Planner.Make(path, options.Overrides, registry, problems)
            ?? throw new ExperimentException(
                string.Join('\n', problems.All.Select(problem => $"{problem.Where}: {problem.Message}")));
        try
        {
            return ResultAssembly.Run(plan, options.Threads, null, cancellation).Results;
        }
        catch (RunFailedException failure)
        {
            throw new ExperimentException($"{failure.Where}: {failure.Message}");
        }
    }
}

/// <summary>How to run an experiment.</summary>
public sealed class RunOptions
{
    /// <summary>Settings such as <c>n=1e6</c>, as <c>--set</c> takes them.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];

    /// <summary>The number of worker threads, which never changes a result: by default one for each processor.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Further strategies and functions.</summary>
    public IReadOnlyList<IPlugin> Plugins { get; init; } = [];
}

/// <summary>
/// An experiment is not valid, or failed. The message has a line, <c>FILE:LINE:COLUMN: message</c>, for each problem.
/// </summary>
public sealed class ExperimentException : Exception
{
    internal ExperimentException(string message)
        : base(message)
    {
    }
}
