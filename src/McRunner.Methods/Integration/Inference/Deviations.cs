using McRunner.Core.Results;
using McRunner.Methods.Integration.Evaluation;
using McRunner.Methods.Integration.Passes;
using McRunner.Numerics.Storage;

namespace McRunner.Methods.Integration.Inference;

/// <summary>
/// The residuals of each output and control, summed into slots by the address of their random numbers. Cells that share
/// those numbers fill the slots alike, which gives the correlation of their estimates without keeping a draw.
/// </summary>
internal sealed unsafe class Deviations(Columns columns, int ordinal) : IPersistent
{
    private const int Slots = QuantityOutcome.Slots;
    private readonly double[] sums = new double[(columns.Outputs + columns.Controls) * Slots];

    public ReadOnlySpan<double> this[int column] => sums.AsSpan(column * Slots, Slots);

    public void Take(in Block block, Evaluator evaluator)
    {
        // Odd strides, so that small replicates and small strata still reach every slot.
        int start = (int)(((ordinal * 97L) + (block.Group * 59L) + block.Earlier + block.First) % Slots);
        for (int column = 0; column < sums.Length / Slots; column++)
        {
            var residuals = new Span<double>(evaluator.Centred(column, block.Count, block.Weight / block.Count), block.Count);
            for (int slot = start; !residuals.IsEmpty; slot = 0)
            {
                int length = Math.Min(residuals.Length, Slots - slot);
                Elementwise.AddMultiple(sums.AsSpan((column * Slots) + slot, length), 1, residuals, 0);
                residuals = residuals[length..];
            }
        }
    }

    /// <summary>Takes in one randomization, which is one independent part.</summary>
    public void Take(int group, int groups, Tally own, Tally whole)
    {
        for (int column = 0; column < sums.Length / Slots; column++)
        {
            sums[(column * Slots) + ((((long)ordinal * groups) + group) % Slots)] += own.Count * own[column]
                .MeanOver(whole[column]);
        }
    }

    public void Add(Deviations later) => Elementwise.AddMultiple(sums, 1, later.sums, 0);

    public void Persist(Archive archive) => archive.Values<double>(sums);
}
