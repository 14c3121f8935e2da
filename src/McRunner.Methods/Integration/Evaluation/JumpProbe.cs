using McRunner.Core.Results;
using McRunner.Formulas.Evaluation;
using McRunner.Numerics.Functions;
using McRunner.Numerics.Random;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// Finds where the terms jump, along lines through the unit cube that are the same in every cell. A paired difference needs this:
/// where a jump moves so little between two cells that no draw crosses it, the draws show nothing of its part.
/// </summary>
internal sealed unsafe class JumpProbe(BlockProgram program, Inputs inputs, int[] lengths)
{
    private const int Lines = 256, MostOutputs = 32;

    /// <summary>The nanoseconds that one output may take, and the evaluations of a line.</summary>
    private const double Budget = 1e8, Evaluations = 44;

    private readonly BlockMachine machine = program.NewMachine();

    /// <summary>The typical height of an output's jumps; null if it is not probed, as that would cost too much.</summary>
    public Jumps? Find(int output)
    {
        if (output >= MostOutputs || Lines * Evaluations * (program.Cost + (20 * inputs.Dimensions)) > Budget)
        {
            return null;
        }

        double[] Ends(double place) => At(output, [.. Enumerable.Range(0, Lines).Select(line => (line, place))]);
        List<Bracket> whole = [.. Ends(0).Zip(Ends(1)).Select((ends, line) => new Bracket(0, 1, ends.First, ends.Second, line))];
        Bracket[] found = [.. Bracket.CloseOnJumps(whole, open => At(output, [.. open.Select(one => (one.Line, one.Middle))]))
            .Where(bracket => double.IsFinite(bracket.Change))];
        double height = found.Select(bracket => bracket.Change).Aggregate(0.0, Real.Hypot) / Math.Sqrt(Math.Max(1, found.Length));
        return new(height, found.Aggregate(0.0, (sum, bracket) => sum + bracket.From));
    }

    /// <summary>A coordinate of one end of a line. Every other line is drawn towards the faces, to meet rare events.</summary>
    private static double End(int line, int row, int end)
    {
        double u = Mixing.Uniform(Mixing.Mix(Mixing.Mix((ulong)((2 * line) + end + 1)) + (ulong)row));
        double low = u * u * u, high = (1 - u) * (1 - u) * (1 - u);
        return line % 2 == 0 ? u : Math.Min(low / (low + high), Mixing.AlmostOne);
    }

    private double[] At(int output, (int Line, double Place)[] points)
    {
        int index = 0;
        for (; output >= lengths[index]; index++)
        {
            output -= lengths[index];
        }

        double[] values = new double[points.Length];
        double*[] rows = inputs.Rows(machine, program.Tile);
        for (int first = 0; first < points.Length; first += program.Tile)
        {
            int count = Math.Min(program.Tile, points.Length - first);
            for (int row = 0; row < rows.Length; row++)
            {
                for (int point = 0; point < count; point++)
                {
                    (int line, double place) = points[first + point];
                    rows[row][point] = row == inputs.Dimensions ? 1
                        : (End(line, row, 0) * (1 - place)) + (End(line, row, 1) * place);
                }
            }

            machine.Run(count);
            new ReadOnlySpan<double>(machine.Output(index) + ((long)output * program.Tile), count).CopyTo(values.AsSpan(first));
        }

        GC.KeepAlive(machine);
        return values;
    }
}
