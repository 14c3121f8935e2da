using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core.Plugins;
using McRunner.Core.Running;
using McRunner.Core.Storage;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace McRunner.Cli.Commands;

/// <summary>What a command works with. The host supplies the registry, and turns Ctrl-C and SIGTERM into a token.</summary>
internal sealed record Invocation(ParseResult Parsed, UserConsole Console, Registry Registry, Problems Problems,
    CancellationToken Interrupt)
{
    /// <summary>
    /// Gives a command its action, run within a host and with every failure turned into a message and an exit code.
    /// </summary>
    public static Command Bind(Command command, UserConsole console, Func<Invocation, int> action)
    {
        command.SetAction(parsed => Guard(console, () =>
        {
            var problems = new Problems();
            string[] plugins = command.Options.Contains(Options.Plugin) ? parsed.GetValue(Options.Plugin) ?? [] : [];
            HostApplicationBuilder builder =
                Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
            builder.Services.AddSingleton(LoadRegistry(plugins, problems));
            builder.Services.Configure<ConsoleLifetimeOptions>(options => options.SuppressStatusMessages = true);
            using IHost host = builder.Build();
            host.Start();
            var invocation = new Invocation(parsed, console, host.Services.GetRequiredService<Registry>(), problems,
                host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
            using CancellationTokenRegistration watchdog = invocation.Interrupt.Register(() => ExitSoon(console));
            return problems.Any ? invocation.Refuse() : action(invocation);
        }));
        return command;
    }

    /// <summary>A user never sees a stack trace, unless MCRUNNER_TRACE asks for one.</summary>
    public static int Guard(UserConsole console, Func<int> action)
    {
        try
        {
            return action();
        }
        catch (RunFailedException failure)
        {
            console.Show([new(failure.Where, failure.Message)]);
            return ExitCode.Failed;
        }
        catch (Exception error)
        {
            (int code, string message) = Explain(error);
            console.Error(message);
            if (Environment.GetEnvironmentVariable("MCRUNNER_TRACE") is { Length: > 0 })
            {
                Array.ForEach(error.ToString().Split('\n'), console.Notice);
            }

            return code;
        }
    }

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => Parsed.GetRequiredValue(argument);

    /// <summary>Shows the problems, and gives the exit code for them.</summary>
    public int Refuse()
    {
        Console.Show(Problems.All);
        return ExitCode.BadInput;
    }

    public int Refuse(string message)
    {
        Console.Error(message);
        return ExitCode.BadInput;
    }

    /// <summary>Checks that the plugins given are the ones that a folder was made with.</summary>
    public void RequirePlugins(IReadOnlyList<PluginStamp> needed, string folder)
    {
        if (needed.Except(Registry.Plugins).FirstOrDefault() is { } missing)
        {
            throw new FolderException($"'{folder}' was made with the plugin {missing.Name} (SHA-256 {missing.Sha256}). "
                + (Registry.Plugins.Any(plugin => plugin.Name == missing.Name) ? "The one given is another build. " : "")
                + "Give that file with --plugin.");
        }

        if (Registry.Plugins.Except(needed).FirstOrDefault() is { } extra)
        {
            throw new FolderException($"'{folder}' was made without the plugin {extra.Name}. Leave it out.");
        }
    }

    private static Registry LoadRegistry(string[] plugins, Problems problems)
    {
        Registry registry = BuiltIn.Registry();
        Array.ForEach(plugins, path => PluginLoader.Load(path, registry, problems));
        return registry;
    }

    /// <summary>
    /// Ends a command that does not heed the token, such as one reading a huge file. Files are only ever renamed into place.
    /// </summary>
    private static void ExitSoon(UserConsole console) => new Thread(() =>
    {
        Thread.Sleep(TimeSpan.FromSeconds(1.7));
        SpinWait.SpinUntil(() => !Supervisor.IsSaving);
        console.Error(Explain(new OperationCanceledException()).Message);
        Environment.Exit(ExitCode.Interrupted);
    })
    { IsBackground = true }.Start();

    private static (int Code, string Message) Explain(Exception error) => error switch
    {
        OperationCanceledException => (ExitCode.Interrupted, "Interrupted. The same command takes up the work again."),
        FolderException folder => (folder.IsUsage ? ExitCode.BadInput : ExitCode.Failed, folder.Message),
        IOException or UnauthorizedAccessException =>
            (ExitCode.Failed, $"A file could not be read or written: {error.Message.TrimEnd('.')}. "
                + "Check the free space and the permissions, or choose another folder with --out. "
                + "Earlier results are unchanged."),
        _ when error.GetBaseException() is OutOfMemoryException =>
            (ExitCode.Failed, "The memory ran out. Use fewer --threads, or a smaller model."),
        _ => (ExitCode.Failed,
            $"A fault in McRunner or a plugin: {error.Message} Set MCRUNNER_TRACE=1 for the details, and please report it."),
    };
}
