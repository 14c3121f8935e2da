using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>The observations of a <see cref="SimulationTarget"/>, each addressed by its index in the replicate.</summary>
internal sealed class SimulatedTerms(
    Columns columns, string[] names, Func<RandomStreams, double[]> simulate, Strategy owner, Location where)
    : Terms(columns)
{
    /// <summary>A guess, as the plugin's code is opaque.</summary>
    public override double Cost => 10_000;

    private Location Where => where;

    public override Evaluator NewEvaluator() => new Observer(this);

    public override DrawTable Draws(IEnumerable<Block> blocks, Trial trial, int most)
    {
        var streams = new RandomStreams();
        IEnumerable<long> indices = blocks.SelectMany(
            block => Enumerable.Range(0, block.Count).Select(i => block.Earlier + block.First + i));
        return new(names, [.. indices.Take(most).SelectMany(index => Observe(streams, trial, index))]);
    }

    private double[] Observe(RandomStreams streams, Trial trial, long index)
    {
        streams.MoveTo(trial.Key, index);
        double[]? values;
        try
        {
            values = simulate(streams);
        }
        catch (Exception error)
        {
            throw new RunFailedException(where, $"In observation {index + 1}, {PluginCode.Failed(owner, error)}");
        }

        if (values?.Length != names.Length)
        {
            throw new RunFailedException(
                where, $"'{owner.Name}' gave {values?.Length ?? 0} values for {names.Length} outputs. Correct the plugin.");
        }

        int faulty = Array.FindIndex(values, value => !double.IsFinite(value));
        return faulty < 0 ? values : throw new RunFailedException(where, $"In observation {index + 1}, '{owner.Name}' gave "
            + $"{names[faulty]} = {Graph.Show(values[faulty])}. Check its options, or correct the plugin.");
    }

    private sealed unsafe class Observer(SimulatedTerms terms) : Evaluator(terms.Columns, buffered: true)
    {
        private readonly RandomStreams streams = new();

        protected override void Compute(in Block block, Trial trial)
        {
            for (int point = 0; point < block.Count; point++)
            {
                double[] values = terms.Observe(streams, trial, block.Earlier + block.First + point);
                for (int column = 0; column < values.Length; column++)
                {
                    Column(column)[point] = values[column];
                }
            }
        }

        protected override Exception Failure(in Block block, Trial trial) =>
            new RunFailedException(terms.Where, "The outputs are too large to be added up. Give them in a larger unit.");
    }
}
