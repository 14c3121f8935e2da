using McRunner.Formulas.Evaluation;

namespace McRunner.Methods.Densities.Model;

/// <summary>One thread's way to a space's log density.</summary>
internal sealed class Evaluator(Space space) : ILogDensity
{
    private readonly PointMachine machine = space.Program.NewMachine();

    /// <summary>
    /// Whether NaN and +∞ stop the run. Otherwise they count as a density of zero, as suits a search, a warm-up or a hot rung,
    /// which go where no draw would and may overflow there.
    /// </summary>
    public bool IsStrict { get; set; }

    /// <summary>The value as it comes.</summary>
    public double Raw(ReadOnlySpan<double> position)
    {
        position.CopyTo(machine.Input(0));
        machine.Run();
        return machine.Output(0)[0];
    }

    public double At(ReadOnlySpan<double> position)
    {
        double value = Raw(position);
        return value < double.PositiveInfinity ? value : IsStrict ? throw space.Undefined(position) : double.NegativeInfinity;
    }
}
