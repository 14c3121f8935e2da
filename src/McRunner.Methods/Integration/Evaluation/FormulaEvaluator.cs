using McRunner.Methods.Integration.Passes;

namespace McRunner.Methods.Integration.Evaluation;

/// <summary>
/// Runs the formulas over a block. Where one tile holds it and nothing changes the terms, they are read in place.
/// </summary>
internal sealed unsafe class FormulaEvaluator : Evaluator
{
    private readonly FormulaTerms terms;
    private readonly Pipeline pipeline;

    /// <summary>Where the machine leaves each column; empty if they are read there.</summary>
    private readonly double*[] copied;

    public FormulaEvaluator(FormulaTerms terms, Pipeline pipeline)
        : base(terms.Columns, IsBuffered(terms, pipeline))
    {
        (this.terms, this.pipeline) = (terms, pipeline);
        copied = new double*[IsBuffered(terms, pipeline) ? Columns.Count : 0];
        for (int output = 0, column = 0; output < terms.Outputs.Count; output++)
        {
            for (int element = 0; element < terms.Outputs[output].Length; element++, column++)
            {
                ref double* start = ref copied.Length > 0 ? ref copied[column] : ref Column(column);
                start = pipeline.Machine.Output(output) + ((long)element * pipeline.Tile);
            }
        }
    }

    public PointSource Source => pipeline.Source;

    protected override void Compute(in Block block, Trial trial)
    {
        Source.Start(block, trial);
        for (int offset = 0; offset < block.Count; offset += pipeline.Tile)
        {
            int count = pipeline.Run(block, offset);
            for (int column = 0; column < copied.Length; column++)
            {
                Elementwise.Centre(Column(column) + offset, 1, copied[column], 0, count);
            }
        }
    }

    protected override Exception Failure(in Block block, Trial trial) => terms.Failure(pipeline, block, trial);

    private static bool IsBuffered(FormulaTerms terms, Pipeline pipeline) =>
        pipeline.Tile < Block.Most || terms.Columns.Controls > 0;
}
