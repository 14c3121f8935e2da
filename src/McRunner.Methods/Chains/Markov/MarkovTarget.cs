using McRunner.Core.Experiments;
using McRunner.Core.Planning;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Syntax;
using McRunner.Plugins;

namespace McRunner.Methods.Chains.Markov;

/// <summary>One output of a finite chain: its value in each state, and where it was written.</summary>
internal sealed record StateOutput(string Name, double[] Values, Location Where);

/// <summary>Long-run means under a transition matrix.</summary>
internal sealed class MarkovTarget : TargetType
{
    private const string State = "state";
    private const long MostTabled = 20_000_000;

    public override string Name => "markov_chain";

    public override string Summary => "Long-run means of a chain on the states 1…K, beside their exact stationary values.";

    public override IReadOnlyList<Option> Options =>
    [
        new("transitions", OptionKind.List,
            "A list of K rows. Row i holds the probabilities of going from state i to each state.")
        {
            Required = true,
        },
        new("start", OptionKind.Formula, "The state in which every chain starts. By default each starts in a random one."),
        new("outputs", OptionKind.Any, "A formula of 'state', or name → formula. By default the share of time in each state, "
            + "share[1] to share[K]."),
    ];

    internal override string Starter => """
        title: A machine that works, limps or is broken
        parameters:
          profit: [100, 60, -40]        # a day, in each state
        target:
          type: markov_chain
          transitions:                  # row i: from state i to states 1, 2, 3
            - [0.90, 0.08, 0.02]
            - [0.00, 0.80, 0.20]
            - [0.50, 0.00, 0.50]
          start: 1
          outputs:                      # leave out for the share of time in each state
            daily_profit: profit[state]
            broken: state == 3
        n: 1e5                          # steps kept in each of 4 chains
        seed: 1

        """;

    internal override string DefaultSampler(Settings target) => "simulate";

    internal override IReadOnlyList<Simulation> Plan(IReadOnlyList<Cell> cells) => [.. cells.Select(Plan).OfType<Simulation>()];

    private static ChainSimulation? Plan(Cell cell)
    {
        Settings target = cell.Target.Settings;
        ChainSchedule schedule = ChainSampler.Schedule(cell);
        if (target["transitions"] is not { } transitions || TransitionMatrix.Read(transitions) is not { } matrix)
        {
            return null;
        }

        int? start = (int?)target["start"]?.WholeNumber(1, matrix.Length) - 1;
        if (ReadOutputs(cell, matrix.Length, target["outputs"]) is not { } outputs)
        {
            return null;
        }

        return new(new MarkovModel(cell, schedule, matrix, start, outputs));
    }

    /// <summary>Works out every output in every state, and declares them.</summary>
    private static List<StateOutput>? ReadOutputs(Cell cell, int states, Entry? given)
    {
        Scope scope = cell.Lets.Open();
        Value state = cell.Graph.Input();
        Value every = cell.Graph.Constant([.. Enumerable.Range(1, states).Select(k => (double)k)]);
        scope.Define(State, state);
        List<(string Name, Value Value, Location Where)> formulas = given is null
            ? [("share", Maths.Equal(state, every), cell.Target.Settings.Where)]
            : [.. given.Named("value").Select(entry => (entry.Name, entry.Bind(scope), entry.Where))];
        cell.Lets.Close(scope);
        if (formulas.Count == 0 || formulas.Any(formula => !formula.Value.IsValid))
        {
            return null;
        }

        if (formulas.Sum(formula => (long)formula.Value.Length) * states > MostTabled)
        {
            given?.Refuse($"The outputs times the states are more than {MostTabled} values. Ask for fewer outputs.");
            return null;
        }

        Declaration[] names =
            [.. formulas.Select(formula => new Declaration(formula.Name, formula.Value.IsVector ? formula.Value.Length : null))];
        cell.Declare(names);
        List<StateOutput> outputs = [.. names.SelectMany((name, i) =>
            name.Elements.Select(element => new StateOutput(element, new double[states], formulas[i].Where)))];
        Tabulate(new([state], [.. formulas.Select(formula => formula.Value)]), formulas.Count, outputs);
        return outputs;
    }

    private static void Tabulate(PointProgram program, int formulas, List<StateOutput> outputs)
    {
        PointMachine machine = program.NewMachine();
        for (int state = 0; state < outputs[0].Values.Length; state++)
        {
            machine.Input(0)[0] = state + 1;
            machine.Run();
            for (int formula = 0, next = 0; formula < formulas; formula++)
            {
                foreach (double value in machine.Output(formula))
                {
                    outputs[next++].Values[state] = value;
                }
            }
        }
    }
}

/// <summary>Walks the chain by inverting each row's distribution, so that cells on common random numbers stay close.</summary>
internal sealed class SimulateSampler : ChainSampler
{
    public override string Name => "simulate";

    public override string Summary => "Walks the chain step by step.";

    internal override bool Serves(TargetType target) => target is MarkovTarget;
}
