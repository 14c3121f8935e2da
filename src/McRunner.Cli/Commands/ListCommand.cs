using System.CommandLine;
using McRunner.Cli.Terminal;
using McRunner.Core.Experiments;
using McRunner.Core.Experiments.Yaml;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Cli.Commands;

internal sealed class ListCommand(Registry registry, UserConsole console)
{
    private const int NameWidth = 24;

    private static readonly Argument<string?> Name = new("NAME")
    {
        Description = "A target, sampler or estimator whose options to show.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Define(UserConsole console) => Invocation.Bind(
        new("list", "Print the registered targets, samplers and estimators, or the options of one.") { Name, Options.Plugin },
            console, Execute);

    private static int Execute(Invocation invocation)
    {
        var command = new ListCommand(invocation.Registry, invocation.Console);
        if (invocation.Parsed.GetValue(Name) is not { } name)
        {
            command.ShowAll();
            return ExitCode.Done;
        }

        Strategy[] found = [.. invocation.Registry.Strategies.Where(strategy => strategy.Name == Keyword.Of(name))];
        Array.ForEach(found, command.ShowOne);
        IEnumerable<string> known = invocation.Registry.Strategies.Select(strategy => strategy.Name);
        return found.Length > 0 ? ExitCode.Done : invocation.Refuse($"Nothing is named '{name}'. {Spelling.Hint(name, known)}");
    }

    private void ShowAll()
    {
        Section("Targets", registry.Targets);
        foreach (IGrouping<string, Sampler> samplers in registry.Samplers.GroupBy(TargetsOf))
        {
            Section($"Samplers for {samplers.Key}", samplers);
        }

        Section("Estimators", registry.Estimators);
        if (registry.Functions.Count > 0)
        {
            console.Line($"Functions from plugins: {string.Join(", ", registry.Functions.Keys)}");
        }

        console.Line("'mcrunner list NAME' describes the options of one.");
    }

    private string TargetsOf(Sampler sampler) =>
        string.Join(", ", registry.Targets.Where(sampler.Serves).Select(target => target.Name));

    private void Section(string title, IEnumerable<Strategy> strategies)
    {
        console.Line(title);
        foreach (Strategy strategy in strategies)
        {
            string options = string.Join(", ", strategy.Options.Select(option => option.Name));
            Item(strategy.Name, options.Length > 0 ? $"{strategy.Summary} Options: {options}." : strategy.Summary);
        }

        console.Line();
    }

    private void ShowOne(Strategy strategy)
    {
        console.Line(strategy switch
        {
            Sampler sampler => $"{strategy.Name}: a sampler for {TargetsOf(sampler)}",
            TargetType => $"{strategy.Name}: a target",
            _ => $"{strategy.Name}: an estimator",
        });
        Item("", strategy.Summary);
        foreach (Plugins.Option option in strategy.Options.Concat(strategy is TargetType ? Keys.Target : []))
        {
            Item(option.Name, option.Explanation);
        }

        Item(strategy is Sampler ? "(estimators)" : "(samplers)", string.Join(", ", Partners(strategy).Distinct()));
        console.Line();
    }

    /// <summary>The estimators that work with a sampler, or the samplers that work with anything else.</summary>
    private IEnumerable<string> Partners(Strategy strategy) =>
        from target in registry.Targets
        from sampler in registry.Samplers
        from estimator in registry.Estimators
        where sampler.Serves(target) && estimator.Suits(target, sampler)
        where strategy == target || strategy == sampler || strategy == estimator
        select strategy == sampler ? estimator.Name : sampler.Name;

    /// <summary>A name, with its text wrapped beside it.</summary>
    private void Item(string name, string text)
    {
        string line = name.Length == 0 ? " " : $"  {name}".PadRight(NameWidth - 1);
        foreach (string word in text.Split(' '))
        {
            if (line.Length + word.Length >= Math.Min(UserConsole.Width, 110) - 1)
            {
                console.Line(line);
                line = new(' ', name.Length == 0 ? 1 : NameWidth - 1);
            }

            line += " " + word;
        }

        console.Line(line);
    }
}
