using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;

namespace McRunner.Core.Results;

/// <summary>All that a report is made from.</summary>
/// <param name="Results">The rows.</param>
/// <param name="Plots">The charts and the accounts of the methods.</param>
/// <param name="Experiment">The experiment as it was run, valid, with overrides and anchors applied.</param>
/// <param name="ExperimentText">The same as the folder's <c>experiment.yaml</c> holds it.</param>
/// <param name="Options">How the report should look.</param>
/// <param name="Timings">The processor time of each cell, which varies between runs; empty if it is not known.</param>
internal sealed record StoredRun(
    ExperimentResults Results, Plots Plots, MapNode Experiment, string ExperimentText, ReportOptions Options,
    IReadOnlyList<CellTiming> Timings);

/// <summary>The processor seconds spent on all the replicates of one cell.</summary>
internal sealed record CellTiming(string Method, IReadOnlyDictionary<string, double> Parameters, double Seconds);
