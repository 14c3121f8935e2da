using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core;
using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Storage;

namespace McRunner.Cli.Commands;

internal static class VerifyCommand
{
    private static readonly Option<int?> Replicate =
        Options.Count("--replicate", "K", "Rerun only replicate K, from 1, of each seed and cell.", Limits.Replicates);

    public static Command Define(UserConsole console) => Invocation.Bind(
        new("verify", "Rerun a results folder from what it holds, and compare bit for bit. Changes nothing.")
        {
            Options.Folder, Replicate, Options.Threads, Options.Plugin, Options.Quiet,
        },
        console, Execute);

    private static int Execute(Invocation invocation)
    {
        string folder = invocation.Get(Options.Folder);
        ExperimentResults stored = ResultFiles.ReadResults(folder);
        invocation.RequirePlugins(stored.Plugins ?? [], folder);
        if (Planner.Make(Path.Combine(folder, ResultFiles.Experiment), [], invocation.Registry,
            invocation.Problems) is not { } plan)
        {
            return invocation.Refuse();
        }

        int? number = invocation.Get(Replicate);
        if (number > plan.Experiment.Replications)
        {
            return invocation.Refuse(
                $"There is no replicate {number}: they are numbered from 1 to {plan.Experiment.Replications}.");
        }

        var verification = new Verification(plan, folder, stored);
        if (!verification.Bitwise)
        {
            invocation.Console.Notice(
                $"These results have numerics version {stored.Numerics} and this McRunner has {Versions.Numerics}, "
                + "so the bits may differ. The estimates are compared statistically, within their errors.");
        }

        if (FirstDifference(invocation, verification, plan, stored, number) is { } difference)
        {
            invocation.Console.Error($"'{folder}' differs. {difference}");
            return ExitCode.Doubt;
        }

        if (!invocation.Get(Options.Quiet))
        {
            string what = number is null ? $"all results in '{folder}' agree" : $"replicate {number} in '{folder}' agrees";
            invocation.Console.Line(
                $"Verified: {what} with a rerun, {(verification.Bitwise ? "bit for bit" : "statistically")}.");
        }

        return ExitCode.Done;
    }

    private static string? FirstDifference(Invocation invocation, Verification verification, Plan plan,
        ExperimentResults stored, int? number)
    {
        var progress = new ProgressDisplay(invocation.Console, stored.Name, invocation.Get(Options.Quiet));
        int threads = Options.ThreadsOf(invocation);
        return plan.Fingerprint != stored.Fingerprint
            ? $"Its {ResultFiles.Experiment} or its data were changed after the run: "
                + $"the fingerprint is {plan.Fingerprint}, not {stored.Fingerprint}."
            : number is { } one ? verification.One(one, threads, progress, invocation.Interrupt)
            : verification.All(threads, progress, invocation.Interrupt);
    }
}
