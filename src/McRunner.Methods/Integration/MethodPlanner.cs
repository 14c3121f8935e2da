using McRunner.Core.Planning;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Operations;
using McRunner.Methods.Integration.Estimators;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Methods.Integration.Samplers;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Methods.Integration;

/// <summary>Joins a cell's target, sampler and estimator into one program and one design.</summary>
internal static class MethodPlanner
{
    /// <summary>Null if there is a problem, which is then reported.</summary>
    public static Method? Plan(Cell cell, FormulaTarget target)
    {
        int problems = cell.Problems.Count;
        var sampler = (IPointSampler)cell.Sampler.Strategy;
        Estimation estimation = ((PointEstimator)cell.Estimator.Strategy).Read(cell.Estimator.Settings);
        var model = new Model(cell, target, estimation);
        Value? weight = sampler.GivesWeights ? cell.Graph.Input() : null;
        IReadOnlyList<Realization> realizations = sampler.Realize(model, weight);
        Realization first = realizations[0];
        cell.Declare([.. model.Outputs.Select((entry, i) => Model.Declare(entry.Name, first.Terms[i]))]);
        double[] controlMeans = estimation.ControlMeans(first.Controls);
        if (cell.Problems.Count > problems || first.Terms.Length == 0 || model.Variables.Count == 0
            || !first.Averaged.All(each => each.IsValid))
        {
            return null;
        }

        Value[] averaged = [.. first.Averaged.Select((_, i) => Average([.. realizations.Select(each => each.Averaged[i])]))];
        bool hasRaw = controlMeans.Length > 0 || !averaged.SequenceEqual(first.Raw);
        Value[] outputs = hasRaw ? [.. averaged, .. first.Raw] : averaged;
        var inputs = new Inputs([.. Drawn(model, outputs)], weight);
        if (sampler.Design(model, first, inputs) is not { } design)
        {
            return null;
        }

        OutputFacts[] facts = [.. first.Terms.SelectMany(term => OutputFacts.Of(term, inputs, design))];
        var columns = new Columns(facts, controlMeans, hasRaw, cell.Quantities)
        {
            IsWeighted = first.Weight is not null,
            KnowsSd = estimation.Expectations is null && !(model.IsIntegral && first.Weight is not null && weight is null),
        };
        Check(cell, design, columns, estimation);
        return cell.Problems.Count > problems ? null
            : new(cell, design, new FormulaTerms(model, realizations, inputs, design, columns, outputs), estimation);
    }

    /// <summary>Reports what no part could see alone.</summary>
    public static void Check(Cell cell, Design design, Columns columns, Estimation estimation)
    {
        if (columns.Pairs.Length > Columns.MostPairs)
        {
            cell.Target.Settings.Refuse("derived",
                $"This needs the covariances of more than {Columns.MostPairs} pairs of outputs, "
                + "which is the limit. Combine the elements within an output instead.");
        }

        if (cell.Generator is { Name: "r" } generator && cell.Experiment.Seeds.Any(seed => seed > int.MaxValue))
        {
            cell.Problems.Add(generator.Where, $"R takes no seed above {int.MaxValue}. Choose a smaller one.");
        }

        int least = (2 * columns.Controls) + 4;
        if (design.Grouping == Grouping.Randomizations && columns.Controls > 0 && estimation.Pilot == 0 && design.Groups < least)
        {
            cell.Estimator.Settings.Refuse("controls", $"The coefficients of {columns.Controls} controls cannot be fitted from "
                + $"{design.Groups} randomizations. Raise 'randomizations' to at least {least}, or use fewer controls.");
        }
    }

    private static Value Average(Value[] values) => values.Skip(1).All(value => value == values[0]) ? values[0]
        : values.Select(value => value / values.Length).Aggregate(Maths.Add);

    /// <summary>The variables to draw: all, but for those that a conditional expectation has made needless.</summary>
    private static IEnumerable<Variable> Drawn(Model model, Value[] outputs)
    {
        HashSet<Value> used = [.. Graph.Reach(outputs, _ => true)];
        Variable[] drawn =
            [.. model.Variables.Where(variable => model.Estimation.Expectations is null || used.Contains(variable.Uniform))];
        return (drawn.Length > 0 ? drawn : model.Variables.Take(1)).Concat(new[] { model.Dart }.OfType<Variable>());
    }
}
