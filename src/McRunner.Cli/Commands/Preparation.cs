using McRunner.Core.Planning;
using McRunner.Reports;

namespace McRunner.Cli.Commands;

/// <summary>Plans the files of a command, all before any runs, so that no slip waits for hours to be found.</summary>
internal static class Preparation
{
    /// <summary>Null if any file has a problem.</summary>
    public static Plan[]? Plans(Invocation invocation, IEnumerable<string> files, bool reports)
    {
        var plans = new List<Plan>();
        foreach (string file in files)
        {
            var own = new Formulas.Syntax.Problems();
            Plan? plan = Planner.Make(file, Options.OverridesOf(invocation), invocation.Registry, own);
            if (plan is not null)
            {
                plans.Add(plan);
                invocation.Console.Show(plan.Warnings, "warning: ");
            }

            if (reports && plan?.Experiment.Report.Templates is not null)
            {
                Report.Check(plan.Experiment.Report, own);
            }

            own.All.ToList().ForEach(problem => invocation.Problems.Add(problem.Where, problem.Message));
        }

        return invocation.Problems.Any ? null : [.. plans];
    }

    public static string FolderOf(Invocation invocation, Plan plan, bool several) =>
        invocation.Get(Options.Out) is { Length: > 0 } given && !several
            ? given
            : Path.Combine(ParentOf(invocation), plan.Experiment.Name);

    public static string ParentOf(Invocation invocation) =>
        invocation.Get(Options.Out) is { Length: > 0 } given ? given : "reports";
}
