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
        new("list", "Print the registered targets, samplers and estimators, or the options of one.") { Name, Options.Plugin }, console, Execute);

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
        return found.Length > 0 ? ExitCode.Done
            : invocation.Refuse($"Nothing is registered as '{name}'. {Spelling.Hint(name, invocation.Registry.Strategies.Select(one => one.Name))}");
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

    private string TargetsOf(Sampler sampler) => string.Join(", ", registry.Targets.Where(sampler.Serves).Select(target => target.Name));

    private void Section(string title, IEnumerable<Strategy> strategies)
    {
        console.Line(title);
        foreach (Strategy strategy in strategies)
        {
            Item(strategy.Name, strategy.Summary + (strategy.Options.Count > 0 ? $" Options: {string.Join(", ", strategy.Options.Select(one => one.Name))}." : ""));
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

        IEnumerable<(TargetType Target, Sampler Sampler)> pairs = registry.Targets.SelectMany(target => registry.Samplers
            .Where(sampler => sampler.Serves(target)).Select(sampler => (target, sampler)));
        IEnumerable<Strategy> partners = strategy switch
        {
            Sampler sampler => registry.Estimators.Where(one => pairs.Any(pair => pair.Sampler == sampler && one.Suits(pair.Target, sampler))),
            Estimator estimator => pairs.Where(pair => estimator.Suits(pair.Target, pair.Sampler)).Select(pair => pair.Sampler),
            _ => pairs.Where(pair => pair.Target == strategy).Select(pair => pair.Sampler),
        };
        Item(strategy is Sampler ? "(estimators)" : "(samplers)", string.Join(", ", partners.Select(partner => partner.Name).Distinct()));
        console.Line();
    }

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
