using System.Diagnostics;
using McRunner.Core.Running;

namespace McRunner.Cli.Terminal;

/// <summary>A bar with the time left on a terminal; in a pipe or a log, plain lines that come ever more rarely.</summary>
internal sealed class ProgressDisplay(UserConsole console, string name, bool quiet) : IRunObserver
{
    private const int BarWidth = 24, LongestName = 24;
    private readonly Stopwatch clock = new();
    private double firstShare, nextLine = 2;

    public static string Duration(double seconds) => seconds switch
    {
        < 1 => $"{seconds:0.00} s",
        < 100 => $"{seconds:0} s",
        < 6000 => $"{seconds / 60:0} min",
        < 172_800 => $"{seconds / 3600:0.#} h",
        < 3e7 => $"{seconds / 86400:0.#} days",
        _ => "over a year",
    };

    public void Notice(string message) => console.Notice(message);

    public void Progress(double share)
    {
        if (!clock.IsRunning)
        {
            // What a checkpoint held says nothing of the pace.
            firstShare = share;
            clock.Start();
        }

        double seconds = clock.Elapsed.TotalSeconds;
        if (quiet || seconds < 0.3)
        {
            return;
        }

        string left = share > firstShare ? $", {Duration(Math.Max(1, seconds * (1 - share) / (share - firstShare)))} left" : "";
        if (!Console.IsErrorRedirected)
        {
            string bar = new string('#', (int)(share * BarWidth)).PadRight(BarWidth, '.');
            console.Status($"{name[..Math.Min(name.Length, LongestName)]} [{bar}] {Math.Floor(100 * share)}%{left}");
        }
        else if (seconds >= nextLine)
        {
            nextLine = seconds + Math.Clamp(seconds / 2, 5, 600);
            console.Notice($"{name}: {Math.Floor(100 * share)}% done{left}");
        }
    }
}
