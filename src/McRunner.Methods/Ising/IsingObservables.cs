using System.Runtime.CompilerServices;
using McRunner.Core.Planning;
using McRunner.Core.Results;
using McRunner.Methods.Chains;
using McRunner.Methods.Ising.Exact;
using McRunner.Methods.Ising.Lattices;
using McRunner.Numerics.Lanes;

namespace McRunner.Methods.Ising;

/// <summary>
/// From a configuration to the rows. The series are e, |m|, m², m⁴ and the optional quantities; the statistics are their means,
/// then the variances of e and |m|.
/// </summary>
internal sealed class IsingObservables(Cell cell, IsingSystem system)
    : Observables(cell, [.. Averaged(system).Select(QuantityNames.Name)], StatisticsOf(system))
{
    private const int Energy = 0, Size = 1, Square = 2, Fourth = 3;
    private readonly Quantity[] averaged = [.. Averaged(system)];
    private Averages? exact;

    public IsingSystem System => system;

    public Quantity[] Quantities { get; } =
        [.. Averaged(system).Concat([Quantity.SpecificHeat, Quantity.Susceptibility, Quantity.Binder]).Order()];

    /// <summary>Writes this cell's series at one step, and gives the number of the series after them.</summary>
    [MethodImpl(Compile.Kernel)]
    public int Write(in Reading reading, DrawBlock block, int series, int step)
    {
        double sites = system.Geometry.Sites, m = reading.Spins / sites;
        block[series++, step] = system.Energy(reading) / sites;
        block[series++, step] = Math.Abs(m);
        block[series++, step] = m * m;
        block[series++, step] = m * m * (m * m);
        for (int i = Fourth + 1; i < averaged.Length; i++)
        {
            block[series++, step] = averaged[i] == Quantity.Magnetization ? m : Math.Abs(reading.Staggered) / sites;
        }

        return series;
    }

    public override double Value(int row, ReadOnlySpan<double> values)
    {
        (int statistic, double factor) = Slopes(row, values)[0];
        return Quantities[row] == Quantity.Binder ? 1 + (factor * values[statistic]) : factor * values[statistic];
    }

    public override (int Statistic, double Slope)[] Slopes(int row, ReadOnlySpan<double> values)
    {
        double m2 = values[Square], scale = system.Beta * system.Geometry.Sites;
        return Quantities[row] switch
        {
            Quantity.SpecificHeat => [(averaged.Length + Energy, system.Beta * scale)],
            Quantity.Susceptibility => [(averaged.Length + Size, scale)],
            Quantity.Binder => [(Fourth, -1 / (3 * m2 * m2)), (Square, 2 * values[Fourth] / (3 * m2 * m2 * m2))],
            var mean => [(Array.IndexOf(averaged, mean), 1)],
        };
    }

    public override double Exact(int row) => (exact ??= Averages.Of(system)).GetValueOrDefault(Quantities[row], double.NaN);

    public override Finding? Contradiction(Func<int, Estimate> rows)
    {
        Estimate Of(Quantity quantity) => rows(Array.IndexOf(Quantities, quantity));
        return system.Field == 0 || system.Geometry.Wall != 0 ? null
            : OneSided.Check(system, Of(Quantity.Magnetization), Of(Quantity.AbsMagnetization), Of(Quantity.M2));
    }

    public override bool IsConstant(int index) => index == Energy
        ? system.Field == 0 && (system.Coupling == 0 || system.Geometry is Lattice { Sites: 1, Wall: 0 })
        : system.Geometry.Sites == 1 && averaged[index] != Quantity.Magnetization;

    public override bool IsBounded(int index) => true;

    private static IEnumerable<Quantity> Averaged(IsingSystem system) =>
    [
        Quantity.Energy, Quantity.AbsMagnetization, Quantity.M2, Quantity.M4,
        .. system.IsStaggered ? [Quantity.StaggeredMagnetization] : Array.Empty<Quantity>(),
        .. system.BreaksSymmetry ? [Quantity.Magnetization] : Array.Empty<Quantity>(),
    ];

    private static Statistic[] StatisticsOf(IsingSystem system) =>
        [.. Averaged(system).Select((_, series) => Statistic.Mean(series)), Statistic.Variance(Energy), Statistic.Variance(Size)];
}
