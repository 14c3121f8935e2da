using McRunner.Core.Planning;
using McRunner.Core.Results;

namespace McRunner.Core.Findings;

/// <summary>A derived quantity that is far from linear within the errors of its sources, as 1/x is near 0.</summary>
internal static class Curved
{
    /// <summary>Each check works out all the derived quantities, several times for each source.</summary>
    public const int MostChecked = 1000;

    // For 1/x this is where the error of x reaches a quarter of x, and Student's interval begins to fall short.
    private const double MostBend = 1.25;
    private const double Rounding = 1e-12;
    private const int MostLeaders = 16;

    /// <summary>The bend is the departure from a straight line, in errors, when a source moves two errors either way.</summary>
    public static Finding? Check(double bend) => bend <= MostBend ? null : new("small_sample", bend, MostBend, new Phrase(
        "The formula bends too much within the errors of what it uses for the interval to hold. Raise n.",
        "La fórmula se curva demasiado dentro de los errores de lo que usa para que el intervalo sea válido. Aumente n."));

    /// <summary>
    /// How far a function that is 0 at 0 lies from its tangent at ±2: the greater of its even and its odd departure. Only the
    /// odd one shows a pole that is well within that range.
    /// </summary>
    public static double Departure(Func<double, double> moved)
    {
        const double Near = 0.002;
        (double up, double down, double rise) = (moved(2), moved(-2), (moved(Near) - moved(-Near)) * (2 / Near));
        return Math.Max(Math.Abs(up + down), Math.Abs(up - down - rise)) / 2;
    }

    /// <summary>Moves each source of a derived row in turn, and the others as their correlations with it imply.</summary>
    public static Finding? Check(Quantities quantities, Estimate[] rows, int row, Func<int, int, double> correlation)
    {
        int derived = row - quantities.PrimaryCount;
        int[] sources = [.. quantities.Sources(derived).Where(source => rows[source].StdError > 0)];
        (double value, double error) = (rows[row].Value, rows[row].StdError);
        if (quantities.DerivedCount > MostChecked || !double.IsFinite(value + error))
        {
            return null;
        }

        double Moved(Func<int, double> shift)
        {
            double[] moved = [.. rows.Take(quantities.PrimaryCount).Select(estimate => estimate.Value)];
            Array.ForEach(sources, source => moved[source] += shift(source));
            return quantities.Derive(moved)[derived] - value;
        }

        double Bend(int leader) => Departure(errors =>
            Moved(source => errors * rows[source].StdError * (source == leader ? 1 : correlation(source, leader))));

        // Where sources cancel, the rounding of each may be larger than the error that is left.
        int[] leaders = [.. sources.Take(MostLeaders)];
        double rounding = leaders.Aggregate(Rounding * Math.Abs(value), (sum, leader) =>
            sum + Math.Abs(Moved(source => source == leader ? Rounding * rows[source].Value : 0)));
        double bend = leaders.Select(Bend).Aggregate(0.0, Math.Max);
        return bend <= rounding ? null : Check(bend / error);
    }
}
