using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Core.Running;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Integration.Charts;
using McRunner.Methods.Integration.Inference;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>The terms of an integral or an expectation: one program from the uniforms to every column.</summary>
internal sealed class FormulaTerms : Terms
{
    private readonly Model model;
    private readonly IReadOnlyList<Realization> realizations;
    private readonly Inputs inputs;
    private readonly Design design;
    private readonly BlockProgram program;
    private readonly IntegrandChart? integrand;
    private readonly Numerics.Random.Variate[] variates;

    public FormulaTerms(
        Model model, IReadOnlyList<Realization> realizations, Inputs inputs, Design design, Columns columns, Value[] outputs)
        : base(columns)
    {
        (this.model, this.realizations, this.inputs, this.design, Outputs) = (model, realizations, inputs, design, outputs);
        program = new(inputs.Values, outputs);
        AxisProbe = design.SlicedAxes.Any()
            ? new(program, inputs, columns, [.. outputs.Select(output => output.Length)], design.SlicedAxes)
            : null;
        integrand = IntegrandChart.For(model);
        variates = model.Cell.Generator is null ? [] : ClassicSource.Variates(inputs);
    }

    /// <summary>The values whose elements are the columns.</summary>
    public IReadOnlyList<Value> Outputs { get; }

    public override double Cost => program.Cost + (0.2 * (Columns.Count + Columns.Pairs.Length))
        + (inputs.Dimensions * (model.Cell.Generator is not null ? 10 : design.Grouping == Grouping.Independent ? 0.2 : 0.6));

    public override double Bytes => base.Bytes + program.Bytes + (variates.Length * 12.0 * Block.Most) + SavedBytes;

    /// <summary>The saved draws, which are held twice over while they are collected.</summary>
    private double SavedBytes =>
        16.0 * Math.Min(model.Cell.SavedDraws, model.Cell.Stop?.MostPoints ?? model.Cell.N) * (inputs.Dimensions + Columns.Count);

    public override IEnumerable<Chart> Charts() => integrand?.Charts() ?? [];

    public override JumpProbe NewJumpProbe() => new(program, inputs, [.. Outputs.Select(output => output.Length)]);

    public override Finding? CheckGenerator() => GeneratorRepeats.Check(model.Cell, variates.Length);

    public override ClassicStreams? NewClassicStreams(ulong seed) =>
        model.Cell.Generator is { } generator ? new(ClassicStreams.Sequence(generator, seed), variates, model.Cell.N) : null;

    public override Evaluator NewEvaluator() => new FormulaEvaluator(this, new(inputs, Outputs, NewSource(), program));

    public override DrawTable Draws(IEnumerable<Block> blocks, Trial trial, int most)
    {
        (string Name, Value Value)[][] shown = [.. realizations.Select(each => each.Shown(inputs).ToArray())];
        Value[] values = [.. shown.SelectMany(each => each.Select(column => column.Value))];
        string[] names = [.. shown[0].SelectMany(column => Model.Declare(column.Name, column.Value).Elements)];
        var pipeline = new Pipeline(inputs, values, NewSource());
        IEnumerable<double> cells = pipeline.Points(blocks, trial)
            .SelectMany(point => Enumerable.Range(0, values.Length).SelectMany(index => pipeline.Output(index, point)));
        return new(names, [.. cells.Take((int)Math.Min((long)most * names.Length, int.MaxValue))]);
    }

    /// <summary>Goes through a block again to find its first term that is not finite, and the formula that made it so.</summary>
    public RunFailedException Failure(Pipeline pipeline, Block block, Trial trial)
    {
        Entry[] entries = [.. model.Outputs, .. model.Estimation.Controls.Select(control => control.Formula)];
        foreach (int point in pipeline.Points([block], trial))
        {
            int faulty = Enumerable.Range(0, entries.Length)
                .FirstOrDefault(index => !pipeline.Output(index, point).All(double.IsFinite), -1);
            foreach (Realization realization in faulty < 0 ? [] : realizations)
            {
                if (Diagnosis.Find(inputs.Values, pipeline.Inputs(point), realization.Averaged[faulty]) is { } fault)
                {
                    return new(fault.Where ?? entries[faulty].Where,
                        $"'{entries[faulty].Name}' cannot be averaged at "
                            + $"{realization.Describe(inputs, pipeline.Inputs(point))}: "
                        + $"{fault.Description}. {model.Remedy(fault)}");
                }
            }
        }

        return new(entries[0].Where, "The values are too large to be added up. Divide the formula by a constant.");
    }

    private PointSource NewSource() => model.Cell.Generator is null ? design.NewSource(inputs) : new ClassicSource(inputs);
}
