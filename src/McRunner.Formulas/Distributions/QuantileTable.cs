using McRunner.Formulas.Binding;
using McRunner.Formulas.Evaluation;
using McRunner.Formulas.Operations;
using McRunner.Numerics.Distributions;
using static McRunner.Formulas.Binding.Maths;

namespace McRunner.Formulas.Distributions;

/// <summary>
/// A costly quantile, as a function of the normal score and parameters. Draws use a table where those are fixed.
/// </summary>
internal sealed class QuantileTable(Opaque exact, Value[] parameters, Func<double, double[], LogTails>? tails)
{
    private bool tried;

    private Opaque? Table
    {
        get
        {
            if (!tried && Array.TrueForAll(parameters, parameter => parameter.Constants is [_]))
            {
                double[] known = Array.ConvertAll(parameters, parameter => parameter.Constants![0]);
                double Exact(double score) => exact.At([score, .. known]);
                field = Wrap(tails is null ? new SmoothTable(Exact, unit: 1) : StepTable.Of(Exact, k => tails(k, known)));
            }

            tried = true;
            return field;
        }
    }

    public static QuantileTable Smooth(Opaque exact, params Value[] parameters) => new(exact, parameters, null);

    public static QuantileTable Steps(Opaque exact, Func<double, double[], LogTails> tails, params Value[] parameters) =>
        new(exact, parameters, tails);

    /// <summary>A table of any distribution with fixed arguments that is continuous or on whole numbers.</summary>
    public static Opaque? Of(Distribution distribution)
    {
        Value x = distribution.Shape.Graph.Input();
        Func<double, double> exact = Compile(x, distribution.At(Probability.OfLogs(NormalLogCdf(x), NormalLogCdf(-x), false)));
        if (distribution.IsIntegerValued)
        {
            Func<double, double> lower = Compile(x, distribution.LogTail(x, false));
            Func<double, double> upper = Compile(x, distribution.LogTail(x, true));
            return Wrap(StepTable.Of(exact, k => new(lower(k), upper(k))));
        }

        return Wrap(new SmoothTable(exact, unit: 0));
    }

    public Value At(Probability p) =>
        p.IsDrawn && Table is { } table ? Like(Map(table, p.Score), parameters) : Map(exact, [p.Score, .. parameters]);

    private static Tabulated? Wrap(IQuantileTable? table) => table is null ? null : new(table);

    private static Func<double, double> Compile(Value input, Value output)
    {
        PointProgram program = new([input], [output]);
        ThreadLocal<PointMachine> machines = new(program.NewMachine);
        return x =>
        {
            PointMachine machine = machines.Value!;
            machine.Input(0)[0] = x;
            machine.Run();
            return machine.Output(0)[0];
        };
    }
}
