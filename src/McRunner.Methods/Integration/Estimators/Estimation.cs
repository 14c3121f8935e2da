using McRunner.Core.Experiments;
using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Syntax;
using McRunner.Methods.Integration.Samplers;
using McRunner.Methods.Integration.Targets;
using McRunner.Plugins;

namespace McRunner.Methods.Integration.Estimators;

/// <summary>An estimator that averages terms. They differ only in what the terms are.</summary>
internal abstract class PointEstimator : Estimator
{
    internal override bool Suits(TargetType target, Sampler sampler) =>
        target is FormulaTarget && sampler is IPointSampler and not QuadratureSampler;

    public abstract Estimation Read(Settings settings);
}

/// <summary>A formula whose mean is known.</summary>
internal sealed record Control(Entry Formula, Entry Mean);

/// <summary>What an estimator asks of one cell.</summary>
internal sealed record Estimation(Account Account)
{
    public bool Chebyshev { get; init; }

    /// <summary>The height of the box at which darts are thrown.</summary>
    public double? Height { get; init; }

    public IReadOnlyList<Control> Controls { get; init; } = [];

    /// <summary>The size of the run that fixes the controls' coefficients; 0 if the estimate's own points do.</summary>
    public long Pilot { get; init; }

    /// <summary>The conditional expectations that stand in for the outputs.</summary>
    public Entry? Expectations { get; init; }

    /// <summary>The outputs, with conditional expectations in their places.</summary>
    public Entry[] Replace(Entry[] outputs)
    {
        if (Expectations is { IsMapping: false } && outputs.Length > 1)
        {
            Expectations.Refuse(
                $"There are several outputs, so 'expectation' must name them, as in {{{outputs[0].Name}: formula}}.");
            return outputs;
        }

        IReadOnlyList<Entry> given = outputs.Length == 0 ? [] : Expectations?.Named(outputs[0].Name) ?? [];
        foreach (Entry unknown in given.Where(entry => !outputs.Any(output => output.Name == entry.Name)))
        {
            unknown.RefuseKey(
                $"There is no output '{unknown.Name}'. {Spelling.Hint(unknown.Name, outputs.Select(output => output.Name))}");
        }

        return [.. outputs.Select(output => given.FirstOrDefault(entry => entry.Name == output.Name) ?? output)];
    }

    /// <summary>The known mean of each element of the controls, as bound.</summary>
    public double[] ControlMeans(Value[] bound)
    {
        var means = new List<double>();
        foreach ((Control control, Value value) in Controls.Zip(bound))
        {
            double[] given = control.Mean.Numbers() ?? [0];
            if (value.IsValid && ((given.Length != 1 && given.Length != value.Length) || !given.All(double.IsFinite)))
            {
                control.Mean.Refuse("A control's 'mean' must be finite: one number, or one for each element of its formula.");
            }

            means.AddRange(Enumerable.Range(0, value.Length).Select(element => given[element % given.Length]));
        }

        return [.. means];
    }
}
