using McRunner.Core.Results;
using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Methods.Integration.Targets;

namespace McRunner.Methods.Integration.Charts;

/// <summary>The first outputs against the variable, for a target that has just one.</summary>
internal sealed class IntegrandChart(Model model, Realization realization)
{
    private const int Points = 400;
    private const int MostCurves = 4;

    /// <summary>Null unless the cell is illustrated, and its one variable is a continuous scalar.</summary>
    public static IntegrandChart? For(Model model) =>
        model.Cell.Illustrated && model.Variables is [{ Length: 1 }]
        && model.Realize((variable, law, _) => law.Place(variable.Uniform, Inversion.Exact)) is var plain
        && plain.Placed[0].Law is not Distributed { Distribution.IsDiscrete: true }
            ? new(model, plain)
            : null;

    public IEnumerable<Chart> Charts()
    {
        int[] shown = [.. Enumerable.Range(0, realization.Outputs.Length).Where(i => realization.Outputs[i].Length == 1)
            .Take(MostCurves)];
        (Variable variable, Law? law, Placement placement) = realization.Placed[0];
        Value[] values = [placement.X, .. shown.Select(index => realization.Outputs[index])];
        PointMachine machine = new PointProgram([variable.Uniform], values).NewMachine();
        double margin = model.IsIntegral ? 0.09 : 0.001;
        double from = law!.IsOpenBelow ? margin : 0, to = law.IsOpenAbove ? 1 - margin : 1;
        double[][] rows = [.. values.Select(_ => new double[Points])];
        for (int point = 0; point < Points; point++)
        {
            machine.Input(0)[0] = from + ((to - from) * point / (Points - 1));
            machine.Run();
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row][point] = double.IsFinite(machine.Output(row)[0]) ? machine.Output(row)[0] : double.NaN;
            }
        }

        Phrase what = model.IsIntegral ? new("integrand", "integrando") : new("output", "salida");
        Phrase caption = model.IsIntegral
            ? new($"The integrand as a function of {variable.Name}.", $"El integrando en función de {variable.Name}.")
            : new($"The output as a function of {variable.Name}.", $"La salida en función de {variable.Name}.");
        Series[] curves = [.. shown.Select((index, i) =>
            new Series(Mark.Line, shown.Length > 1 ? Phrase.Same(model.Outputs[index].Name) : null, rows[0], rows[i + 1]))];
        return shown.Length == 0 ? [] : [new("integrand", caption, new(Phrase.Same(variable.Name)), new(what), curves)];
    }
}
