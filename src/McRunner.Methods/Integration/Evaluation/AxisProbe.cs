using System.Collections.Concurrent;
using McRunner.Formulas.Evaluation;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// A design that slices an axis finely leaves most of its variance in a few slices: one that holds a jump, and those at an
/// unbounded end. The few points that fall there mostly miss it, and then show a scatter that is far too small. This works
/// out that part of the variance from the formula, averaged over the other axes, as a floor under the one that is seen.
/// </summary>
internal sealed unsafe class AxisProbe
{
    private const int MostAxes = 8, MostColumns = 64, MostSearched = 4;
    private const int Backgrounds = 16, Brackets = 64, EndNodes = 40;

    /// <summary>The nanoseconds that probing may take, as the program's cost has it.</summary>
    private const double Budget = 2e8;

    /// <summary>
    /// The whole variance as a floor would give intervals that are too wide; with these shares of it they cover 95%.
    /// </summary>
    private const double JumpShare = 0.7, EndShare = 0.5;

    private readonly BlockProgram program;
    private readonly Inputs inputs;
    private readonly Columns columns;
    private readonly int[] lengths, axes;
    private readonly Lazy<double[]> backgrounds;
    private readonly Lazy<List<(double At, double[] Heights)>> jumps;
    private readonly ConcurrentDictionary<long, double[][]> contrasts = [];

    /// <summary>The program's first outputs, of these lengths, must be the terms and the controls.</summary>
    public AxisProbe(BlockProgram program, Inputs inputs, Columns columns, int[] lengths, IEnumerable<int> sliced)
    {
        (this.program, this.inputs, this.columns, this.lengths) = (program, inputs, columns, lengths);
        double costOfAxis = (program.Cost + inputs.Dimensions) * 4 * EndNodes * Backgrounds;
        axes = Width > MostColumns ? [] : [.. sliced.Take((int)Math.Min(MostAxes, Budget / costOfAxis))];
        backgrounds = new(MakeBackgrounds);
        jumps = new(() => [.. axes.SelectMany(FindJumps)]);
    }

    /// <summary>Whether it probes nothing, as there are too many columns or the formulas cost too much.</summary>
    public bool IsIdle => axes.Length == 0;

    private int Width => columns.Outputs + columns.Controls;

    /// <summary>
    /// The floor under the standard deviation of a sum of one term from each of so many slices, the controls being taken off
    /// with these coefficients.
    /// </summary>
    public double Floor(int output, long slices, ReadOnlySpan<double> coefficients)
    {
        double floor = 0;
        foreach (double[] contrast in slices < 4 ? [] : contrasts.GetOrAdd(slices, Contrasts))
        {
            double part = contrast[output];
            for (int control = 0; control < coefficients.Length; control++)
            {
                part -= coefficients[control] * contrast[columns.Outputs + control];
            }

            floor = double.IsFinite(part) ? Real.Hypot(floor, part) : floor;
        }

        return floor;
    }

    /// <summary>Rows of a number for each column, whose squares add up to the variance within the slices that matter.</summary>
    private double[][] Contrasts(long slices)
    {
        BlockMachine machine = program.NewMachine();
        List<double[]> rows =
            [.. axes.SelectMany(axis => End(machine, axis, slices, false).Concat(End(machine, axis, slices, true)))];
        foreach ((double at, double[] heights) in jumps.Value.Where(jump => Math.Min(jump.At, 1 - jump.At) * slices > 1))
        {
            // A jump on the very edge of a slice, to within what the search resolves, adds nothing.
            double past = (at * slices) - Math.Floor(at * slices), variance = Math.Max(0, (past * (1 - past)) - (1e-14 * slices));
            rows.Add([.. heights.Select(height => height * Math.Sqrt(JumpShare * variance))]);
        }

        // Without controls only the totals are needed, and many replicates will ask for them.
        return columns.Controls > 0 ? [.. rows]
            : [[.. Enumerable.Range(0, Width)
                .Select(column => rows.Select(row => row[column]).Where(double.IsFinite).Aggregate(0.0, Real.Hypot))]];
    }

