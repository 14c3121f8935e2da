using System.Text;
using McRunner.Formulas.Syntax;

namespace McRunner.Cli.Terminal;

/// <summary>
/// Answers go to standard output and all else to standard error. No user's text can send the terminal a command.
/// </summary>
internal sealed class UserConsole
{
    private const int MostProblems = 100, ExcerptWidth = 110;
    private readonly Lazy<TextWriter> output = new(() => Open(Console.OpenStandardOutput()));
    private readonly Lazy<TextWriter> error = new(() => Open(Console.OpenStandardError()));
    private int statusLength;

    public UserConsole()
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }
    }

    public static bool Colour => !Console.IsOutputRedirected && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static int Width => Console.IsOutputRedirected || Console.WindowWidth < 1 ? 120 : Console.WindowWidth;

    /// <summary>Replaces control characters, and those that reorder text.</summary>
    public static string Plain(string text) => string.Concat(text.Select(letter => letter switch
    {
        '\t' => ' ',
        (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') => '\uFFFD',
        _ => char.IsControl(letter) ? '\uFFFD' : letter,
    }));

    public void Line(string text = "") => Verbatim(Plain(text) + "\n");

    /// <summary>For text that is already safe.</summary>
    public void Verbatim(string text)
    {
        Status("");
        output.Value.Write(text);
    }

    public void Notice(string message)
    {
        Status("");
        Tell(Plain(message) + "\n");
    }

    public void Error(string message) => Notice($"mcrunner: {message}");

    /// <summary>A line that the next one overwrites.</summary>
    public void Status(string text)
    {
        if (text.Length > 0 || statusLength > 0)
        {
            // A line that wraps cannot be overwritten, and its end says the most.
            int room = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : int.MaxValue;
            text = text[Math.Max(0, text.Length - room)..];
            Tell($"\r{Plain(text).PadRight(statusLength)}{(text.Length == 0 ? "\r" : "")}");
            statusLength = text.Length;
        }
    }

    public void Show(IReadOnlyList<Problem> problems, string label = "")
    {
        List<string> files = [.. problems.Select(problem => problem.Where.File).Distinct()];
        foreach ((Location where, string message) in problems
            .OrderBy(problem => (files.IndexOf(problem.Where.File), problem.Where.Line, problem.Where.Column)).Take(MostProblems))
        {
            Notice($"{where}: {label}{(message.Length > 1000 ? $"{message[..500]} … {message[^400..]}" : message)}");
            if (where.Line > 0 && where.LineText.Length > 0)
            {
                ShowLine(where);
            }
        }

        if (problems.Count > MostProblems)
        {
            Notice($"{problems.Count - MostProblems} more problems are not shown.");
        }
    }

    private static StreamWriter Open(Stream stream) => new(stream, new UTF8Encoding(false)) { AutoFlush = true };

    /// <summary>A log on a full disk, or a terminal that has gone, must not end a long run.</summary>
    private void Tell(string text)
    {
        try
        {
            error.Value.Write(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // There is nowhere left to say so.
        }
    }

    private void ShowLine(Location where)
    {
        int column = Math.Clamp(where.Column - 1, 0, where.LineText.Length);
        int start = where.LineText.Length <= ExcerptWidth ? 0 : Math.Max(0, column - (ExcerptWidth / 2));
        int end = Math.Min(where.LineText.Length, start + ExcerptWidth);
        string lead = start > 0 ? "…" : "", number = $"{where.Line,5}";
        Notice($"{number} | {lead}{where.LineText[start..end]}{(end < where.LineText.Length ? "…" : "")}");
        Notice($"{new string(' ', number.Length)} | {new string(' ', lead.Length + column - start)}^");
    }
}
