using McRunner.Methods.Integration.Inference;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Lanes;
using McRunner.Numerics.Statistics;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// The memory in which one thread works out a block's columns and their moments. Both last until the next block.
/// </summary>
internal abstract unsafe class Evaluator
{
    private readonly double*[] starts;
    private readonly AlignedArray<double> buffer, centred;

    /// <summary>
    /// With <paramref name="buffered"/>, each column has a row of its own here; otherwise the subclass points to it.
    /// </summary>
    protected Evaluator(Columns columns, bool buffered)
    {
        (Columns, Tally, Spare) = (columns, new(columns), new(columns));
        buffer = new(buffered ? columns.Count * Block.Most : 0);
        centred = new((columns.Pairs.Length > 0 ? columns.Outputs + columns.Controls : 1) * Block.Most);
        starts = new double*[columns.Count];
        for (int column = 0; buffered && column < starts.Length; column++)
        {
            starts[column] = buffer.Pointer + ((long)column * Block.Most);
        }
    }

    /// <summary>The moments of the last block.</summary>
    public Tally Tally { get; }

    /// <summary>Scratch for a sink.</summary>
    public Tally Spare { get; }

    protected Columns Columns { get; }

    public ref double* Column(int column) => ref starts[column];

    /// <summary>A column's deviations from its mean, times a factor, in scratch memory that the next call takes back.</summary>
    public double* Centred(int column, int count, double factor)
    {
        Elementwise.Centre(centred.Pointer, factor, starts[column], Tally[column].Mean, count);
        return centred.Pointer;
    }

    /// <exception cref="Core.Running.RunFailedException">A term is NaN or infinite.</exception>
    public void Evaluate(in Block block, Trial trial)
    {
        Compute(block, trial);
        for (int i = 0; i < trial.Coefficients.Length; i++)
        {
            (int output, int control) = (i / Columns.Controls, Columns.Outputs + (i % Columns.Controls));
            Elementwise.AddMultiple(
                new(starts[output], block.Count), -trial.Coefficients[i], new(starts[control], block.Count),
                    Columns.ControlMean(control));
        }

        for (int column = 0; column < starts.Length; column++)
        {
            Tally[column] = Moments.Of(starts[column], block.Count);
            if (double.IsNaN(Tally[column].Mean) && column < Columns.Outputs + Columns.Controls)
            {
                throw Failure(block, trial);
            }
        }

        if (Columns.Pairs.Length > 0)
        {
            Correlate(block.Count);
        }
    }

    protected abstract void Compute(in Block block, Trial trial);

    /// <summary>Explains why this block's terms have no finite mean.</summary>
    protected abstract Exception Failure(in Block block, Trial trial);

    private void Correlate(int count)
    {
        for (int column = 0; column < Columns.Outputs + Columns.Controls; column++)
        {
            double spread = Tally[column].Spread;
            Elementwise.Centre(Unit(column), spread > 1e-305 ? 1 / spread : 0, starts[column], Tally[column].Mean, count);
        }

        for (int pair = 0; pair < Columns.Pairs.Length; pair++)
        {
            Tally.Correlations[pair] = Reductions.Dot(Unit(Columns.Pairs[pair].A), Unit(Columns.Pairs[pair].B), count);
        }

        double* Unit(int column) => centred.Pointer + ((long)column * Block.Most);
    }
}