    /// <summary>The midpoint rule over a slice at one end, on cells that shrink geometrically towards it.</summary>
    private IEnumerable<double[]> End(BlockMachine machine, int axis, long slices, bool upper)
    {
        const double Ratio = 0.8;
        double[] edges = [.. Enumerable.Range(0, EndNodes).Select(node => Real.Pow(Ratio, node)), 0];
        double[] widths = [.. edges.Zip(edges.Skip(1), (outer, inner) => outer - inner)];
        double[] nodes = [.. widths.Select((width, node) => Math.Max((edges[node] - (width / 2)) / slices, Real.Epsilon))];
        double[][] values = Profile(machine, axis, [.. nodes.Select(node => upper ? 1 - node : node)], Backgrounds);
        double[] means = [.. Enumerable.Range(0, Width).Select(column =>
            Numerics.Lanes.Reductions.Dot(widths, [.. values.Select(value => value[column] - values[0][column])]))];
        return values.Select((value, node) =>
            means.Select((mean, column) => (value[column] - values[0][column] - mean) * Math.Sqrt(EndShare * widths[node]))
                .ToArray());
    }

    /// <summary>The places where the terms jump along one line, each with its mean height over the other axes.</summary>
    private IEnumerable<(double, double[])> FindJumps(int axis)
    {
        BlockMachine machine = program.NewMachine();
        return Enumerable.Range(0, Math.Min(MostSearched, columns.Outputs)).SelectMany(output => Bisect(machine, axis, output))
            .DistinctBy(bracket => bracket.From).Select(bracket =>
            {
                double[][] sides = Profile(machine, axis, [bracket.From, bracket.To], Backgrounds);
                return (bracket.To, sides[1].Zip(sides[0], (after, before) => after - before).ToArray());
            });
    }

    private List<Bracket> Bisect(BlockMachine machine, int axis, int output)
    {
        double[] At(IEnumerable<double> places) => [.. Profile(machine, axis, [.. places], 1).Select(value => value[output])];
        double[] edges = [.. Enumerable.Range(0, Brackets + 1).Select(edge => Math.Clamp(1.0 * edge / Brackets, 1e-9, 1 - 1e-9))];
        double[] ends = At(edges);
        List<Bracket> brackets =
            [.. Enumerable.Range(0, Brackets).Select(i => new Bracket(edges[i], edges[i + 1], ends[i], ends[i + 1]))];
        return Bracket.CloseOnJumps(brackets, open => At(open.Select(bracket => bracket.Middle)));
    }

    /// <summary>Every column at each of these places on an axis, averaged over the first few points on the other axes.</summary>
    private double[][] Profile(BlockMachine machine, int axis, double[] places, int averaged)
    {
        averaged = inputs.Dimensions == 1 ? 1 : averaged;
        double[][] means = [.. places.Select(_ => new double[Width])];
        double*[] rows = inputs.Rows(machine, program.Tile);
        for (int first = 0; first < places.Length * averaged; first += program.Tile)
        {
            int count = Math.Min(program.Tile, (places.Length * averaged) - first);
            for (int row = 0; row < rows.Length; row++)
            {
                for (int point = 0; point < count; point++)
                {
                    (int place, int background) = Math.DivRem(first + point, averaged);
                    rows[row][point] = row == axis ? places[place] : backgrounds.Value[(row * Backgrounds) + background];
                }
            }

            machine.Run(count);
            for (int output = 0, column = 0; column < Width; output++)
            {
                for (int element = 0; element < lengths[output]; element++, column++)
                {
                    for (int point = 0; point < count; point++)
                    {
                        means[(first + point) / averaged][column] += machine.Output(
                            output)[(element * program.Tile) + point] / averaged;
                    }
                }
            }
        }

        GC.KeepAlive(machine);
        return means;
    }

    /// <summary>A small Latin hypercube, the same for every seed.</summary>
    private double[] MakeBackgrounds()
    {
        double[] points = [.. Enumerable.Repeat(0.5, inputs.Dimensions * Backgrounds)];
        fixed (double* start = points)
        {
            for (int row = 0; row < inputs.Dimensions; row++)
            {
                LatinColumn.Spread(Mixing.Mix((ulong)row), Backgrounds, 0, start + (row * Backgrounds), Backgrounds);
            }
        }

        return points;
    }
}
