using System.Diagnostics;

namespace McRunner.Tests.Support;

internal sealed record ToolResult(int Code, string Output, string Error)
{
    public ToolResult Expect(int code)
    {
        Assert.True(Code == code, $"exit {Code}, not {code}:\n{Output}\n{Error}");
        Assert.DoesNotContain("   at ", Error);
        return this;
    }
}

/// <summary>The real program, as a process.</summary>
internal sealed class Tool : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Process process;
    private readonly Task<string> output, error;

    public Tool(string folder, string program, IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string> environment = null)
    {
        var start = new ProcessStartInfo(program,
            arguments)
        { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
    }

    public static string Program { get; } = Path.Combine(
        Lab.Root, "src", "McRunner.Cli", "bin", new DirectoryInfo(AppContext.BaseDirectory).Parent.Name,
            "net10.0", "mcrunner.dll");

    public bool HasExited => process.HasExited;

    public static Tool Start(Lab lab, params string[] arguments) => new(lab.Folder, "dotnet", [Program, .. arguments]);

    public static ToolResult Run(Lab lab, params string[] arguments) => Call(lab.Folder, "dotnet", [Program, .. arguments]);

    public static ToolResult Call(string folder, string program, string[] arguments,
        IReadOnlyDictionary<string, string> environment = null)
    {
        using var tool = new Tool(folder, program, arguments, environment);
        return tool.Finish();
    }

    public static bool IsInstalled(string program) =>
        Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    public static void Await(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
        {
            Assert.True(clock.Elapsed < Patience, $"Gave up waiting for {what}.");
        }
    }

    public ToolResult Finish()
    {
        Assert.True(process.WaitForExit(Patience), "The program did not end.");
        return new(process.ExitCode, output.Result, error.Result);
    }

    public ToolResult Signal(string name)
    {
        Call(".", "sh", ["-c", $"kill -{name} {process.Id}"]);
        return Finish();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
