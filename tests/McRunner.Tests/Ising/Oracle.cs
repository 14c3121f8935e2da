using McRunner.Methods.Ising.Lattices;

namespace McRunner.Tests.Ising;

/// <summary>The model written straight from its definition, sharing no code with what it checks.</summary>
internal static class Oracle
{
    public static Reading Read(Shape shape, int[] size, Boundary boundary, Func<int, int, int, bool> isUp)
    {
        (int X, int Y, int Z)[] steps = shape switch
        {
            Shape.Chain => [(1, 0, 0)],
            Shape.Square => [(1, 0, 0), (0, 1, 0)],
            Shape.Triangular => [(1, 0, 0), (0, 1, 0), (1, 1, 0)],
            _ => [(1, 0, 0), (0, 1, 0), (0, 0, 1)],
        };
        bool Inside(int x, int y, int z) => x >= 0 && x < size[0] && y >= 0 && y < size[1] && z >= 0 && z < size[2];
        int wall = boundary == Boundary.Plus ? 1 : boundary == Boundary.Minus ? -1 : 0;
        int Spin(int x, int y, int z) => boundary != Boundary.Periodic && !Inside(x, y, z) ? wall
            : isUp(x % size[0], y % size[1], z % size[2]) ? 1 : -1;
        long bonds = 0, spins = 0, staggered = 0;
        for (int i = 0; i < size[0] * size[1] * size[2]; i++)
        {
            int x = i % size[0], y = i / size[0] % size[1], z = i / size[0] / size[1], spin = Spin(x, y, z);
            spins += spin;
            staggered += (x + y + z) % 2 == 0 ? spin : -spin;
            foreach ((int dx, int dy, int dz) in steps)
            {
                bonds += spin * (Spin(x + dx, y + dy, z + dz) + (Inside(x - dx, y - dy, z - dz) ? 0 : wall));
            }
        }

        return new(bonds, spins, staggered);
    }

    public static Dictionary<string, double> Averages(Reading[] states, int sites, double beta, double coupling, double field)
    {
        double E(Reading state) => (-(coupling * state.Bonds) - (field * state.Spins)) / sites;
        double M(Reading state) => (double)state.Spins / sites;
        double Sum(Func<Reading, double> of) => states.Sum(state => of(state) * Math.Exp(-beta * sites * E(state)));
        double Mean(Func<Reading, double> of) => Sum(of) / Sum(_ => 1);
        double e = Mean(E), size = Mean(state => Math.Abs(M(state)));
        double m2 = Mean(state => Math.Pow(M(state), 2)), m4 = Mean(state => Math.Pow(M(state), 4));
        return new()
        {
            ["energy"] = e,
            ["abs_magnetization"] = size,
            ["specific_heat"] = beta * beta * sites * Mean(state => Math.Pow(E(state) - e, 2)),
            ["susceptibility"] = beta * sites * (m2 - (size * size)),
            ["binder"] = 1 - (m4 / (3 * m2 * m2)),
            ["m2"] = m2,
            ["m4"] = m4,
            ["staggered_magnetization"] = Mean(state => Math.Abs(state.Staggered)) / sites,
            ["magnetization"] = Mean(M),
        };
    }

    /// <summary>Every row with an exact value lies within 4.5 of its errors of it, and those are no larger than given.</summary>
    public static void AssertExact(IEnumerable<ResultRow> rows, double largestError)
    {
        ResultRow[] known = [.. rows.Where(row => row.Exact is not null)];
        Assert.NotEmpty(known);
        Assert.All(known, row => AssertNear(row, row.Exact.Value, largestError));
    }

    public static void AssertNear(ResultRow row, double value, double largestError) => Assert.True(
        Math.Abs(row.Estimate.Value - value) <= (4.5 * row.StdError) + 1e-12 && row.StdError <= largestError,
        $"{row.Method} {string.Join(' ', row.Parameters)} {row.Quantity}: {row.Estimate} ± {row.StdError}, not {value}");
}
